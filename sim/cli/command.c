#include "sim/cli/command.h"

#include "sim/util/memory.h"

#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_OPTIONS = 32, FIRST_LONG_CODE = 256, OPERAND_CODE = 1 };

static const option_spec HELP = {"help", 'h', NULL, "show this help"};

/* A command's options, and --help, in the two forms that getopt_long reads. */
typedef struct {
    size_t count;
    struct option longs[MAX_OPTIONS + 1];
    char shorts[2 * MAX_OPTIONS + 3];
} option_tables;

static void add_option(option_tables *tables, const option_spec *option)
{
    const int code = option->letter ? option->letter : FIRST_LONG_CODE + (int)tables->count;
    tables->longs[tables->count++] =
        (struct option){option->name, option->value ? required_argument : no_argument, NULL, code};
    if (option->letter) {
        char *end = strchr(tables->shorts, '\0');
        end[0] = option->letter;
        end[1] = option->value ? ':' : '\0';
    }
}

static bool read_options(const command *spec, int count, char **words, arguments *given,
                         failure *why)
{
    option_tables tables = {.shorts = "-:"}; /* operands in order; ':' for a missing value */
    for (const option_spec *option = spec->options; option && option->name; option++)
        add_option(&tables, option);
    add_option(&tables, &HELP);

    optind = 0;
    for (int code; (code = getopt_long(count, words, tables.shorts, tables.longs, NULL)) != -1;) {
        if (code == ':')
            return fail_input(why, "%s needs a value", words[optind - 1]);
        if (code == '?' && optopt && strncmp(words[optind - 1], "--", 2) != 0)
            return fail_input(why, "unknown option -%c; see 'wptsim %s --help'", optopt,
                              spec->name);
        if (code == '?')
            return fail_input(why, "unknown option %s; see 'wptsim %s --help'", words[optind - 1],
                              spec->name);
        if (code == OPERAND_CODE)
            given->operands[given->operand_count++] = optarg;
        for (size_t i = 0; i < tables.count; i++)
            if (tables.longs[i].val == code)
                given->options[given->option_count++] =
                    (option_use){tables.longs[i].name, optarg ? optarg : ""};
    }
    return true;
}

bool arguments_parse(const command *spec, int count, char **words, arguments *given, failure *why)
{
    size_t characters = 0; /* bounds the number of options, even of bundled letters */
    for (int i = 0; i < count; i++)
        characters += strlen(words[i]);
    *given = (arguments){.operands = allocate((size_t)count, sizeof(char *)),
                         .options = allocate(characters, sizeof(option_use))};
    if (!read_options(spec, count, words, given, why))
        return false;
    if (spec->passes_on) {
        given->passed = words + optind;
        given->passed_count = (size_t)(count - optind);
    } else {
        while (optind < count)
            given->operands[given->operand_count++] = words[optind++];
    }
    if (option_value(given, HELP.name))
        return true;
    if (given->operand_count > spec->max_operands)
        return fail_input(why, "unexpected argument '%s'\nusage: wptsim %s %s",
                          given->operands[spec->max_operands], spec->name, spec->usage);
    if (given->operand_count < spec->min_operands)
        return fail_input(why, "an argument is missing\nusage: wptsim %s %s", spec->name,
                          spec->usage);
    return true;
}

void arguments_free(arguments *given)
{
    free(given->operands);
    free(given->options);
}

const char *option_value(const arguments *given, const char *name)
{
    for (size_t i = given->option_count; i-- > 0;)
        if (strcmp(given->options[i].name, name) == 0)
            return given->options[i].value;
    return NULL;
}

static void print_option(const option_spec *option)
{
    char letter[] = "   ";
    if (option->letter)
        snprintf(letter, sizeof letter, "-%c,", option->letter);
    char *form =
        format_text("%s --%s %s", letter, option->name, option->value ? option->value : "");
    printf("  %-28s %s\n", form, option->help);
    free(form);
}

void command_print_help(const command *spec)
{
    printf("usage: wptsim %s %s\n\n%s\n", spec->name, spec->usage, spec->summary);
    if (spec->details)
        printf("\n%s\n", spec->details);
    puts("\nOptions:");
    for (const option_spec *option = spec->options; option && option->name; option++)
        print_option(option);
    print_option(&HELP);
    printf("\nExample:\n  %s\n", spec->example);
}
