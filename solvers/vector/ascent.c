/* Gradient ascent of sum_k weight_k f(q_k) over S = V V^H with |V| = 1, or with that share of it on
 * each antenna, one start a lane. Steps have Barzilai and Borwein's length, and a step that loses
 * is taken back. */
#include "solvers/core/hermitian.h"
#include "solvers/vector/blur.h"
#include "solvers/vector/curve.h"
#include "solvers/vector/routines.h"

typedef struct {
    size_t count, dimension, rank;
    bool per_antenna;
    wpt_complex *directions; /* [count][D] */
    wpt_complex *adjoint;    /* [D][count], their conjugate transpose */
    double *weight, *reach_mw;
    curve f;
    const wpt_blur *blur;
    cvec *amplitude; /* [rank][count] */
} landscape;

typedef struct {
    cvec *V, *gradient; /* [rank][D]; half the gradient, along the sphere */
    vec value;
    vec radial; /* what was removed from the gradient */
} position;

/* C[rows][columns] = A[rows][inner] B[columns][inner]^H, where B is the same in every lane and is
 * padded to a multiple of 4 rows. */
static void multiply(size_t rows, size_t columns, size_t inner, const cvec *A, const wpt_complex *B,
                     cvec *C)
{
    for (size_t j = 0; j < columns; j += 4)
        for (size_t i = 0; i < rows; i++) {
            cvec sum[4] = {0};
            for (size_t t = 0; t < inner; t++) {
                UNROLLED
                for (size_t r = 0; r < 4; r++) {
                    const wpt_complex b = B[(j + r) * inner + t];
                    sum[r] = add_product(sum[r], A[i * inner + t],
                                         (cvec){splat(creal(b)), splat(cimag(b))});
                }
            }
            UNROLLED
            for (size_t r = 0; r < 4; r++)
                if (j + r < columns)
                    C[i * columns + j + r] = sum[r];
        }
}

/* V is a point on spheres: one, or one for each antenna, whose entries are D apart. */
static void normalize(const landscape *land, cvec *V)
{
    const size_t size = land->rank * land->dimension;
    if (!land->per_antenna) {
        const vec inverse_norm = 1 / root(real_dot(size, V, V));
        for (size_t i = 0; i < size; i++)
            V[i] = scaled(inverse_norm, V[i]);
        return;
    }
    const size_t D = land->dimension;
    for (size_t m = 0; m < D; m++) {
        vec power = splat(1e-200);
        for (size_t i = m; i < size; i += D)
            power += real_dot(1, V + i, V + i);
        const vec inverse_norm = 1 / root((double)D * power);
        for (size_t i = m; i < size; i += D)
            V[i] = scaled(inverse_norm, V[i]);
    }
}

/* Removes from the gradient what leaves the spheres. */
static void project(const landscape *land, position *at)
{
    const size_t D = land->dimension, size = land->rank * D;
    for (size_t i = 0; !land->per_antenna && i < size; i++)
        at->gradient[i] = add_scaled(at->gradient[i], -at->radial, at->V[i]);
    for (size_t m = 0; land->per_antenna && m < D; m++) {
        vec radial = {0};
        for (size_t i = m; i < size; i += D)
            radial += (double)D * real_dot(1, at->gradient + i, at->V + i);
        for (size_t i = m; i < size; i += D)
            at->gradient[i] = add_scaled(at->gradient[i], -radial, at->V[i]);
    }
}

static void evaluate(const landscape *land, position *at)
{
    const size_t K = land->count, D = land->dimension;
    normalize(land, at->V);
    multiply(land->rank, K, D, at->V, land->directions, land->amplitude);
    vec value = {0}, radial = {0};
    for (size_t k = 0; k < K; k++) {
        cvec *amplitude = land->amplitude + k;
        vec share = {0}, slope = {0};
        for (size_t j = 0; j < land->rank; j++)
            share += real_dot(1, amplitude + j * K, amplitude + j * K);
        const vec rf_mw = land->reach_mw[k] * share;
        value += land->weight[k] * (land->blur ? blur_value(land->blur, rf_mw, &slope)
                                               : curve_value(&land->f, rf_mw, &slope));
        const vec pull = land->weight[k] * land->reach_mw[k] * slope;
        radial += pull * share;
        for (size_t j = 0; j < land->rank; j++)
            amplitude[j * K] = scaled(pull, amplitude[j * K]);
    }
    multiply(land->rank, D, K, land->amplitude, land->adjoint, at->gradient);
    at->value = value;
    at->radial = radial;
    project(land, at);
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

/* Leaves out receivers that cannot matter. Weights are divided by the ceiling, so that values are
 * of order 1. */
static void load_receivers(landscape *land, const wpt_ascent *task)
{
    const wpt_instance *instance = task->instance;
    const size_t D = land->dimension;
    for (size_t k = 0; k < instance->net.receivers; k++) {
        const double weight = task->weight[k] / instance->ceiling_mw;
        if (weight * instance->peak_mw[k] < 1e-9)
            continue;
        for (size_t i = 0; i < D; i++)
            land->directions[land->count * D + i] = instance->net.directions[k * D + i];
        land->weight[land->count] = weight / instance->need[k];
        land->reach_mw[land->count++] = instance->reach_mw[k] * (task->blur ? task->boost : 1);
    }
    for (size_t k = 0; k < land->count; k++)
        for (size_t i = 0; i < D; i++)
            land->adjoint[i * land->count + k] = conj(land->directions[k * D + i]);
}

wpt_status ascend(const wpt_ascent *task, wpt_scratch *scratch)
{
    const size_t K = task->instance->net.receivers, D = task->instance->net.dimension;
    const size_t size = task->rank * D, mark = scratch->used;
    landscape land = {.dimension = D,
                      .rank = task->rank,
                      .per_antenna = task->instance->net.groups > 1,
                      .f = curve_of(task->instance->harvester),
                      .blur = task->blur};
    land.directions = WPT_TAKE(scratch, (K + 3) * D, wpt_complex);
    land.adjoint = WPT_TAKE(scratch, (D + 3) * K, wpt_complex);
    land.weight = WPT_TAKE(scratch, K, double);
    land.reach_mw = WPT_TAKE(scratch, K, double);
    land.amplitude = WPT_TAKE(scratch, K * task->rank, cvec);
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
