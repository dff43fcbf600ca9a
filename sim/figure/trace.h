/* A trace is the curve of one series in one frame, in the units of the summary. A scale takes it to
 * the frame's coordinates. Private to sim/figure. */
#ifndef SIM_FIGURE_TRACE_H
#define SIM_FIGURE_TRACE_H

#include "sim/figure/plan.h"

typedef struct {
    double x; /* in the frame's coordinates */
    estimate y;
    bool is_joined;  /* a line may reach it */
    bool has_marker; /* and a bar, if it has an interval */
} reading;

typedef struct {
    size_t cell;
    const series *of;
    size_t count;
    reading *readings;
} trace;

typedef struct {
    size_t count;
    trace *traces;
} trace_list;

/* A coordinate is offset + factor * value, or that in dB. */
typedef struct {
    chart_axis axis;
    const char *unit;
    double factor, offset;
    bool is_log;
    double least; /* the least value that the quantity can have */
} scale;

double scale_place(const scale *along, double value);

/* What a scale must hold of a quantity that is never negative. Start from zeros. */
typedef struct {
    double least, most; /* of the positive values */
    double low, high;   /* with their bars */
    bool has_zero, has_infinity;
} extent;

void extent_add(extent *held, const estimate *number);
extent extent_of(const trace_list *list);

/* In dBm if that is asked for and the metric is a power; by decades if the values span more than
 * two; and otherwise linear, in a unit that keeps the numbers short. Notes what it cuts off. */
scale scale_of_values(chart *page, const extent *held, const metric *measure, bool in_db,
                      bool from_zero);

/* Makes a frame's y axis a scale's, and draws the traces that belong to its cell. */
void draw_traces(chart *page, size_t cell, chart_frame *frame, const scale *along,
                 const trace_list *list, marks_used *used);

/* Markers and bars stand only at so many of a curve's points. */
static inline bool gets_marker(size_t index, size_t count)
{
    return index % ((count + 15) / 16) == 0;
}

/* A coordinate that may lie off an axis, but not so far that TeX overflows. */
double near_axis(const chart_axis *axis, double at);

#endif
