#include "sim/cli/config_options.h"

#include "sim/util/memory.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

static const struct {
    const char *option, *prefix;
} OVERRIDES[] = {{"set", ""}, {"channels", "channel.file="}, {"certify", "run.certify="}};

study *study_from_arguments(const arguments *given, failure *why)
{
    const char *case_name = option_value(given, "case");
    char *header = case_name ? format_text("[case %s] ", case_name) : format_text("%s", "");
    char **overrides = allocate(given->option_count, sizeof(char *));
    size_t count = 0;
    for (size_t i = 0; i < given->option_count; i++)
        for (size_t o = 0; o < COUNT_OF(OVERRIDES); o++)
            if (strcmp(given->options[i].name, OVERRIDES[o].option) == 0)
                overrides[count++] =
                    format_text("%s%s%s", given->options[i].value[0] == '[' && o == 0 ? "" : header,
                                OVERRIDES[o].prefix, given->options[i].value);
    study *whole = study_load(given->operand_count ? given->operands[0] : NULL, count,
                              (const char *const *)overrides, why);
    while (count > 0)
        free(overrides[--count]);
    free(overrides);
    free(header);
    return whole;
}

bool option_count(const arguments *given, const char *name, size_t most, size_t *value,
                  failure *why)
{
    const char *text = option_value(given, name);
    if (!text)
        return true;
    char *end = NULL;
    const unsigned long long count = strtoull(text, &end, 10);
    if (!isdigit((unsigned char)text[0]) || *end || count < 1 || count > most)
        return fail_input(why, "--%s needs a whole number from 1 to %zu, not '%s'", name, most,
                          text);
    *value = count;
    return true;
}

char *output_from_arguments(const arguments *given, const char *default_suffix)
{
    const char *output = option_value(given, "output");
    if (output)
        return format_text("%s", output);
    const char *name = basename(given->operands[0]);
    const char *dot = strrchr(name, '.');
    const size_t length = dot && dot != name ? (size_t)(dot - name) : strlen(name);
    return format_text("results/%.*s%s.h5", (int)length, name, default_suffix);
}

bool removal_from_arguments(const arguments *given, const study *whole, removal *again,
                            failure *why)
{
    const char **names = allocate(given->option_count, sizeof *names);
    const roster schemes = roster_of(whole);
    *again = (removal){.schemes = names, .failed_draws = option_value(given, "retry") != NULL};
    for (const option_use *use = given->options; use < given->options + given->option_count;
         use++) {
        if (strcmp(use->name, "redo") != 0)
            continue;
        if (roster_find(&schemes, use->value) == MAX_SCHEMES)
            return fail_input(why, "--redo %s: the config has no such scheme", use->value);
        names[again->scheme_count++] = use->value;
    }
    return !option_value(given, "dry-run") || (!again->scheme_count && !again->failed_draws) ||
           fail_input(why, "--dry-run changes nothing, so it does not go with --redo or --retry");
}
