/* Gradient ascent of sum_k weight_k f(q_k) over S = V V^H with |V| = 1, one start a lane. Steps
 * have Barzilai and Borwein's length, and a step that loses is taken back. */
#include "solvers/core/hermitian.h"
#include "solvers/vector/curve.h"
#include "solvers/vector/routines.h"

typedef struct {
    size_t count, dimension, rank;
    cvec *directions; /* [count][D] */
    double *weight, *reach_mw;
    curve f;
    cvec *amplitude; /* [rank][count] */
    vec *pull;       /* [count] */
} landscape;

typedef struct {
    cvec *V, *gradient; /* [rank][D]; half the gradient, along the sphere */
    vec value;
    vec radial; /* what was removed from the gradient */
} position;

static void evaluate(const landscape *land, position *at)
{
    const size_t K = land->count, D = land->dimension, size = land->rank * D;
    const vec inverse_norm = 1 / root(real_dot(size, at->V, at->V));
    for (size_t i = 0; i < size; i++)
        at->V[i] = scaled(inverse_norm, at->V[i]);
    for (size_t k = 0; k < K; k += 2) {
        const cvec *u = land->directions + k * D;
        vec share[2] = {{0}};
        for (size_t j = 0; j < land->rank; j++) {
            cvec first = {0}, second = {0};
            for (size_t i = 0; i < D; i++) {
                first = add_product(first, at->V[j * D + i], u[i]);
                second = add_product(second, at->V[j * D + i], u[D + i]);
            }
            land->amplitude[j * K + k] = first;
            land->amplitude[j * K + k + 1] = second;
            share[0] += real_dot(1, &first, &first);
            share[1] += real_dot(1, &second, &second);
        }
        land->pull[k] = share[0];
        land->pull[k + 1] = share[1];
    }
    vec value = {0}, radial = {0};
    for (size_t k = 0; k < K; k++) {
        vec slope = {0};
        const vec rf_mw = land->reach_mw[k] * land->pull[k];
        value += land->weight[k] * curve_value(&land->f, rf_mw, &slope);
        radial += land->weight[k] * slope * rf_mw;
        land->pull[k] = land->weight[k] * land->reach_mw[k] * slope;
    }
    for (size_t j = 0; j < land->rank; j++) {
        cvec *a = land->amplitude + j * K;
        for (size_t k = 0; k < K; k++)
            a[k] = conjugate(scaled(land->pull[k], a[k]));
        for (size_t i = 0; i < D; i++) {
            cvec even = scaled(-radial, at->V[j * D + i]), odd = {0};
            for (size_t k = 0; k < K; k += 2) {
                even = add_product(even, land->directions[k * D + i], a[k]);
                odd = add_product(odd, land->directions[(k + 1) * D + i], a[k + 1]);
            }
            at->gradient[j * D + i] = add_scaled(even, splat(1), odd);
        }
    }
    at->value = value;
    at->radial = radial;
}

/* Moves the lanes that gained, and returns the next step's length. */
static vec accept(size_t size, mask better, vec length, const position *trial, position *here)
{
    vec along = {0}, turn = {0};
    for (size_t i = 0; i < size; i++) {
        const cvec s = add_scaled(trial->V[i], splat(-1), here->V[i]);
        const cvec y = add_scaled(here->gradient[i], splat(-1), trial->gradient[i]);
        along += real_dot(1, &s, &y);
        turn += real_dot(1, &y, &y);
        here->V[i] = choose_complex(better, trial->V[i], here->V[i]);
        here->gradient[i] = choose_complex(better, trial->gradient[i], here->gradient[i]);
    }
    here->value = choose(better, trial->value, here->value);
    return choose(better, choose(along > 0, along / turn, 4 * length), length / 4);
}

static void climb(const landscape *land, const wpt_ascent *task, position *here, position *trial)
{
    const size_t size = land->rank * land->dimension;
    evaluate(land, here);
    vec length = 1 / (here->radial + 1e-100); /* one step of the power method */
    mask active = ~(mask){0};
    for (uint32_t i = 0; i < task->max_steps; i++) {
        const vec steepness = real_dot(size, here->gradient, here->gradient);
        length = lesser(length, 1 / root(steepness + 1e-200));
        active &= length * steepness > task->tolerance * here->value;
        if (!any_lane(active))
            break;
        for (size_t e = 0; e < size; e++)
            trial->V[e] = add_scaled(here->V[e], length, here->gradient[e]);
        evaluate(land, trial);
        length = accept(size, active & (trial->value > here->value), length, trial, here);
    }
}

/* Leaves out receivers that cannot matter, and pads the rest to an even count. Weights are divided
 * by the ceiling, so that values are of order 1. */
static void load_receivers(landscape *land, const wpt_ascent *task)
{
    const wpt_instance *instance = task->instance;
    const size_t D = land->dimension;
    for (size_t k = 0; k < instance->receivers; k++) {
        const double weight = task->weight[k] / instance->ceiling_mw;
        if (weight * instance->peak_mw[k] < 1e-9)
            continue;
        for (size_t i = 0; i < D; i++) {
            const wpt_complex u = instance->directions[k * D + i];
            land->directions[land->count * D + i] = (cvec){splat(creal(u)), splat(cimag(u))};
        }
        land->weight[land->count] = weight;
        land->reach_mw[land->count++] = instance->reach_mw[k];
    }
    land->count += land->count % 2;
}

wpt_status ascend(const wpt_ascent *task, wpt_scratch *scratch)
{
    const size_t K = task->instance->receivers + 1, D = task->instance->dimension;
    const size_t size = task->rank * D, mark = scratch->used;
    landscape land = {.dimension = D, .rank = task->rank, .f = curve_of(task->instance->harvester)};
    land.directions = WPT_TAKE(scratch, K * D, cvec);
    land.weight = WPT_TAKE(scratch, K, double);
    land.reach_mw = WPT_TAKE(scratch, K, double);
    land.amplitude = WPT_TAKE(scratch, K * task->rank, cvec);
    land.pull = WPT_TAKE(scratch, K, vec);
    cvec *room = WPT_TAKE(scratch, 4 * size, cvec);
    const wpt_status status = scratch->failed ? WPT_NO_MEMORY : WPT_OK;
    if (status == WPT_OK)
        load_receivers(&land, task);
    for (size_t first = 0; status == WPT_OK && first < task->count; first += LANES) {
        position here = {.V = room, .gradient = room + size};
        position trial = {.V = room + 2 * size, .gradient = room + 3 * size};
        const size_t used = task->count - first < LANES ? task->count - first : LANES;
        wpt_complex *beams = task->beams + first * size;
        for (size_t lane = 0; lane < LANES; lane++)
            for (size_t e = 0; e < size; e++) {
                here.V[e].re[lane] = creal(beams[lane % used * size + e]);
                here.V[e].im[lane] = cimag(beams[lane % used * size + e]);
            }
        climb(&land, task, &here, &trial);
        for (size_t lane = 0; lane < used; lane++) {
            task->value_mw[first + lane] = here.value[lane] * task->instance->ceiling_mw;
            for (size_t e = 0; e < size; e++)
                beams[lane * size + e] = CMPLX(here.V[e].re[lane], here.V[e].im[lane]);
        }
    }
    wpt_scratch_release(scratch, mark);
    return status;
}
