/* The text is a line for each fact below, and then the config.
 *
 *   shard 0 3
 *   channels 9f0c2a4417b3e851
 *   rectifier 0.1 0.02            (RF and DC in mW; a line for each point) */
#include "sim/store/manifest.h"

#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

char *manifest_encode(const manifest *origin)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    fprintf(out, "shard %" PRIu32 " %" PRIu32 "\nchannels %016" PRIx64 "\n", origin->shard.index,
            origin->shard.count, origin->channel_fingerprint);
    for (size_t i = 0; i < origin->rectifier.points; i++)
        fprintf(out, "rectifier %.17g %.17g\n", origin->rectifier.rf_mw[i],
                origin->rectifier.dc_mw[i]);
    char *keys = config_text(origin->conf);
    fputs(keys, out);
    free(keys);
    return text_buffer_close(&buffer);
}

/* Moves past the word if the next line starts with it. */
static bool take_word(char **cursor, const char *word)
{
    char *line = *cursor + strspn(*cursor, "\n");
    if (strncmp(line, word, strlen(word)) != 0)
        return false;
    *cursor = line + strlen(word);
    return true;
}

bool manifest_decode(const char *text, manifest *origin, failure *why)
{
    *origin = (manifest){0};
    char *cursor = (char *)text; /* strtod's end pointer is not const */
    shard_id *shard = &origin->shard;
    if (take_word(&cursor, "shard ")) {
        shard->index = (uint32_t)strtoul(cursor, &cursor, 10);
        shard->count = (uint32_t)strtoul(cursor, &cursor, 10);
    }
    if (shard->index >= shard->count || shard->count > MAX_SHARDS ||
        !take_word(&cursor, "channels "))
        return fail_input(why, "its manifest is damaged");
    origin->channel_fingerprint = strtoull(cursor, &cursor, 16);
    for (rectifier_table *table = &origin->rectifier; take_word(&cursor, "rectifier ");) {
        const size_t i = table->points++;
        table->rf_mw = reallocate(table->rf_mw, table->points, sizeof(double));
        table->dc_mw = reallocate(table->dc_mw, table->points, sizeof(double));
        table->rf_mw[i] = strtod(cursor, &cursor);
        table->dc_mw[i] = strtod(cursor, &cursor);
    }
    origin->conf = config_parse("its config", cursor, strlen(cursor), why);
    return origin->conf != NULL;
}

bool manifest_copy(const manifest *origin, manifest *copy, failure *why)
{
    char *text = manifest_encode(origin);
    const bool copied = manifest_decode(text, copy, why);
    free(text);
    return copied;
}

bool manifest_equals(const manifest *left, const manifest *right)
{
    manifest aligned = *right;
    aligned.shard = left->shard;
    char *left_text = manifest_encode(left), *right_text = manifest_encode(&aligned);
    const bool same = strcmp(left_text, right_text) == 0;
    free(left_text);
    free(right_text);
    return same;
}

void manifest_free(manifest *origin)
{
    config_free(origin->conf);
    rectifier_free(&origin->rectifier);
    *origin = (manifest){0};
}

static bool same_points(const rectifier_table *left, const rectifier_table *right)
{
    bool same = left->points == right->points;
    for (size_t i = 0; same && i < left->points; i++)
        same = left->rf_mw[i] == right->rf_mw[i] && left->dc_mw[i] == right->dc_mw[i];
    return same;
}

bool manifest_check_same(const manifest *stored, const manifest *wanted, failure *why)
{
    if (!config_check_same(stored->conf, wanted->conf, why))
        return false;
    if (stored->channel_fingerprint != wanted->channel_fingerprint)
        return fail_input(why,
                          "channel.file has changed: it was computed from other channels "
                          "than those in %s",
                          wanted->conf->channel_path);
    return same_points(&stored->rectifier, &wanted->rectifier) ||
           fail_input(why,
                      "harvester.file has changed: it was computed from other points than "
                      "those in %s",
                      wanted->conf->rectifier_path);
}
