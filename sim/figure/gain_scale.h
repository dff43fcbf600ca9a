/* The scale of gains. Private to sim/figure. */
#ifndef SIM_FIGURE_GAIN_SCALE_H
#define SIM_FIGURE_GAIN_SCALE_H

#include "sim/figure/trace.h"

/* A gain is shown in percent up to this size, and beyond it as a factor. */
static const double LARGE_GAIN_PCT = 400;

/* In dB if that is asked for; as a factor on a logarithmic axis if a gain is large; and otherwise
 * in percent. It has its label, but no range. */
scale gain_scale(const figure_plan *plan, double best_pct, bool is_short);

/* The same with a range that holds every gain with its bar. It cuts off a very loose bound and,
 * where some scheme gains, the deep losses of the usual baselines, and notes that it does. */
scale gain_scale_of_traces(const figure_plan *plan, chart *page, const trace_list *gains,
                           double bound_pct, bool is_short);

#endif
