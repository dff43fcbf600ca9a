#include "sim/run/inputs.h"

#include "sim/own/code_hash.h"
#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef bool input_visitor(const char *what, const char *name, uint64_t checksum, void *context,
                           failure *why);

static bool is_of_own_scheme(const config *conf, const char *key)
{
    char *section = format_text("%.*s", (int)strcspn(key, "."), key);
    const bool is_own = config_own_scheme(conf, section) != NULL;
    free(section);
    return is_own;
}

/* The channels' own fingerprint also covers the files that an HDF5 file links to. */
static bool visit_case(const config *conf, input_visitor *visit, void *context, failure *why)
{
    const char *key = NULL, *path = NULL;
    for (size_t cursor = 0; (key = config_next_path(conf, &cursor, &path));) {
        uint64_t checksum = conf->channel_fingerprint;
        if (!is_of_own_scheme(conf, key) &&
            !((strcmp(key, "channel.file") == 0 || file_hash(path, &checksum, why)) &&
              visit(key, path, checksum, context, why)))
            return false;
    }
    for (const own_scheme *scheme = conf->own; scheme < conf->own + conf->own_count; scheme++)
        if (!scheme->is_kept && !visit("the code", scheme->code[own_scheme_language(scheme)],
                                       scheme->hash, context, why))
            return false;
    return true;
}

static bool visit_all(const study *whole, input_visitor *visit, void *context, failure *why)
{
    for (size_t c = 0; c < whole->case_count; c++)
        if (!whole->cases[c]->is_kept && !visit_case(whole->cases[c], visit, context, why))
            return false;
    return true;
}

static bool print_checksum(const char *what, const char *name, uint64_t checksum, void *out,
                           failure *why)
{
    (void)what, (void)name, (void)why;
    fprintf(out, "%s%" PRIx64, ftell(out) ? "," : "", checksum);
    return true;
}

char *inputs_checksums(const study *whole, failure *why)
{
    text_buffer buffer;
    const bool read = visit_all(whole, print_checksum, text_buffer_open(&buffer), why);
    char *text = text_buffer_close(&buffer);
    if (read)
        return text;
    free(text);
    return NULL;
}

static bool check_next(const char *what, const char *name, uint64_t checksum, void *context,
                       failure *why)
{
    const char **cursor = context;
    char *end = NULL;
    const uint64_t expected = strtoull(*cursor, &end, 16);
    *cursor = end + (*end == ',');
    return expected == checksum ||
           fail_input(why,
                      "%s %s has changed since the job was submitted, so nothing is computed. "
                      "Restore it, or submit again",
                      what, name);
}

bool inputs_check(const study *whole, const char *checksums, failure *why)
{
    return visit_all(whole, check_next, (void *)&checksums, why);
}
