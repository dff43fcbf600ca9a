/* Applies the options that `summary` and `plot` share to a summary that has its keys, schemes and
 * points. A refusal lists the choices. */
#ifndef SIM_SUMMARY_CHOICES_H
#define SIM_SUMMARY_CHOICES_H

#include "sim/summary/summary.h"

/* The name of the bound in --schemes and --label. */
#define BOUND_NAME "bound"

/* Call these two first: a baseline or a label may name what is not shown. */
bool choose_baseline(summary *report, const char *name, failure *why);
bool choose_labels(summary *report, const summary_request *request, failure *why);

bool choose_schemes(summary *report, const char *names, failure *why);
bool choose_metric(summary *report, const summary_request *request, failure *why);

/* The place of the scheme that an option names. Letter case counts only where it must. */
bool choose_scheme(const summary *report, const char *option, const char *name, size_t *place,
                   failure *why);

#endif
