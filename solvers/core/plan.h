/* A plan: a schedule in the terms of a wpt_instance. */
#ifndef WPT_PLAN_H
#define WPT_PLAN_H

#include "solvers/core/instance.h"

typedef struct {
    size_t slots;
    double *duration;        /* [N] */
    wpt_complex *covariance; /* [N][D][D], within the limits; at them if there is no budget */
    double *rf_mw;           /* [N][R], set by wpt_plan_measure */
    double *dc_mw;           /* [N][R], likewise, over the weight of each one's receiver */
} wpt_plan;

wpt_plan wpt_plan_take(const wpt_instance *instance, size_t slots, wpt_scratch *scratch);
void wpt_plan_measure(const wpt_instance *instance, wpt_plan *plan);

/* Of a measured plan: what a receiver is served in one slot, and on average; and the least of
 * those. */
double wpt_plan_slot_mw(const wpt_instance *instance, const wpt_plan *plan, size_t slot,
                        size_t receiver);
double wpt_plan_receiver_mw(const wpt_instance *instance, const wpt_plan *plan, size_t receiver);
double wpt_plan_value_mw(const wpt_instance *instance, const wpt_plan *plan);

/* The trace of a slot's covariance. */
double wpt_plan_slot_power(const wpt_instance *instance, const wpt_plan *plan, size_t slot);

/* Gives each covariance to wpt_fill_limit, and scales them all down if they exceed the budget. */
void wpt_plan_fit(const wpt_instance *instance, wpt_plan *plan);

/* Removes the slots of zero duration, and stretches the others until they fill the block or use up
 * the budget. */
void wpt_plan_compact(const wpt_instance *instance, wpt_plan *plan);

void wpt_plan_copy(const wpt_instance *instance, const wpt_plan *from, wpt_plan *to);
void wpt_plan_copy_slot(const wpt_instance *instance, const wpt_plan *from, size_t source,
                        wpt_plan *to, size_t target);

/* Of two measured plans. Returns whether it copied. */
bool wpt_plan_adopt_if_better(const wpt_instance *instance, const wpt_plan *from, wpt_plan *to);

/* K measured slots of equal duration, each aimed at one receiver with full power. */
void wpt_plan_aim(const wpt_instance *instance, wpt_plan *plan);

#endif
