/* The value of --scheme, which `plot` and `solve` share. */
#ifndef SIM_SUMMARY_SCHEME_OPTION_H
#define SIM_SUMMARY_SCHEME_OPTION_H

#include "sim/util/failure.h"
#include "solvers/wptsim.h"

/* Finds, by its name, one of the schemes that are present. */
bool scheme_from_option(const char *name, const bool present[WPT_SCHEME_COUNT], wpt_scheme *scheme,
                        failure *why);

#endif
