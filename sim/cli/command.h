/* A command is one file that defines a `command`, and one row of the table in main.c. */
#ifndef SIM_CLI_COMMAND_H
#define SIM_CLI_COMMAND_H

#include "sim/util/failure.h"

#include <stddef.h>

typedef struct {
    const char *name;  /* "output" for --output */
    char letter;       /* 'o' for -o, or 0 */
    const char *value; /* "FILE.h5", or NULL for a switch */
    const char *help;
} option_spec;

typedef struct {
    const char *name; /* the option's long name */
    const char *value;
} option_use;

typedef struct {
    size_t operand_count;
    char **operands;
    size_t option_count;
    option_use *options; /* in the order given */
    size_t passed_count;
    char **passed; /* what follows "--", if the command passes it on */
} arguments;

typedef struct {
    const char *name;
    const char *usage; /* what follows "wptsim NAME" */
    const char *summary;
    const char *details; /* may be NULL */
    const char *example;
    const option_spec *options; /* ends with a row of zeros; may be NULL */
    size_t min_operands;
    size_t max_operands;
    bool passes_on;
    bool may_start_over; /* it reads results that a run may be changing, and can be repeated */
    bool (*execute)(const arguments *given, failure *why);
} command;

/* Parses the words from the command's name on. Every command takes --help. */
bool arguments_parse(const command *spec, int count, char **words, arguments *given, failure *why);
void arguments_free(arguments *given);

/* The last value given for an option: "" for a switch, NULL if it is absent. */
const char *option_value(const arguments *given, const char *name);

void command_print_help(const command *spec);

#endif
