#include "sim/solve/outcome.h"

#include "sim/util/memory.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>

const char *outcome_label(const outcome *solved, scheme_id scheme)
{
    return config_scheme_label(solved->conf, solved->schemes.names[scheme]);
}

double outcome_value_mw(const outcome *solved, scheme_id scheme)
{
    return solved->solutions[scheme] ? solved->solutions[scheme]->min_dc_mw : NAN;
}

double outcome_gain_pct(const outcome *solved, double value_mw)
{
    const double base_mw = outcome_value_mw(solved, WPT_MULTI_BEAM);
    return base_mw > 0 ? 100 * (value_mw / base_mw - 1) : NAN;
}

double outcome_saving_db(const outcome *solved, double power_w)
{
    return 10 * log10(solved->power_w[WPT_MULTI_BEAM] / power_w);
}

double outcome_power_dbm(const outcome *solved, scheme_id scheme)
{
    return 30 + 10 * log10(fmin(solved->power_w[scheme], point_budget_w(&solved->point)));
}

static scheme_id highest(const double merit[MAX_SCHEMES])
{
    scheme_id best = MAX_SCHEMES;
    double most = -1;
    for (scheme_id scheme = 0; scheme < MAX_SCHEMES; scheme++)
        if (merit[scheme] > most * (1 + 1e-7)) {
            best = scheme;
            most = merit[scheme];
        }
    return best;
}

scheme_id outcome_best(const outcome *solved)
{
    double thrift[MAX_SCHEMES], value_mw[MAX_SCHEMES];
    for (scheme_id scheme = 0; scheme < MAX_SCHEMES; scheme++) {
        thrift[scheme] = 1 / solved->power_w[scheme];
        value_mw[scheme] = outcome_value_mw(solved, scheme);
    }
    return highest(thrift) < MAX_SCHEMES ? highest(thrift) : highest(value_mw);
}

size_t slots_by_duration(const outcome *solved, const wpt_beam_schedule *schedule,
                         size_t order[WPT_MAX_SLOTS])
{
    size_t count = 0;
    gsl_sort_largest_index(order, schedule->slots, schedule->duration, 1, schedule->slots);
    for (size_t i = 0; i < schedule->slots; i++)
        if (schedule->duration[order[i]] > 0 && slot_power_w(solved, schedule, order[i]) > 0)
            order[count++] = order[i];
    return count || !schedule->slots ? count : 1;
}

void slot_rf_mw(const outcome *solved, const wpt_beam_schedule *schedule, size_t slot,
                double *rf_mw)
{
    const size_t rectifiers = wpt_rectifier_count(&solved->problem, solved->options);
    const size_t each = rectifiers / solved->problem.receivers;
    double rectifier_mw[WPT_MAX_RECEIVERS];
    wpt_beams_rf_mw(&solved->problem, solved->options, schedule, slot, rectifier_mw);
    for (size_t r = 0; r < rectifiers; r++)
        rf_mw[r / each] = (r % each ? rf_mw[r / each] : 0) + rectifier_mw[r];
}

double slot_power_w(const outcome *solved, const wpt_beam_schedule *schedule, size_t slot)
{
    const size_t M = solved->problem.antennas, first = schedule->first[slot];
    return channel_power((schedule->first[slot + 1] - first) * M, schedule->beams + first * M);
}

static beam_list lone_beam(size_t antennas, const wpt_complex *beam)
{
    const beam_list list = {1, allocate(1, sizeof(double)), allocate(antennas, sizeof *beam)};
    list.power_w[0] = channel_power(antennas, beam);
    for (size_t m = 0; m < antennas; m++)
        list.vectors[m] = beam[m] / sqrt(list.power_w[0]);
    return list;
}

bool slot_beams(const outcome *solved, const wpt_beam_schedule *schedule, size_t slot,
                beam_list *beams, failure *why)
{
    const size_t antennas = solved->problem.antennas, first = schedule->first[slot];
    if (schedule->first[slot + 1] == first + 1) {
        *beams = lone_beam(antennas, schedule->beams + first * antennas);
        return true;
    }
    *beams = (beam_list){.power_w = allocate(antennas, sizeof(double)),
                         .vectors = allocate(antennas * antennas, sizeof(wpt_complex))};
    wpt_complex *covariance_w = allocate(antennas * antennas, sizeof *covariance_w);
    wpt_slot_covariance(antennas, schedule, slot, covariance_w);
    const wpt_status status =
        wpt_beams(antennas, covariance_w, &beams->count, beams->power_w, beams->vectors);
    free(covariance_w);
    return wpt_succeeded(status) ||
           fail_run(why, "cannot split a slot into beams: %s", wpt_status_text(status));
}

void beam_list_free(beam_list *beams)
{
    free(beams->power_w);
    free(beams->vectors);
}
