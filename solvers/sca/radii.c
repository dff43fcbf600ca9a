/* With one radius for all, the sharpest bend of f that any receiver is near holds back every other,
 * and a near receiver, whose RF power swings widely at no cost, holds back every slot. */
#include "solvers/sca/radii.h"

#include "solvers/core/hermitian.h"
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
    const size_t count = from->slots * instance->net.rectifiers;
    double length_mw = 0;
    for (size_t i = 0; i < count; i++)
        length_mw = fmax(length_mw, fabs(to->rf_mw[i] - from->rf_mw[i]));
    for (size_t i = 0; i < count; i++)
        radius_mw[i] = fmin(radius_mw[i], length_mw) / 2;
}

/* How far its tangent overstated what entry i of the plans serves receiver k. */
static double tangent_error_mw(const wpt_instance *instance, const wpt_plan *from,
                               const wpt_plan *to, size_t k, size_t i)
{
    const double slope = wpt_harvester_slope(instance->harvester, from->rf_mw[i]);
    const double rise_mw = slope * (to->rf_mw[i] - from->rf_mw[i]) / instance->receiver_weight[k];
    return from->dc_mw[i] + rise_mw - to->dc_mw[i];
}

/* An error grows with the square of the move. */
static double fitted_radius_mw(double radius_mw, double move_mw, double error_mw, double allowed_mw,
                               bool may_shrink)
{
    const double factor = error_mw > 0 ? sqrt(allowed_mw / error_mw) : MOST_GROWTH;
    if (factor >= 1)
        return fmax(radius_mw, move_mw * fmin(factor, MOST_GROWTH));
    return may_shrink ? fmin(radius_mw, move_mw) * fmax(factor, MOST_SHRINKING) : radius_mw;
}

/* A receiver can spare what its tangents gave it beyond the aim. Its rectifiers share that equally,
 * over the time that the slots take. */
void wpt_fit_radii(const wpt_instance *instance, const wpt_plan *from, const wpt_plan *to,
                   double promise_mw, double *error_mw, double *radius_mw)
{
    const size_t R = instance->net.rectifiers, each = wpt_rectifiers_each(&instance->net);
    const double value_mw = wpt_plan_value_mw(instance, from);
    const double exposure = (double)each * wpt_sum(from->slots, from->duration);
    for (size_t k = 0; k < instance->net.receivers; k++) {
        const double gain_mw = wpt_plan_receiver_mw(instance, to, k) - value_mw;
        double promised_mw = gain_mw;
        for (size_t n = 0; n < from->slots; n++)
            for (size_t i = n * R + k * each; i < n * R + (k + 1) * each; i++) {
                error_mw[i] = tangent_error_mw(instance, from, to, k, i);
                promised_mw += from->duration[n] * error_mw[i];
            }
        const double allowed_mw = fmax(promised_mw - AIM * promise_mw, 0) / exposure;
        for (size_t n = 0; n < from->slots; n++)
            for (size_t i = n * R + k * each; i < n * R + (k + 1) * each; i++)
                radius_mw[i] =
                    fitted_radius_mw(radius_mw[i], fabs(to->rf_mw[i] - from->rf_mw[i]), error_mw[i],
                                     allowed_mw, gain_mw < SATISFIED * promise_mw);
    }
}
