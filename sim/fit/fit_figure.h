#ifndef SIM_FIT_FIT_FIGURE_H
#define SIM_FIT_FIT_FIGURE_H

#include "sim/fit/sigmoid_fit.h"

/* Draws the measurements and the fitted curve, as DC power and as efficiency. */
bool fit_figure_draw(const rectifier_table *measured, const sigmoid_fit *fit, const char *heading,
                     const char *path, failure *why);

#endif
