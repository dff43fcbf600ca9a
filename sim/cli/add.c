#include "sim/add/add.h"
#include "sim/cli/command.h"
#include "sim/util/stop.h"
#include "solvers/wptsim.h"

static bool execute(const arguments *given, failure *why)
{
    const char *name = option_value(given, "scheme"), *schedules = option_value(given, "schedules");
    if (name && option_value(given, "dry-run"))
        return add_check(given->operands[0], name, why);
    if (!name || !schedules)
        return fail_input(why, "give --scheme NAME and --schedules FILE; see 'wptsim add --help'");
    wpt_init();
    stop_on_signals();
    return add_scheme(given->operands[0], name, schedules, why);
}

static const option_spec OPTIONS[] = {
    {"scheme", 0, "NAME", "its name in tables and figures; replaces one added before"},
    {"schedules", 0, "FILE", "HDF5 or .mat, with a schedule for each realization"},
    {"dry-run", 0, NULL, "only check the name and the result; needs no schedules"},
    {0},
};

const command ADD_COMMAND = {
    .name = "add",
    .usage = "FILE.h5 --scheme NAME --schedules FILE",
    .summary = "Check and score a scheme of your own, and store it in a result.",
    .details =
        "For R realizations, N slots and M antennas, each group /points/NNNNNN of the result has\n"
        "a twin in an HDF5 file, or an element of the struct array `points` in a .mat file:\n"
        "\n"
        "                    HDF5            .mat\n"
        "  duration          R x N           N x R           fractions of the block\n"
        "  beams             R x N x M       M x N x R       in sqrt(W); or else\n"
        "  covariance_w      R x N x M x M   M x M x N x R   in W\n"
        "  seconds           R               1 x R           optional\n"
        "  problem_id        R               1 x R           optional, from 'wptsim problems'\n"
        "\n"
        "A realization with a NaN counts as failed. A violation of the limits up to 1e-3 is\n"
        "repaired; a larger one is refused, and the result stays as it was.",
    .example = "wptsim add results/power.h5 --scheme mine --schedules mine.h5",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .execute = execute,
};
