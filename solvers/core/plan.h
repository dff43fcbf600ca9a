/* A plan: a schedule in the terms of a wpt_instance. */
#ifndef WPT_PLAN_H
#define WPT_PLAN_H

#include "solvers/core/instance.h"

typedef struct {
    size_t slots;
    double *duration;        /* [N] */
    wpt_complex *covariance; /* [N][D][D], each at the limit */
    double *rf_mw;           /* [N][K], set by wpt_plan_measure */
    double *dc_mw;           /* [N][K], likewise: what each is served, so over its need */
} wpt_plan;

wpt_plan wpt_plan_take(const wpt_instance *instance, size_t slots, wpt_scratch *scratch);
void wpt_plan_measure(const wpt_instance *instance, wpt_plan *plan);

/* Of a measured plan: one receiver's mean DC power, and the least of them. */
double wpt_plan_receiver_mw(const wpt_instance *instance, const wpt_plan *plan, size_t receiver);
double wpt_plan_value_mw(const wpt_instance *instance, const wpt_plan *plan);

/* Removes the slots of zero duration and scales the others to fill the block. */
void wpt_plan_compact(const wpt_instance *instance, wpt_plan *plan);

void wpt_plan_copy(const wpt_instance *instance, const wpt_plan *from, wpt_plan *to);
void wpt_plan_copy_slot(const wpt_instance *instance, const wpt_plan *from, size_t source,
                        wpt_plan *to, size_t target);

/* Of two measured plans. Returns whether it copied. */
bool wpt_plan_adopt_if_better(const wpt_instance *instance, const wpt_plan *from, wpt_plan *to);

/* K measured slots of equal duration, each with its beam on one receiver. */
void wpt_plan_aim(const wpt_instance *instance, wpt_plan *plan);

#endif
