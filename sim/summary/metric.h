/* A metric is a number that a scheme has in each realization. A row of the table in metric.c
 * describes it, and summaries and figures follow from the row. */
#ifndef SIM_SUMMARY_METRIC_H
#define SIM_SUMMARY_METRIC_H

#include "sim/config/quantity.h"
#include "sim/store/record.h"

typedef struct {
    const record *row;
    const record_layout *layout;
    double parameter; /* the value of the metric's option */
} stored_draw;

typedef struct {
    const char *name;        /* for --metric */
    const char *label;       /* on an axis */
    const char *short_label; /* on a small axis */
    const char *heading;     /* of a table's column */
    const char *column;      /* in the table of a distribution */
    const char *unit;
    const char *remark; /* a sentence that readers of the numbers need, or NULL */
    double unit_mw;     /* of a power, which can be shown in dBm */
    record_depth depth; /* how much of a record it needs */
    bool prefers_db;
    bool lower_is_better;
    bool may_be_infinite; /* where a goal is never met. The median then stands for the draws */
    bool has_gain_panel;  /* unasked */
    struct {
        const char *name, *example;
        const char *wording; /* before its value, in a caption */
        const quantity *kind;
    } option;
    /* NULL, or what gives the setting under which a point would have this metric, if it has not. */
    const char *(*needs)(const grid_point *point);
    /* Of a scheme that succeeded. */
    double (*of_scheme)(const stored_draw *one, scheme_id scheme);
    /* NULL, or what gives the value that no schedule beats, where `is_bounded`. */
    double (*bound)(const stored_draw *one);
    bool (*is_bounded)(const grid_point *point);
} metric;

extern const metric *const MIN_DC_POWER, *const LEAST_POWER;

/* The metric for which a point's schemes compete. */
static inline const metric *metric_of_point(const grid_point *point)
{
    return point_has_demand(point) ? LEAST_POWER : MIN_DC_POWER;
}

/* Lists the metrics: NULL past the last. */
const metric *metric_at(size_t index);

/* NULL if there is none of that name. */
const metric *metric_find(const char *name);

static inline bool metric_applies(const metric *measure, const grid_point *point)
{
    return !measure->needs || !measure->needs(point);
}

static inline bool metric_is_bounded(const metric *measure, const grid_point *point)
{
    return measure->bound && measure->is_bounded(point);
}

#endif
