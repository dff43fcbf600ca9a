/* The relaxation of a box, one box a lane. Each row mixes its sample points (x_j, v_j) with
 * probabilities p, which makes its value their concave hull:
 *
 *     maximize sum p v   subject to   sum_j p_j = 1 and sum_j p_j x_j = A(S), for each row;
 *     minimize sum t     subject to   z_j = t - v_j - y x_j >= 0 and A*(y) positive semidefinite.
 *
 * The trace's points are 0 and 1, of no value. The interior-point method keeps the dual feasible,
 * so it can stop at any time; for an empty box the dual just keeps falling. */
#include "solvers/vector/cone.h"
#include "solvers/vector/routines.h"
#include "solvers/vector/triangle.h"

enum { J = WPT_SAMPLES, MAX_ITERATIONS = 30 };

typedef struct {
    vec x[J], p[J], z[J], dp[J], dz[J], aim[J];
    vec y, t, dt;
    vec total, mean; /* the sum of p / z, and the mean of x under those weights */
} hull;

typedef struct {
    cone_shape shape;
    cone pair;
    hull *rows;
    vec *x, *d, *dy; /* [shape.rows] */
} relaxation;

static void start(const relaxation *r, const wpt_relaxation *task, size_t first)
{
    const size_t K = r->shape.receivers, D = r->shape.dimension;
    for (size_t k = 0; k <= K; k++) {
        hull *row = &r->rows[k];
        vec value[J] = {{0}};
        for (size_t j = 0; j < J; j++) {
            row->x[j] = splat((double)j / (J - 1));
            for (size_t lane = 0; k < K && lane < LANES; lane++) {
                const wpt_sample sample = task->samples[((first + lane) * K + k) * J + j];
                row->x[j][lane] = sample.share;
                value[j][lane] = sample.value;
            }
        }
        row->y = splat(k < K ? 0 : 1);
        row->t = value[J - 1] + row->y + 1 / (double)K;
        for (size_t j = 0; j < J; j++) {
            row->p[j] = splat(1.0 / J);
            row->z[j] = row->t - value[j] - row->y * row->x[j];
        }
    }
    for (size_t i = 0; i < D * D; i++) {
        r->pair.Z[i] = (cvec){splat(i % (D + 1) == 0), splat(0)};
        r->pair.S[i] = scaled(splat(1 / (double)(D + 1)), r->pair.Z[i]);
    }
}

/* Returns the sum of the squared primal residuals. */
static vec linearize(const relaxation *r)
{
    vec infeasibility = {0};
    cone_measure(&r->shape, r->pair.S, r->x);
    for (size_t k = 0; k <= r->shape.receivers; k++) {
        hull *row = &r->rows[k];
        vec weight[J], moment = {0}, residual = r->x[k];
        row->total = r->d[k] = splat(0);
        for (size_t j = 0; j < J; j++) {
            row->total += weight[j] = row->p[j] / row->z[j];
            moment += weight[j] * row->x[j];
            residual -= row->p[j] * row->x[j];
            row->aim[j] = -row->p[j];
        }
        row->mean = moment / row->total;
        for (size_t j = 0; j < J; j++)
            r->d[k] += weight[j] * (row->x[j] - row->mean) * (row->x[j] - row->mean);
        infeasibility += residual * residual;
    }
    cone_linearize(&r->shape, &r->pair, r->d);
    return infeasibility;
}

static step_lengths find_direction(const relaxation *r, double share, double precision)
{
    const size_t K = r->shape.receivers;
    cone_measure(&r->shape, r->pair.target, r->dy);
    for (size_t k = 0; k <= K; k++) {
        const hull *row = &r->rows[k];
        r->dy[k] += r->x[k];
        for (size_t j = 0; j < J; j++)
            r->dy[k] -= row->p[j] * row->x[j] + (row->x[j] - row->mean) * row->aim[j];
    }
    triangle_solve(r->shape.rows, r->pair.factor, r->dy);
    cone_direct(&r->shape, &r->pair, r->dy);

    vec primal_rate = splat(share), dual_rate = splat(share);
    for (size_t k = 0; k <= K; k++) {
        hull *row = &r->rows[k];
        vec aim = {0};
        for (size_t j = 0; j < J; j++)
            aim += row->aim[j];
        row->dt = row->mean * r->dy[k] + aim / row->total;
        for (size_t j = 0; j < J; j++) {
            row->dz[j] = row->dt - row->x[j] * r->dy[k];
            const vec rate = -row->dz[j] / row->z[j];
            row->dp[j] = row->aim[j] + row->p[j] * rate;
            primal_rate = greater(-row->dp[j] / row->p[j], primal_rate);
            dual_rate = greater(rate, dual_rate);
        }
    }
    const step_lengths edge =
        cone_limit(&r->shape, &r->pair, (step_lengths){1 / primal_rate, 1 / dual_rate}, precision);
    return (step_lengths){share * edge.primal, share * edge.dual};
}

static vec gap_after(const relaxation *r, step_lengths step)
{
    vec gap = cone_gap(&r->shape, &r->pair, step);
    for (const hull *row = r->rows; row <= r->rows + r->shape.receivers; row++)
        for (size_t j = 0; j < J; j++)
            gap += (row->p[j] + step.primal * row->dp[j]) * (row->z[j] + step.dual * row->dz[j]);
    return gap;
}

static void correct(const relaxation *r, vec mu)
{
    cone_correct(&r->shape, &r->pair, mu);
    for (hull *row = r->rows; row <= r->rows + r->shape.receivers; row++)
        for (size_t j = 0; j < J; j++)
            row->aim[j] += (mu - row->dp[j] * row->dz[j]) / row->z[j];
}

/* Returns the dual objective. */
static vec advance(const relaxation *r, step_lengths step)
{
    vec objective = {0};
    cone_advance(&r->shape, &r->pair, step);
    for (size_t k = 0; k <= r->shape.receivers; k++) {
        hull *row = &r->rows[k];
        row->y += step.dual * r->dy[k];
        objective += row->t += step.dual * row->dt;
        for (size_t j = 0; j < J; j++) {
            row->p[j] += step.primal * row->dp[j];
            row->z[j] += step.dual * row->dz[j];
        }
    }
    return objective;
}

static void read_lane(const relaxation *r, const wpt_relaxation *task, size_t first, size_t lane)
{
    const size_t K = r->shape.receivers, D = r->shape.dimension;
    for (size_t k = 0; k < K; k++)
        task->price[(first + lane) * K + k] = -r->rows[k].y[lane];
    cone_read(&r->shape, &r->pair, lane, task->covariance + (first + lane) * D * D);
}

/* A lane's result is read for as long as it is active. What it computes afterwards is ignored. */
static void iterate(const relaxation *r, const wpt_relaxation *task, size_t first)
{
    const double products = (double)(r->shape.dimension + (r->shape.receivers + 1) * J);
    mask active = ~(mask){0};

    for (int i = 0; i < MAX_ITERATIONS && any_lane(active); i++) {
        const vec infeasibility = linearize(r);
        const step_lengths affine = find_direction(r, 1, 0.1);
        const vec gap = gap_after(r, (step_lengths){{0}, {0}});
        const vec shrink = lesser(gap_after(r, affine) / gap, splat(1));
        correct(r, shrink * shrink * gap / products);
        const vec objective = advance(r, find_direction(r, 0.95, 0.04));
        active &= objective > -1e30;
        for (size_t lane = 0; lane < LANES; lane++)
            if (active[lane])
                read_lane(r, task, first, lane);
        const vec excess = objective - task->enough;
        active &= (excess > 0) & ((gap > excess / 2) | (infeasibility > 1e-6));
        active &= gap > 1e-10;
    }
}

wpt_status relax(const wpt_relaxation *task, wpt_scratch *scratch)
{
    const wpt_instance *instance = task->instance;
    const size_t mark = scratch->used;
    relaxation r = {.shape = cone_shape_take(instance->receivers, instance->dimension, false,
                                             instance->directions, scratch)};
    cones_take(&r.shape, 1, &r.pair, scratch);
    r.rows = WPT_TAKE(scratch, instance->receivers + 1, hull);
    r.x = WPT_TAKE(scratch, r.shape.rows, vec);
    r.d = WPT_TAKE(scratch, r.shape.rows, vec);
    r.dy = WPT_TAKE(scratch, r.shape.rows, vec);
    const wpt_status status = scratch->failed ? WPT_NO_MEMORY : WPT_OK;
    for (size_t first = 0; status == WPT_OK && first < WPT_BOXES; first += LANES) {
        start(&r, task, first);
        iterate(&r, task, first);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}
