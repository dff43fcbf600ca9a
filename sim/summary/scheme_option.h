/* The value of --scheme, which `plot` and `solve` share. */
#ifndef SIM_SUMMARY_SCHEME_OPTION_H
#define SIM_SUMMARY_SCHEME_OPTION_H

#include "sim/store/contents.h"

/* Finds one of a result's schemes by its name. Letter case counts only where it must. */
bool roster_choose(const roster *schemes, const char *name, scheme_id *scheme, failure *why);

#endif
