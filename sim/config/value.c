/* One key's value, from text into the config and back. */
#include "sim/config/keys.h"

#include "sim/config/grid.h"
#include "sim/scene/model.h"
#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define USE_CASES "; to compare several, give each a [case NAME] section"

static bool check_range(const key_spec *key, const number_list *list, failure *why)
{
    const char *name = quantity_unit(key->kind);
    const char *space = name[0] ? " " : "";
    for (size_t i = 0; i < list->count; i++) {
        const double value = list->values[i];
        if (key->may_be_off && value == 0)
            continue;
        if (!isfinite(value) && isfinite(key->most) && key->most > 1e300)
            return fail_input(why, "the value must be finite");
        if (key->kind == &RATIO && (value < key->least || value > key->most) && key->most < 1)
            return fail_input(why, "%g%% is outside the limits, %g%% to %g%% (1%% is 0.01)",
                              100 * value, 100 * key->least, 100 * key->most);
        if (!(value >= key->least && value <= key->most))
            return fail_input(why, "%.10g%s%s is outside the limits, %.10g to %.10g%s%s", value,
                              space, name, key->least, key->most, space, name);
        if (key->kind->whole && value != floor(value))
            return fail_input(why, "%.10g is not a whole number", value);
    }
    return true;
}

static bool parse_list(const key_spec *key, const char *text, number_list *list, failure *why)
{
    return quantity_parse(key->kind, text, list, why) && check_range(key, list, why);
}

static bool parse_numbers(const key_spec *key, const char *text, number_list *list, failure *why)
{
    if (parse_list(key, text, list, why))
        return true;
    if (key->word) {
        const failure cause = *why;
        failure_set(why, cause.status, "%s; this key takes numbers, or '%s' alone", cause.message,
                    key->word);
    }
    return false;
}

static bool parse_number(const key_spec *key, const char *text, double *value, failure *why)
{
    if (key->may_be_off && (strcasecmp(text, "off") == 0 || strcasecmp(text, "none") == 0)) {
        *value = 0;
        return true;
    }
    number_list list;
    const bool done = quantity_parse(key->kind, text, &list, why) &&
                      (list.count == 1 || fail_input(why, "this key takes one number, not a list%s",
                                                     key->is_common ? "" : USE_CASES)) &&
                      check_range(key, &list, why);
    if (done)
        *value = list.values[0];
    free(list.values);
    return done;
}

/* A seed may need all 64 bits, more than a double holds. */
static bool parse_uint64(const key_spec *key, const char *text, uint64_t *value, failure *why)
{
    double rounded = 0;
    if (!parse_number(key, text, &rounded, why))
        return false;
    if (rounded < 0x1p53) {
        *value = (uint64_t)rounded;
        return true;
    }
    char *end = NULL;
    errno = 0;
    *value = strtoull(text, &end, 10);
    return (!*end && !errno) || fail_input(why, "write all its digits, up to %" PRIu64, UINT64_MAX);
}

static bool find_choice(const char *const *choices, const char *text, int *index, failure *why)
{
    int nearest = 0;
    for (int i = 0; choices[i]; i++)
        if (name_distance(text, choices[i]) < name_distance(text, choices[nearest]))
            nearest = i;
    const size_t distance = name_distance(text, choices[nearest]);
    if (distance == 0) {
        *index = nearest;
        return true;
    }
    text_buffer hint;
    FILE *out = text_buffer_open(&hint);
    if (distance <= 3)
        fprintf(out, "did you mean %s? ", choices[nearest]);
    for (int i = 0; choices[i]; i++)
        fprintf(out, "%s%s", i ? ", " : "(choices: ", choices[i]);
    char *words = text_buffer_close(&hint);
    failure_set(why, EXIT_BAD_INPUT, "unknown value '%.60s'; %s)", text, words);
    free(words);
    return false;
}

static bool parse_names(const key_spec *key, const char *text, number_list *list, failure *why)
{
    *list = (number_list){0, allocate(strlen(text) + 1, sizeof(double))};
    char *words = format_text("%s", text);
    bool done = true;
    for (char *rest = words; done && rest;) {
        int chosen = 0;
        done = find_choice(key->choices, text_trim(strsep(&rest, ",")), &chosen, why);
        list->values[list->count++] = chosen;
    }
    free(words);
    return done;
}

static bool parse_axis(const key_spec *key, const char *text, number_list *list, failure *why)
{
    free(list->values);
    if (!(key->choices ? parse_names : parse_numbers)(key, text, list, why))
        return false;
    list_sort(list);
    return true;
}

/* A [scheme] section is in the run anyway, so its name adds nothing here. */
static bool parse_schemes(const char *text, config *conf, failure *why)
{
    enum { ALL = WPT_SCHEME_COUNT, NONE, FIRST_OWN };
    const char *names[FIRST_OWN + MAX_OWN_SCHEMES + 1] = {[ALL] = "all", [NONE] = "none"};
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        names[s] = wpt_describe_scheme(s)->name;
    for (size_t s = 0; s < conf->own_count; s++)
        names[FIRST_OWN + s] = conf->own[s].name;
    char *words = format_text("%s", text), *rest = NULL;
    bool done = strtok_r(words, ", \t", &rest) || fail_input(why, "name at least one scheme");
    for (char *word = words + strspn(words, ", \t"); done && word;
         word = strtok_r(NULL, ", \t", &rest)) {
        int chosen = 0;
        done = find_choice(names, word, &chosen, why);
        for (int s = 0; s < WPT_SCHEME_COUNT; s++)
            conf->schemes[s] |= chosen == s || chosen == ALL;
    }
    free(words);
    return done;
}

static bool parse_model(const char *text, config *conf, failure *why)
{
    const char *names[16] = {0};
    for (size_t m = 0; m + 1 < COUNT_OF(names) && wpt_harvester_model_at(m); m++)
        names[m] = wpt_harvester_model_at(m)->name;
    int chosen = 0;
    if (!names[0] || !find_choice(names, text, &chosen, why))
        return false;
    conf->harvester = wpt_harvester_model_at((size_t)chosen);
    return true;
}

static bool parse_scene_model(const key_spec *key, const char *text, const scene_model **model,
                              failure *why)
{
    int chosen = 0;
    if (!find_choice(key->choices, text, &chosen, why))
        return false;
    *model = key->models[chosen];
    return true;
}

static void *place_of(const key_spec *key, const config *conf)
{
    return (key->owner ? (char *)&conf->own[key->owner - 1] : (char *)conf) + key->place;
}

bool value_parse(const key_spec *key, const char *text, config *conf, failure *why)
{
    if (key->parameter && key->type == KEY_TEXT)
        return true;
    if ((key->type == KEY_CHOICE || key_chooses_model(key)) && strchr(text, ','))
        return fail_input(why, "this key takes one name%s",
                          key->is_common ? "" : ", since other keys depend on it" USE_CASES);
    void *place = place_of(key, conf);
    double number = 0;
    switch (key->type) {
    case KEY_AXIS:
        return parse_axis(key, text, &config_axis_of(conf, key->name)->list, why);
    case KEY_LIST:
        return parse_list(key, text, place, why);
    case KEY_DOUBLE:
        return parse_number(key, text, place, why);
    case KEY_UINT32:
        if (!parse_number(key, text, &number, why))
            return false;
        *(uint32_t *)place = (uint32_t)number;
        return true;
    case KEY_UINT64:
        return parse_uint64(key, text, place, why);
    case KEY_CHOICE:
        return find_choice(key->choices, text, place, why);
    case KEY_SCHEMES:
        return parse_schemes(text, conf, why);
    case KEY_MODEL:
        return parse_model(text, conf, why);
    case KEY_SCENE:
        return parse_scene_model(key, text, place, why);
    default:
        *(const char **)place = text;
        return true;
    }
}

static void print_list(FILE *out, const number_list *list, const quantity *kind)
{
    for (size_t i = 0; i < list->count; i++)
        fprintf(out, "%s%s", i ? ", " : "", number_format(list->values[i]).text);
    if (list->count && quantity_unit(kind)[0])
        fprintf(out, " %s", quantity_unit(kind));
}

static void print_axis(FILE *out, const key_spec *key, const config_axis *axis)
{
    if (!axis)
        fputs(key->word ? key->word : "", out);
    else if (!axis->names)
        print_list(out, &axis->list, key->kind);
    for (size_t i = 0; axis && axis->names && i < axis->list.count; i++)
        fprintf(out, "%s%s", i ? ", " : "", axis_name(axis, axis->list.values[i]));
}

static void print_schemes(FILE *out, const bool *schemes)
{
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        if (schemes[s])
            fprintf(out, "%s%s", ftell(out) ? ", " : "", wpt_describe_scheme(s)->name);
    if (ftell(out) == 0)
        fputs("none", out);
}

/* Within quotes, a quote is doubled. */
static void print_quoted(FILE *out, const char *text)
{
    fputc('"', out);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', out);
        fputc((unsigned char)*text < ' ' ? '?' : *text, out);
    }
    fputc('"', out);
}

char *value_format(const key_spec *key, const config *conf)
{
    const void *place = key->parameter ? &entry_of(conf, key->name)->value : place_of(key, conf);
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    switch (key->type) {
    case KEY_AXIS:
        print_axis(out, key, config_axis_of(conf, key->name));
        break;
    case KEY_LIST:
        print_list(out, place, key->kind);
        break;
    case KEY_DOUBLE:
        fputs(*(const double *)place == 0 ? "off" : number_format(*(const double *)place).text,
              out);
        break;
    case KEY_UINT32:
        fprintf(out, "%" PRIu32, *(const uint32_t *)place);
        break;
    case KEY_UINT64:
        fprintf(out, "%" PRIu64, *(const uint64_t *)place);
        break;
    case KEY_CHOICE:
        fputs(key->choices[*(const int *)place], out);
        break;
    case KEY_SCHEMES:
        print_schemes(out, conf->schemes);
        break;
    case KEY_MODEL:
        fputs(conf->harvester->name, out);
        break;
    case KEY_SCENE:
        fputs(scene_key_model(key, conf) ? scene_key_model(key, conf)->name : "", out);
        break;
    default:
        if (*(const char *const *)place && **(const char *const *)place)
            print_quoted(out, *(const char *const *)place);
    }
    return text_buffer_close(&buffer);
}
