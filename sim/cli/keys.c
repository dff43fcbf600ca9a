#include "sim/cli/command.h"
#include "sim/config/config.h"

static bool execute(const arguments *given, failure *why)
{
    (void)given, (void)why;
    config_print_reference(stdout);
    return true;
}

const command KEYS_COMMAND = {
    .name = "keys",
    .usage = "",
    .summary = "List every key of a config, with its default and units.",
    .example = "wptsim keys | grep rician",
    .execute = execute,
};
