/* Gradient ascent of the worth of S = V V^H, one start a lane. Each group of V's entries lies on a
 * sphere, or under a budget within it. Steps have Barzilai and Borwein's length, and a step that
 * loses is taken back. V is stored block by block, as [B][rank][D / B]. */
#include "solvers/core/hermitian.h"
#include "solvers/vector/blur.h"
#include "solvers/vector/curve.h"
#include "solvers/vector/routines.h"

/* A group above this share of its limit is at it. */
static const double AT_LIMIT = 1 - 1e-9;

typedef struct {
    size_t rectifiers, terms, blocks, groups, rank;
    size_t width;            /* of a block */
    size_t size;             /* of V */
    size_t runs, run_length; /* a group is so many runs of entries, `width` apart */
    wpt_complex *directions; /* [B][R T + 3][width] */
    wpt_complex *adjoint;    /* [B][width + 3][R T], their conjugate transposes */
    double *weight, *reach_mw;
    bool has_budget, equal_amplitudes;
    double idle_cost, cost_per_power;
    curve f;
    const wpt_blur *blur;
    cvec *amplitude; /* [B][rank][R T] */
    vec *load;       /* [G] each group's power over its limit */
    vec *outward;    /* [G] the gradient's part along each group, as a multiple of it */
} landscape;

typedef struct {
    cvec *V, *gradient; /* half the gradient, without what leaves the limits */
    vec value, power;
    vec radial; /* the part of the numerator's gradient along V, as a multiple of V */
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

KERNEL size_t group_start(const landscape *land, size_t group)
{
    const size_t first = group * land->run_length;
    return land->runs == 1 ? first
                           : first / land->width * land->rank * land->width + first % land->width;
}

KERNEL vec group_dot(const landscape *land, size_t start, const cvec *a, const cvec *b)
{
    vec sum = {0};
    for (size_t j = 0, i = start; j < land->runs; j++, i += land->width)
        sum += real_dot(land->run_length, a + i, b + i);
    return sum;
}

KERNEL vec group_mean(const landscape *land, const vec *values)
{
    vec sum = {0};
    for (size_t g = 0; g < land->groups; g++)
        sum += values[g];
    return sum / (double)land->groups;
}

/* Brings V within the limits, sets the loads, and returns its power. */
static vec normalize(const landscape *land, cvec *V)
{
    for (size_t g = 0; g < land->groups; g++)
        land->load[g] = (double)land->groups * group_dot(land, group_start(land, g), V, V) + 1e-200;
    const vec mean = group_mean(land, land->load);
    for (size_t g = 0; g < land->groups; g++) {
        const vec wanted = land->equal_amplitudes ? mean : land->load[g];
        const vec load = land->has_budget ? lesser(wanted, splat(1)) : splat(1);
        const vec factor = root(load / land->load[g]);
        land->load[g] = load;
        for (size_t j = 0, at = group_start(land, g); j < land->runs; j++, at += land->width)
            for (size_t i = at; i < at + land->run_length; i++)
                V[i] = scaled(factor, V[i]);
    }
    return group_mean(land, land->load);
}

/* Removes from the gradient what leaves the limits. Under a budget, a group may shrink, and may
 * grow up to its limit. */
static void project(const landscape *land, position *at)
{
    for (size_t g = 0; g < land->groups; g++)
        land->outward[g] =
            (double)land->groups * group_dot(land, group_start(land, g), at->gradient, at->V);
    for (size_t g = 0; land->has_budget && g < land->groups; g++)
        land->outward[g] /= land->load[g];
    const vec mean = group_mean(land, land->outward);
    for (size_t g = 0; g < land->groups; g++) {
        vec removed = land->outward[g];
        if (land->has_budget) {
            const vec wanted = land->equal_amplitudes ? mean : removed;
            removed -= choose(land->load[g] > AT_LIMIT, lesser(wanted, splat(0)), wanted);
        }
        for (size_t j = 0, first = group_start(land, g); j < land->runs; j++, first += land->width)
            for (size_t i = first; i < first + land->run_length; i++)
                at->gradient[i] = add_scaled(at->gradient[i], -removed, at->V[i]);
    }
}

/* Sets the weighted sum of the DC powers, and scales each amplitude by its slope. The count of
 * terms is an argument so that the usual 1 is compiled in. */
KERNEL void rectify(const landscape *land, size_t terms, position *at)
{
    const size_t columns = land->rectifiers * terms, rows = land->blocks * land->rank;
    vec value = {0}, radial = {0};
    for (size_t r = 0; r < land->rectifiers; r++) {
        cvec *amplitude = land->amplitude + r * terms;
        vec share = {0}, slope = {0};
        for (size_t j = 0; j < rows; j++)
            share += real_dot(terms, amplitude + j * columns, amplitude + j * columns);
        const vec rf_mw = land->reach_mw[r] * share;
        value += land->weight[r] * (land->blur ? blur_value(land->blur, rf_mw, &slope)
                                               : curve_value(&land->f, rf_mw, &slope));
        const vec pull = land->weight[r] * land->reach_mw[r] * slope;
        radial += pull * share;
        for (size_t j = 0; j < rows; j++)
            for (size_t t = 0; t < terms; t++)
                amplitude[j * columns + t] = scaled(pull, amplitude[j * columns + t]);
    }
    at->value = value;
    at->radial = radial;
}

static void divide_by_cost(const landscape *land, position *at)
{
    const vec inverse = 1 / (land->idle_cost + land->cost_per_power * at->power);
    at->value *= inverse;
    at->radial *= inverse / at->power;
    const vec drag = -land->cost_per_power * at->value;
    for (size_t i = 0; i < land->size; i++)
        at->gradient[i] = scaled(inverse, add_scaled(at->gradient[i], drag, at->V[i]));
}

static void evaluate(const landscape *land, position *at)
{
    const size_t rank = land->rank, width = land->width, count = land->rectifiers * land->terms;
    at->power = normalize(land, at->V);
    for (size_t b = 0; b < land->blocks; b++)
        multiply(rank, count, width, at->V + b * rank * width,
                 land->directions + b * (count + 3) * width, land->amplitude + b * rank * count);
    if (land->terms == 1)
        rectify(land, 1, at);
    else
        rectify(land, land->terms, at);
    for (size_t b = 0; b < land->blocks; b++)
        multiply(rank, width, count, land->amplitude + b * rank * count,
                 land->adjoint + b * (width + 3) * count, at->gradient + b * rank * width);
    if (land->has_budget)
        divide_by_cost(land, at);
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
    here->power = choose(better, trial->power, here->power);
    return choose(better, choose(along > 0, along / turn, 4 * length), length / 4);
}

static void climb(const landscape *land, const wpt_ascent *task, position *here, position *trial)
{
    const size_t size = land->size;
    evaluate(land, here);
    vec length = 1 / (here->radial + 1e-100); /* one step of the power method */
    mask active = ~(mask){0};
    for (uint32_t i = 0; i < task->max_steps; i++) {
        const vec steepness = real_dot(size, here->gradient, here->gradient);
        length = lesser(length, root(here->power / (steepness + 1e-200)));
        active &= length * steepness > task->tolerance * here->value;
        if (!any_lane(active))
            break;
        for (size_t e = 0; e < size; e++)
            trial->V[e] = add_scaled(here->V[e], length, here->gradient[e]);
        evaluate(land, trial);
        length = accept(size, active & (trial->value > here->value), length, trial, here);
    }
}

static void load_rectifiers(landscape *land, const wpt_ascent *task)
{
    const wpt_network *net = &task->instance->net;
    const size_t T = net->terms, width = land->width;
    size_t kept[WPT_MAX_RECEIVERS];
    land->rectifiers = wpt_weigh_rectifiers(task, kept, land->weight, land->reach_mw);
    const size_t count = land->rectifiers * net->terms;
    for (size_t b = 0; b < net->blocks; b++)
        for (size_t j = 0; j < count; j++)
            for (size_t i = 0; i < width; i++) {
                const wpt_complex entry =
                    wpt_directions_of(net, kept[j / T])[j % T * net->dimension + b * width + i];
                land->directions[(b * (count + 3) + j) * width + i] = entry;
                land->adjoint[(b * (width + 3) + i) * count + j] = conj(entry);
            }
}

/* The caller checks scratch->failed. */
static landscape landscape_take(const wpt_ascent *task, wpt_scratch *scratch)
{
    const wpt_instance *instance = task->instance;
    const wpt_network *net = &instance->net;
    const size_t B = net->blocks, G = net->groups, count = net->rectifiers * net->terms;
    const double budget_share = wpt_has_budget(instance) ? task->weight[net->receivers] : 0;
    landscape land = {.terms = net->terms,
                      .blocks = B,
                      .groups = G,
                      .rank = task->rank,
                      .width = net->dimension / B,
                      .size = task->rank * net->dimension,
                      .runs = G > B ? task->rank : 1,
                      .has_budget = wpt_has_budget(instance),
                      .equal_amplitudes = task->equal_amplitudes,
                      .idle_cost = 1 - budget_share,
                      .cost_per_power = budget_share / instance->mean_share,
                      .f = curve_of(instance->harvester),
                      .blur = task->blur};
    land.run_length = land.size / G / land.runs;
    land.directions = WPT_TAKE(scratch, (count + 3) * net->dimension, wpt_complex);
    land.adjoint = WPT_TAKE(scratch, B * (land.width + 3) * count, wpt_complex);
    land.weight = WPT_TAKE(scratch, net->rectifiers, double);
    land.reach_mw = WPT_TAKE(scratch, net->rectifiers, double);
    land.amplitude = WPT_TAKE(scratch, B * task->rank * count, cvec);
    land.load = WPT_TAKE(scratch, G, vec);
    land.outward = WPT_TAKE(scratch, G, vec);
    return land;
}

/* Sets where each entry of V lies in beams[rank][D]. */
static void find_places(const landscape *land, size_t *place)
{
    for (size_t b = 0; b < land->blocks; b++)
        for (size_t j = 0; j < land->rank; j++)
            for (size_t i = 0; i < land->width; i++)
                *place++ = (j * land->blocks + b) * land->width + i;
}

wpt_status ascend(const wpt_ascent *task, wpt_scratch *scratch)
{
    const size_t mark = scratch->used;
    landscape land = landscape_take(task, scratch);
    const size_t size = land.size;
    cvec *room = WPT_TAKE(scratch, 4 * size, cvec);
    size_t *place = WPT_TAKE(scratch, size, size_t);
    const wpt_status status = scratch->failed ? WPT_NO_MEMORY : WPT_OK;
    if (status == WPT_OK) {
        load_rectifiers(&land, task);
        find_places(&land, place);
    }
    for (size_t first = 0; status == WPT_OK && first < task->count; first += LANES) {
        position here = {.V = room, .gradient = room + size};
        position trial = {.V = room + 2 * size, .gradient = room + 3 * size};
        const size_t used = task->count - first < LANES ? task->count - first : LANES;
        wpt_complex *beams = task->beams + first * size;
        for (size_t lane = 0; lane < LANES; lane++)
            for (size_t e = 0; e < size; e++) {
                here.V[e].re[lane] = creal(beams[lane % used * size + place[e]]);
                here.V[e].im[lane] = cimag(beams[lane % used * size + place[e]]);
            }
        climb(&land, task, &here, &trial);
        for (size_t lane = 0; lane < used; lane++) {
            task->value_mw[first + lane] = here.value[lane] * task->instance->ceiling_mw;
            for (size_t e = 0; e < size; e++)
                beams[lane * size + place[e]] = CMPLX(here.V[e].re[lane], here.V[e].im[lane]);
        }
    }
    wpt_scratch_release(scratch, mark);
    return status;
}
