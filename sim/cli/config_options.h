/* The options that the commands with a CONFIG share. */
#ifndef SIM_CLI_CONFIG_OPTIONS_H
#define SIM_CLI_CONFIG_OPTIONS_H

#include "sim/cli/command.h"
#include "sim/store/forget.h"

/* Loads the first operand, if there is one, with every --set. `--channels FILE` counts as
 * `--set channel.file=FILE`, and `--certify GAP` as `--set run.certify=GAP`. NULL on failure. */
study *study_from_arguments(const arguments *given, failure *why);

/* Reads an option's whole number into *value, which stays as it is if the option is absent. */
bool option_count(const arguments *given, const char *name, size_t most, size_t *value,
                  failure *why);

/* The value of --output, or else results/NAME.h5 for the config NAME.ini. A new string. */
char *output_from_arguments(const arguments *given, const char *default_suffix);

/* Reads --redo and --retry. The names are a new array; free it after a failure too. */
bool removal_from_arguments(const arguments *given, const study *whole, removal *again,
                            failure *why);

#endif
