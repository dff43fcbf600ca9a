/* The numbers along an axis. */
#ifndef SIM_FIGURE_TICS_H
#define SIM_FIGURE_TICS_H

#include "sim/figure/chart.h"

/* Gives an axis of this length the tics that its rule asks for. */
void tics_place(chart *page, chart_axis *axis, double length, bool is_horizontal);

/* "3·10⁻⁵": one digit and a power of ten. */
const char *scientific_label(pool *memory, double value);

/* "×2.5", "×300" or "×10⁴" */
const char *factor_label(pool *memory, double factor);

#endif
