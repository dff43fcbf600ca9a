#include "solvers/gradient/uncertain.h"

#include "solvers/core/hermitian.h"

#include <math.h>

static double mean_gain(const wpt_uncertainty *known, size_t first, size_t count)
{
    const wpt_complex *mean = known->mean + first;
    return creal(wpt_inner(count, mean, mean)) + wpt_sum(count, known->variance + first);
}

/* Appends a rectifier, whose entries start at `first`. Returns its DC power at its reach. */
static double add_rectifier(wpt_uncertain_instance *self, const wpt_uncertainty *known,
                            size_t first, double power_w)
{
    wpt_instance *instance = &self->instance;
    const size_t r = instance->net.rectifiers++;
    const size_t count = instance->net.terms * instance->net.dimension;
    const double gain = mean_gain(known, first, count), scale = isnormal(gain) ? 1 / sqrt(gain) : 0;
    for (size_t i = 0; i < count; i++) {
        instance->net.directions[r * count + i] = scale * known->mean[first + i];
        self->deviation[r * count + i] = scale * sqrt(known->variance[first + i]);
    }
    instance->reach_mw[r] = 1e3 * power_w * gain;
    return wpt_harvester_dc_mw(instance->harvester, instance->reach_mw[r]);
}

wpt_uncertain_instance wpt_uncertain_instance_take(const wpt_problem *problem,
                                                   const wpt_options *options, wpt_scratch *memory)
{
    const wpt_uncertainty *known = &options->uncertainty;
    const wpt_network all = wpt_network_of(problem, options);
    const size_t each = wpt_rectifiers_each(&all), count = all.terms * all.dimension;
    wpt_uncertain_instance self = {
        .instance = {.net = all,
                     .mean_share = wpt_budget_w(problem, options) / problem->power_w,
                     .ceiling_mw = INFINITY,
                     .harvester = problem->harvester}};
    wpt_instance *instance = &self.instance;
    instance->net.receivers = instance->net.rectifiers = 0;
    instance->net.directions = WPT_TAKE(memory, known->count, wpt_complex);
    instance->top_mw = instance->reach_mw = WPT_TAKE(memory, all.rectifiers, double);
    instance->receiver_weight = WPT_TAKE(memory, all.receivers, double);
    instance->peak_mw = WPT_TAKE(memory, all.receivers, double);
    self.deviation = WPT_TAKE(memory, known->count, double);
    for (size_t given = 0; !memory->failed && given < all.receivers; given++) {
        if (!isnormal(mean_gain(known, given * each * count, each * count)))
            continue;
        const size_t k = instance->net.receivers++;
        instance->receiver_weight[k] = wpt_receiver_weight(options, given);
        for (size_t r = given * each; r < (given + 1) * each; r++)
            instance->peak_mw[k] += add_rectifier(&self, known, r * count, problem->power_w) /
                                    instance->receiver_weight[k];
        instance->ceiling_mw = fmin(instance->ceiling_mw, instance->peak_mw[k]);
    }
    return self;
}
