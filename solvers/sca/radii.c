/* With one radius for all, the sharpest bend of f that any receiver is near holds back every other,
 * and a near receiver, whose RF power swings widely at no cost, holds back every slot. */
#include "solvers/sca/radii.h"

#include "solvers/harvesters/harvester.h"

#include <math.h>

/* Shares of the promise: what the errors should leave of it, and what they may leave of it before a
 * receiver's radii shrink. */
static const double AIM = 0.5, SATISFIED = 0.75;

/* The least and the most that a new radius can be, over the move that was made. */
static const double MOST_SHRINKING = 0.1, MOST_GROWTH = 1.5;

void wpt_halve_radii(const wpt_instance *instance, const wpt_plan *from, const wpt_plan *to,
                     double *radius_mw)
{
    const size_t count = from->slots * instance->net.receivers;
    double length_mw = 0;
    for (size_t i = 0; i < count; i++)
        length_mw = fmax(length_mw, fabs(to->rf_mw[i] - from->rf_mw[i]));
    for (size_t i = 0; i < count; i++)
        radius_mw[i] = fmin(radius_mw[i], length_mw) / 2;
}

/* How far the tangent overstated what receiver k is served in each slot. Returns the mean. */
static double find_errors(const wpt_instance *instance, const wpt_plan *from, const wpt_plan *to,
                          size_t k, double *error_mw)
{
    double mean_mw = 0;
    for (size_t n = 0, i = k; n < from->slots; n++, i += instance->net.receivers) {
        const double slope = wpt_harvester_slope(instance->harvester, from->rf_mw[i]);
        const double rise_mw = slope * (to->rf_mw[i] - from->rf_mw[i]) / instance->need[k];
        error_mw[n] = from->dc_mw[i] + rise_mw - to->dc_mw[i];
        mean_mw += from->duration[n] * error_mw[n];
    }
    return mean_mw;
}

/* A receiver can spare what its tangents gave it beyond the aim. The durations sum to 1, so each
 * slot may err by that much; and an error grows with the square of the move. */
void wpt_fit_radii(const wpt_instance *instance, const wpt_plan *from, const wpt_plan *to,
                   double promise_mw, double *radius_mw)
{
    const size_t K = instance->net.receivers;
    const double value_mw = wpt_plan_value_mw(instance, from);
    double error_mw[WPT_MAX_RECEIVERS];
    for (size_t k = 0; k < K; k++) {
        const double gain_mw = wpt_plan_receiver_mw(instance, to, k) - value_mw;
        const double promised_mw = gain_mw + find_errors(instance, from, to, k, error_mw);
        const double spare_mw = fmax(promised_mw - AIM * promise_mw, 0);
        for (size_t n = 0, i = k; n < from->slots; n++, i += K) {
            const double move_mw = fabs(to->rf_mw[i] - from->rf_mw[i]);
            const double factor = error_mw[n] > 0 ? sqrt(spare_mw / error_mw[n]) : MOST_GROWTH;
            if (factor >= 1)
                radius_mw[i] = fmax(radius_mw[i], move_mw * fmin(factor, MOST_GROWTH));
            else if (gain_mw < SATISFIED * promise_mw)
                radius_mw[i] = fmin(radius_mw[i], move_mw) * fmax(factor, MOST_SHRINKING);
        }
    }
}
