/* The value of --scheme, which `plot` and `solve` share. */
#ifndef SIM_SUMMARY_SCHEME_OPTION_H
#define SIM_SUMMARY_SCHEME_OPTION_H

#include "sim/store/contents.h"

/* Finds one of a result's schemes by its name. Letter case counts only where it must. */
bool roster_choose(const roster *schemes, const char *name, scheme_id *scheme, failure *why);

/* The same among the built-in schemes that are present. */
bool scheme_from_option(const char *name, const bool present[WPT_SCHEME_COUNT], wpt_scheme *scheme,
                        failure *why);

#endif
