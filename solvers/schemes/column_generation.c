#include "solvers/solver.h"

static wpt_status solve(wpt_solver *solver, wpt_outcome *outcome)
{
    (void)solver, (void)outcome;
    return WPT_FAILED;
}

const wpt_scheme_type WPT_COLUMN_GENERATION_TYPE = {
    .description = {.name = "column-generation",
                    .label = "Column generation",
                    .summary = "not available",
                    .from_letter = false},
    .contains = {[WPT_ISOTROPIC] = true, [WPT_TDMA] = true, [WPT_MULTI_BEAM] = true},
    .solve = solve};
