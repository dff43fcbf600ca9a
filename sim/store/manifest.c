/* The text is the line "shard 0 3", and then for each case these lines and its config.
 *
 *   case Noisy                    (or "kept-case Noisy"; neither if the study has no cases)
 *   channels 9f0c2a4417b3e851
 *   rectifier 0.1 0.02            (RF and DC in mW; a line for each point)
 *   code 5be1a2c3d4e5f607 0       (for each [scheme]: its hash, and 1 if it is kept)
 *
 * A config has no line that starts with '=', so a line "==" comes between two cases. */
#include "sim/store/manifest.h"

#include "sim/store/contents.h"
#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define BETWEEN_CASES "\n==\n"

static void print_case(const config *conf, FILE *out)
{
    if (conf->case_name)
        fprintf(out, "%scase %s\n", conf->is_kept ? "kept-" : "", conf->case_name);
    fprintf(out, "channels %016" PRIx64 "\n", conf->channel_fingerprint);
    for (size_t i = 0; i < conf->rectifier.points; i++)
        fprintf(out, "rectifier %.17g %.17g\n", conf->rectifier.rf_mw[i], conf->rectifier.dc_mw[i]);
    for (size_t s = 0; s < conf->own_count; s++)
        fprintf(out, "code %016" PRIx64 " %d\n", conf->own[s].hash, conf->own[s].is_kept);
    char *keys = config_text(conf);
    fputs(keys, out);
    free(keys);
}

char *manifest_encode(const manifest *origin)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    fprintf(out, "shard %" PRIu32 " %" PRIu32 "\n", origin->shard.index, origin->shard.count);
    for (size_t c = 0; c < origin->study->case_count; c++) {
        fputs(c ? BETWEEN_CASES : "", out);
        print_case(origin->study->cases[c], out);
    }
    return text_buffer_close(&buffer);
}

static bool refuse(failure *why)
{
    return fail_input(why, "its manifest is damaged");
}

static void take_files(const char *text, config *conf)
{
    char *line = take_line(&text, "channels"), *rest = NULL;
    conf->channel_fingerprint = strtoull(line, NULL, 16);
    free(line);
    for (rectifier_table *table = &conf->rectifier; (line = take_line(&text, "rectifier"));
         free(line)) {
        const size_t i = table->points++;
        table->rf_mw = reallocate(table->rf_mw, table->points, sizeof(double));
        table->dc_mw = reallocate(table->dc_mw, table->points, sizeof(double));
        table->rf_mw[i] = strtod(line, &rest);
        table->dc_mw[i] = strtod(rest, NULL);
    }
    for (size_t s = 0; s < conf->own_count && (line = take_line(&text, "code")); s++) {
        conf->own[s].hash = strtoull(line, &rest, 16);
        conf->own[s].is_kept = strtol(rest, NULL, 10) != 0;
        free(line);
    }
}

/* The case's text ends before `end`. */
static bool take_case(const char *text, const char *end, study *whole, failure *why)
{
    char *kept = take_line(&text, "kept-case");
    char *name = kept ? kept : take_line(&text, "case");
    const char *keys = strstr(text, "\n[");
    const bool is_sound =
        strncmp(text, "channels ", strlen("channels ")) == 0 && keys && keys < end &&
        (name ? !whole->case_count || whole->names[0] : !*end && !whole->case_count);
    config *conf = is_sound ? config_parse("its config", keys, (size_t)(end - keys), why) : NULL;
    if (!conf) {
        free(name);
        return is_sound ? false : refuse(why);
    }
    conf->case_name = name;
    conf->is_kept = kept != NULL;
    take_files(text, conf);
    return study_add(whole, conf, why);
}

bool manifest_decode(const char *text, manifest *origin, failure *why)
{
    *origin = (manifest){.study = allocate(1, sizeof(study))};
    shard_id *shard = &origin->shard;
    char *line = take_line(&text, "shard"), *rest = NULL;
    if (line) {
        shard->index = (uint32_t)strtoul(line, &rest, 10);
        shard->count = (uint32_t)strtoul(rest, NULL, 10);
    }
    free(line);
    if (shard->index >= shard->count || shard->count > MAX_SHARDS)
        return refuse(why);
    for (const char *end = NULL; (end = strstr(text, BETWEEN_CASES));
         text = end + strlen(BETWEEN_CASES))
        if (!take_case(text, end, origin->study, why))
            return false;
    return take_case(text, strchr(text, '\0'), origin->study, why);
}

bool manifest_equals(const manifest *left, const manifest *right)
{
    char *left_text = manifest_encode(left);
    char *right_text = manifest_encode(&(manifest){right->study, left->shard});
    const bool same = strcmp(left_text, right_text) == 0;
    free(left_text);
    free(right_text);
    return same;
}
