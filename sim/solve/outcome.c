#include "sim/solve/outcome.h"

#include "sim/util/memory.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

double outcome_value_mw(const outcome *found, wpt_scheme scheme)
{
    return found->solutions[scheme] ? found->solutions[scheme]->min_dc_mw : NAN;
}

double outcome_gain_pct(const outcome *found, double value_mw)
{
    const double base_mw = outcome_value_mw(found, WPT_MULTI_BEAM);
    return base_mw > 0 ? 100 * (value_mw / base_mw - 1) : NAN;
}

wpt_scheme outcome_best(const outcome *found)
{
    wpt_scheme best = WPT_SCHEME_COUNT;
    double best_mw = -1;
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        if (outcome_value_mw(found, scheme) > best_mw * (1 + 1e-7)) {
            best = scheme;
            best_mw = outcome_value_mw(found, scheme);
        }
    return best;
}

size_t slots_by_duration(const wpt_schedule *schedule, size_t order[WPT_MAX_RECEIVERS])
{
    size_t count = 0;
    for (size_t slot = 0; slot < schedule->slots; slot++)
        count += schedule->duration[slot] > 0;
    gsl_sort_largest_index(order, count, schedule->duration, 1, schedule->slots);
    return count;
}

const wpt_complex *slot_covariance_w(const outcome *found, const wpt_schedule *schedule,
                                     size_t slot)
{
    return schedule->covariance_w + slot * found->problem.antennas * found->problem.antennas;
}

double slot_rf_mw(const outcome *found, const wpt_schedule *schedule, size_t slot, size_t receiver)
{
    const size_t antennas = found->problem.antennas;
    return wpt_rf_mw(antennas, found->problem.channels + receiver * antennas,
                     slot_covariance_w(found, schedule, slot));
}

bool slot_beams(const outcome *found, const wpt_schedule *schedule, size_t slot, beam_list *beams,
                failure *why)
{
    const size_t antennas = found->problem.antennas;
    *beams = (beam_list){.power_w = allocate(antennas, sizeof(double)),
                         .vectors = allocate(antennas * antennas, sizeof(wpt_complex))};
    const wpt_status status = wpt_beams(antennas, slot_covariance_w(found, schedule, slot),
                                        &beams->count, beams->power_w, beams->vectors);
    return wpt_succeeded(status) ||
           fail_run(why, "cannot split a slot into beams: %s", wpt_status_text(status));
}

void beam_list_free(beam_list *beams)
{
    free(beams->power_w);
    free(beams->vectors);
}
