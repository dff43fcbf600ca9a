#include "solvers/core/idle.h"

#include "solvers/core/hermitian.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <string.h>

typedef struct {
    size_t slots, receivers;
    double *duration;  /* [N] */
    double *served_mw; /* [N][K] */
    double *power;     /* [N] over the budget; 0 if there is none */
    double *total_mw;  /* [K] over the block; infinite for a receiver with no channel */
    double time, energy;
    double floor_mw; /* that every total must keep */
} ledger;

static void add_duration(ledger *l, size_t slot, double change)
{
    l->duration[slot] += change;
    l->time += change;
    l->energy += change * l->power[slot];
    for (size_t k = 0; k < l->receivers; k++)
        l->total_mw[k] += change * l->served_mw[slot * l->receivers + k];
}

static void measure(const wpt_problem *problem, const wpt_options *options,
                    const wpt_beam_list *list, ledger *l)
{
    const wpt_network net = wpt_network_of(problem, options);
    const wpt_beam_schedule schedule = wpt_beam_list_view(list);
    const size_t K = net.receivers, M = net.dimension, each = wpt_rectifiers_each(&net);
    const size_t entries = each * net.terms * M;
    for (size_t k = 0; k < K; k++) {
        const wpt_complex *h = problem->channels + k * entries;
        l->total_mw[k] = isnormal(creal(wpt_inner(entries, h, h))) ? 0 : INFINITY;
    }
    for (size_t n = 0; n < list->slots; n++) {
        double rf_mw[WPT_MAX_RECEIVERS];
        wpt_beams_rf_mw(problem, options, &schedule, n, rf_mw);
        for (size_t r = 0; r < net.rectifiers; r++)
            l->served_mw[n * K + r / each] += wpt_harvester_dc_mw(problem->harvester, rf_mw[r]) /
                                              wpt_receiver_weight(options, r / each);
        const wpt_complex *beams = list->beams + list->first[n] * M;
        const size_t count = (list->first[n + 1] - list->first[n]) * M;
        if (wpt_has_mean_power(options))
            l->power[n] = creal(wpt_inner(count, beams, beams)) / wpt_budget_w(problem, options);
        add_duration(l, n, list->duration[n]);
    }
}

/* Tries to end a slot, and to give its time to the heir, as far as that takes no more energy. If
 * the heir is the slot itself, the time is left free. The schedule will be stretched to its limits.
 */
static bool try_ending(ledger *l, size_t slot, size_t heir)
{
    const size_t K = l->receivers;
    const double ended = l->duration[slot];
    double given = heir == slot ? 0 : ended;
    if (l->power[heir] > l->power[slot])
        given *= l->power[slot] / l->power[heir];
    const double length =
        fmax(l->time - ended + given, l->energy - ended * l->power[slot] + given * l->power[heir]);
    for (size_t k = 0; k < K; k++) {
        const double change_mw =
            given * l->served_mw[heir * K + k] - ended * l->served_mw[slot * K + k];
        if (l->total_mw[k] + change_mw < l->floor_mw * length)
            return false;
    }
    add_duration(l, slot, -ended);
    add_duration(l, heir, given);
    return true;
}

static bool drop(ledger *l, size_t slot)
{
    bool dropped = try_ending(l, slot, slot);
    for (size_t heir = 0; !dropped && heir < l->slots; heir++)
        dropped = heir != slot && l->duration[heir] > 0 && try_ending(l, slot, heir);
    return dropped;
}

static void keep_used_slots(const ledger *l, wpt_beam_list *list)
{
    const size_t M = list->antennas;
    const double length = fmax(wpt_sum(l->slots, l->duration), l->energy);
    size_t first = 0;
    list->slots = 0;
    for (size_t n = 0; n < l->slots; n++) {
        const size_t count = list->first[n + 1] - first;
        if (l->duration[n] > 0)
            memmove(wpt_beam_list_add(list, l->duration[n] / length, count),
                    list->beams + first * M, count * M * sizeof(wpt_complex));
        first += count;
    }
}

static void drop_in_order(ledger *l, const size_t *order, double longest, double loss,
                          wpt_beam_list *list)
{
    double value_mw = INFINITY;
    for (size_t k = 0; k < l->receivers; k++)
        value_mw = fmin(value_mw, l->total_mw[k]);
    /* A value of 0 cannot tell which slots matter. */
    longest = isnormal(value_mw) ? longest : fmin(longest, loss);
    l->floor_mw = (1 - loss) * value_mw;
    size_t dropped = 0;
    for (size_t i = 0; i < l->slots && dropped + 1 < l->slots; i++)
        dropped += l->duration[order[i]] <= longest && drop(l, order[i]);
    if (dropped > 0)
        keep_used_slots(l, list);
}

bool wpt_drop_idle_slots(const wpt_problem *problem, const wpt_options *options, double longest,
                         double loss, wpt_scratch *work, wpt_beam_list *list)
{
    const size_t N = list->slots, K = problem->receivers, mark = work->used;
    if (N < 2)
        return true;
    ledger l = {.slots = N, .receivers = K};
    l.duration = WPT_TAKE(work, N, double);
    l.served_mw = WPT_TAKE(work, N * K, double);
    l.power = WPT_TAKE(work, N, double);
    l.total_mw = WPT_TAKE(work, K, double);
    size_t *order = WPT_TAKE(work, N, size_t);
    const bool taken = !work->failed;
    if (taken) {
        measure(problem, options, list, &l);
        gsl_sort_index(order, l.duration, 1, N);
        drop_in_order(&l, order, longest, loss, list);
    }
    wpt_scratch_release(work, mark);
    return taken;
}
