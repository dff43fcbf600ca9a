/* Local search for the worth of one beam whose amplitudes are equal, and whose phases are multiples
 * of a step; one start a lane. A move turns one antenna's phase, by a quarter turn at first and by
 * one step at last. Under a budget, another move changes the beam's power. */
#include "solvers/core/hermitian.h"
#include "solvers/vector/blur.h"
#include "solvers/vector/curve.h"
#include "solvers/vector/routines.h"

#include <string.h>

typedef struct {
    const wpt_ascent *task;
    wpt_network net;           /* of the rectifiers that matter, with its directions as [D][R T] */
    double *weight, *reach_mw; /* [R] */
    curve f;

    cvec *phasor;    /* [D] */
    cvec *amplitude; /* [B][R T] */
    vec *share;      /* [R], at full power */
    vec *trial;      /* [R], the same after a move */
    vec power, worth;
} search;

static vec worth_of(const search *s, const vec *share, vec power)
{
    const wpt_ascent *task = s->task;
    vec sum = {0}, unused;
    for (size_t r = 0; r < s->net.rectifiers; r++) {
        const vec rf_mw = s->reach_mw[r] * power * greater(share[r], splat(0));
        sum += s->weight[r] * (task->blur ? blur_value(task->blur, rf_mw, &unused)
                                          : curve_value(&s->f, rf_mw, &unused));
    }
    const double idle_cost = wpt_slot_cost(task->instance, task->weight, 0);
    return sum / (idle_cost + (wpt_slot_cost(task->instance, task->weight, 1) - idle_cost) * power);
}

static cvec *amplitudes_of(const search *s, size_t antenna)
{
    const size_t block = antenna / (s->net.dimension / s->net.blocks);
    return s->amplitude + block * s->net.rectifiers * s->net.terms;
}

KERNEL cvec moved(cvec amplitude, cvec change, wpt_complex direction)
{
    return add_product(amplitude, change, (cvec){splat(creal(direction)), splat(cimag(direction))});
}

/* Sets the trial's shares to those after a change of one antenna's phasor. */
static void foresee(const search *s, size_t antenna, cvec change)
{
    const size_t T = s->net.terms;
    const wpt_complex *u = s->net.directions + antenna * s->net.rectifiers * T;
    const cvec *before = amplitudes_of(s, antenna);
    for (size_t r = 0; r < s->net.rectifiers; r++) {
        vec share = s->share[r];
        for (size_t i = r * T; i < (r + 1) * T; i++) {
            const cvec after = moved(before[i], change, u[i]);
            share += real_dot(1, &after, &after) - real_dot(1, before + i, before + i);
        }
        s->trial[r] = share;
    }
}

/* Makes the foreseen change in some lanes. */
static void commit(search *s, size_t antenna, cvec change, mask lanes)
{
    const size_t rows = s->net.rectifiers * s->net.terms;
    cvec *amplitude = amplitudes_of(s, antenna);
    change = choose_complex(lanes, change, (cvec){0});
    s->phasor[antenna] = add_scaled(s->phasor[antenna], splat(1), change);
    for (size_t i = 0; i < rows; i++)
        amplitude[i] = moved(amplitude[i], change, s->net.directions[antenna * rows + i]);
    for (size_t r = 0; r < s->net.rectifiers; r++)
        s->share[r] = choose(lanes, s->trial[r], s->share[r]);
}

/* The lanes in which a worth is a gain, which they then take. */
static mask take_gain(search *s, vec worth)
{
    const mask better = worth > (1 + s->task->tolerance) * s->worth;
    s->worth = choose(better, worth, s->worth);
    return better;
}

static bool try_turn(search *s, size_t antenna, wpt_complex rotation)
{
    const cvec change = moved((cvec){0}, s->phasor[antenna], rotation - 1);
    foresee(s, antenna, change);
    const mask better = take_gain(s, worth_of(s, s->trial, s->power));
    if (any_lane(better))
        commit(s, antenna, change, better);
    return any_lane(better);
}

static bool try_powers(search *s)
{
    static const double FACTORS[] = {2, 1 / 2., 1.2, 1 / 1.2, 1.05, 1 / 1.05, 1.01, 1 / 1.01};
    bool gained = false;
    for (size_t i = 0; i < sizeof FACTORS / sizeof *FACTORS; i++) {
        const vec power = lesser(FACTORS[i] * s->power, splat(1));
        const mask better = take_gain(s, worth_of(s, s->share, power));
        s->power = choose(better, power, s->power);
        gained |= any_lane(better);
    }
    return gained;
}

/* Goes round the antennas until a whole round of them has gained nothing. */
static void settle(search *s, uint32_t turns_per_circle)
{
    const size_t D = s->net.dimension;
    const wpt_complex rotation = cexp(CMPLX(0, 2 * M_PI / turns_per_circle));
    for (size_t i = 0, quiet = 0; quiet < D && i < s->task->max_steps * D; i++) {
        bool gained = i % D == 0 && wpt_has_budget(s->task->instance) && try_powers(s);
        gained |= try_turn(s, i % D, rotation);
        gained |= turns_per_circle > 2 && try_turn(s, i % D, conj(rotation));
        quiet = gained ? 0 : quiet + 1;
    }
}

static void load_starts(search *s, wpt_complex *beams, size_t used)
{
    const wpt_instance *instance = s->task->instance;
    const size_t D = s->net.dimension, R = s->net.rectifiers;
    for (size_t i = 0; i < used; i++)
        wpt_round_phases(D, s->task->phase_steps, beams + i * D);
    for (size_t lane = 0; lane < LANES; lane++) {
        const double power = wpt_beams_power(&instance->net, 1, beams + lane % used * D);
        s->power[lane] = wpt_has_budget(instance) ? fmin(power, 1) : 1;
    }
    memset(s->phasor, 0, D * sizeof *s->phasor);
    memset(s->amplitude, 0, s->net.blocks * R * s->net.terms * sizeof *s->amplitude);
    memset(s->share, 0, R * sizeof *s->share);
    for (size_t m = 0; m < D; m++) {
        cvec start = {0};
        for (size_t lane = 0; lane < LANES; lane++) {
            start.re[lane] = creal(beams[lane % used * D + m]);
            start.im[lane] = cimag(beams[lane % used * D + m]);
        }
        start = scaled(1 / root((double)D * real_dot(1, &start, &start)), start);
        foresee(s, m, start);
        commit(s, m, start, ~(mask){0});
    }
    s->worth = worth_of(s, s->share, s->power);
}

static void store_results(const search *s, wpt_complex *beams, double *value_mw, size_t used)
{
    const size_t D = s->net.dimension;
    for (size_t lane = 0; lane < used; lane++) {
        value_mw[lane] = s->worth[lane] * s->task->instance->ceiling_mw;
        for (size_t m = 0; m < D; m++)
            beams[lane * D + m] =
                sqrt(s->power[lane]) * CMPLX(s->phasor[m].re[lane], s->phasor[m].im[lane]);
        wpt_round_phases(D, s->task->phase_steps, beams + lane * D);
    }
}

static void load_rectifiers(search *s, const size_t *kept)
{
    const wpt_network *all = &s->task->instance->net;
    const size_t T = all->terms, D = all->dimension, rows = s->net.rectifiers * T;
    for (size_t i = 0; i < rows; i++)
        for (size_t m = 0; m < D; m++)
            s->net.directions[m * rows + i] = wpt_directions_of(all, kept[i / T])[i % T * D + m];
}

wpt_status ascend_phases(const wpt_ascent *task, wpt_scratch *scratch)
{
    const wpt_network *net = &task->instance->net;
    const size_t R = net->rectifiers, D = net->dimension, mark = scratch->used;
    search s = {.task = task, .net = *net, .f = curve_of(task->instance->harvester)};
    size_t *kept = WPT_TAKE(scratch, R, size_t);
    s.net.directions = WPT_TAKE(scratch, R * net->terms * D, wpt_complex);
    s.weight = WPT_TAKE(scratch, R, double);
    s.reach_mw = WPT_TAKE(scratch, R, double);
    s.phasor = WPT_TAKE(scratch, D, cvec);
    s.amplitude = WPT_TAKE(scratch, net->blocks * R * net->terms, cvec);
    s.share = WPT_TAKE(scratch, R, vec);
    s.trial = WPT_TAKE(scratch, R, vec);
    const wpt_status status = scratch->failed ? WPT_NO_MEMORY : WPT_OK;
    if (status == WPT_OK) {
        s.net.rectifiers = wpt_weigh_rectifiers(task, kept, s.weight, s.reach_mw);
        load_rectifiers(&s, kept);
    }
    for (size_t first = 0; status == WPT_OK && first < task->count; first += LANES) {
        const size_t used = task->count - first < LANES ? task->count - first : LANES;
        load_starts(&s, task->beams + first * D, used);
        for (uint32_t turns = task->phase_steps > 2 ? 4 : 2; turns <= task->phase_steps; turns *= 2)
            settle(&s, turns);
        store_results(&s, task->beams + first * D, task->value_mw + first, used);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}
