/* What a user should know of a fit before relying on it. */
#ifndef SIM_FIT_FIT_REVIEW_H
#define SIM_FIT_FIT_REVIEW_H

#include "sim/fit/sigmoid_fit.h"
#include "sim/util/note.h"

/* Whole lines of warnings; none for a good fit. The path and the options are those that the table
 * was read with. */
note fit_review(const rectifier_table *measured, const sigmoid_fit *fit, const char *path,
                const rectifier_options *options);

/* A line that offers harvester.interpolation, if a monotone table has so few points that cubics and
 * straight lines between them differ much. */
note review_interpolation(const rectifier_table *measured);

#endif
