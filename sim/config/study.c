/* Reads a config file once for each of its cases. */
#include "sim/config/study.h"

#include "sim/config/keys.h"
#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <string.h>

static void add_case_axis(study *whole, config *conf, size_t index)
{
    conf->axes = reallocate(conf->axes, conf->axis_count + 1, sizeof *conf->axes);
    memmove(conf->axes + 1, conf->axes, conf->axis_count++ * sizeof *conf->axes);
    conf->axes[0] = (config_axis){.key = CASE_KEY,
                                  .column = CASE_KEY,
                                  .label = "Case",
                                  .unit = "",
                                  .is_headline = true,
                                  .names = whole->names,
                                  .offset = offsetof(grid_point, case_index),
                                  .field = FIELD_UINT32};
    list_set_single(&conf->axes[0].list, (double)index);
    conf->blank.case_index = (uint32_t)index;
    whole->names[index] = conf->case_name;
}

bool study_add(study *whole, config *conf, failure *why)
{
    if (whole->case_count == MAX_CASES) {
        config_free(conf);
        return fail_input(why, "there are more than %d cases", MAX_CASES);
    }
    if (conf->case_name)
        add_case_axis(whole, conf, whole->case_count);
    whole->cases[whole->case_count++] = conf;
    return true;
}

void study_free(study *whole)
{
    for (size_t c = 0; whole && c < whole->case_count; c++)
        config_free(whole->cases[c]);
    free(whole);
}

config *study_case(const study *whole, const char *name, failure *why)
{
    for (size_t c = 0; whole->names[c]; c++)
        if (strcmp(whole->names[c], name) == 0)
            return whole->cases[c];
    failure_set(why, EXIT_BAD_INPUT, "there is no case '%.80s'", name);
    for (size_t c = 0; whole->names[c]; c++) {
        failure_append(why, c ? ", " : "; the cases are ");
        failure_append(why, whole->names[c]);
    }
    return NULL;
}

const own_scheme *study_own_scheme(const study *whole, const char *name)
{
    const own_scheme *scheme = NULL;
    for (size_t c = 0; !scheme && c < whole->case_count; c++)
        scheme = config_own_scheme(whole->cases[c], name);
    return scheme;
}

size_t study_size(const study *whole)
{
    size_t size = 0;
    for (size_t c = 0; c < whole->case_count; c++)
        size += whole->cases[c]->is_kept ? 0 : grid_size(whole->cases[c]);
    return size;
}

static bool is_used_anywhere(const study *whole, const char *key)
{
    for (size_t c = 0; c < whole->case_count; c++) {
        const config_entry *entry = entry_of(whole->cases[c], key);
        if (entry && entry->level < FROM_CASE && entry->value && !entry->unused)
            return true;
    }
    return false;
}

/* A key outside the cases is for those that can use it. If none can, that is judged as ever. */
static bool settle_inherited(const study *whole, const config *conf, failure *why)
{
    for (size_t i = 0; i < conf->entries->count; i++) {
        config_entry *entry = &conf->entries->keys[i];
        if (!entry->unused || !entry->value || entry->level >= FROM_CASE)
            continue;
        if (is_used_anywhere(whole, entry->spec.name))
            entry_clear(entry);
        else if (!config_check_unused(conf, entry, why))
            return false;
    }
    return true;
}

static bool check_overrides(const study *whole, const config_source *from, failure *why)
{
    bool known = true;
    for (size_t i = 0; known && i < from->override_count; i++) {
        char *name = ini_override_case(from->overrides[i]);
        known = !name || study_case(whole, name, why);
        free(name);
    }
    if (!known)
        failure_prefix(why, "--set");
    return known;
}

static bool read_cases(study *whole, const config_source *from, failure *why)
{
    char **names = NULL;
    size_t count = 0;
    bool well = ini_list_cases(from, &names, &count, why);
    for (size_t c = 0; well && c < (count ? count : 1); c++) {
        config *conf = config_build(from, count ? names[c] : NULL, why);
        well = conf && study_add(whole, conf, why);
    }
    for (size_t c = 0; c < count; c++) {
        well = well && settle_inherited(whole, whole->cases[c], why);
        free(names[c]);
    }
    free(names);
    return well && check_overrides(whole, from, why) &&
           (study_size(whole) <= MAX_GRID_POINTS ||
            fail_input(why, "%s: the cases have %zu grid points together; the limit is %d",
                       from->name, study_size(whole), MAX_GRID_POINTS));
}

/* Frees the text. */
static study *build(config_source *from, failure *why)
{
    study *whole = allocate(1, sizeof *whole);
    const bool built = read_cases(whole, from, why);
    text_free(&from->text);
    if (built)
        return whole;
    study_free(whole);
    return NULL;
}

study *study_load(const char *path, size_t override_count, const char *const *overrides,
                  failure *why)
{
    config_source from = {.name = path, .override_count = override_count, .overrides = overrides};
    return !path || text_read(path, &from.text, why) ? build(&from, why) : NULL;
}

study *study_parse(const char *name, const void *bytes, size_t size, failure *why)
{
    config_source from = {.name = name};
    return text_decode(name, bytes, size, &from.text, why) ? build(&from, why) : NULL;
}

static bool is_asked(const config *conf, const config_entry *entry, const void *context)
{
    (void)context;
    const own_scheme *owner = entry_owner(conf, entry);
    return !owner || !owner->is_kept;
}

static bool is_common(const config *conf, const config_entry *entry, const void *context)
{
    const study *whole = context;
    for (size_t c = 0; c < whole->case_count; c++)
        if (!whole->cases[c]->is_kept && config_differs(conf, whole->cases[c], entry->spec.name))
            return false;
    return is_asked(conf, entry, NULL);
}

static void print_case(const study *whole, const config *conf, FILE *out)
{
    fprintf(out, "\n[case %s]\n", conf->case_name);
    for (size_t i = 0; i < conf->entries->count; i++) {
        const config_entry *entry = &conf->entries->keys[i];
        if (is_asked(conf, entry, NULL) && !is_common(conf, entry, whole))
            config_print_key(conf, entry, entry->spec.name, out);
    }
}

char *study_text(const study *whole)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    config_print(whole->cases[0], is_common, whole, out);
    for (size_t c = 0; whole->names[c]; c++)
        if (!whole->cases[c]->is_kept)
            print_case(whole, whole->cases[c], out);
    return text_buffer_close(&buffer);
}
