/* The relaxation of a box, one box a lane. Each row mixes its sample points (x_j, v_j) with
 * probabilities p, which makes its value their concave hull:
 *
 *     maximize sum p v   subject to   sum_j p_j = 1 and sum_j p_j x_j = A(S), for each row;
 *     minimize sum t     subject to   z_j = t - v_j - y x_j >= 0 and A*(y) positive semidefinite.
 *
 * A group's points run from 0 to its limit, and their value is the price of the power unused. The
 * interior-point method keeps the dual feasible, so it can stop at any time; for an empty box the
 * dual just keeps falling. */
#include "solvers/vector/cone.h"
#include "solvers/vector/routines.h"
#include "solvers/vector/triangle.h"

enum { J = WPT_SAMPLES };

/* A lane that will not get down to 1 stops once it is nearly feasible, with a duality gap of this
 * share of its excess. */
static const double GAP_SHARE = 0.25, SQUARED_RESIDUAL = 1e-5;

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
    vec *kept_y;     /* [shape.rows] and [D][D]: the last iterate of each lane that counts */
    cvec *kept_S;
} relaxation;

/* A row on the central path, at its price. */
static void center(hull *row, const vec *value, vec mu)
{
    vec top = splat(-INFINITY), total = {0};
    for (size_t j = 0; j < J; j++)
        top = greater(row->z[j] = value[j] + row->y * row->x[j], top);
    row->t = top + 2 * mu;
    for (size_t j = 0; j < J; j++) {
        row->z[j] = row->t - row->z[j];
        total += row->p[j] = 1 / row->z[j];
    }
    for (size_t j = 0; j < J; j++)
        row->p[j] *= 1 / total;
}

/* From the prices given, with those of the limits raised into the cone. */
static void start(const relaxation *r, const wpt_relaxation *task, size_t first)
{
    const size_t K = r->shape.net.rectifiers, R = cone_rows(&r->shape);
    vec mu = {0};
    for (size_t lane = 0; lane < LANES; lane++)
        mu[lane] = task->doubt[first + lane] / (double)R;
    for (size_t k = 0; k < R; k++) {
        hull *row = &r->rows[k];
        vec value[J] = {{0}};
        for (size_t lane = 0; lane < LANES; lane++)
            row->y[lane] = task->price[(first + lane) * R + k];
        for (size_t j = 0; j < J; j++) {
            row->x[j] = splat((double)j / (double)((J - 1) * r->shape.net.groups));
            value[j] = task->energy_price * (1 / (double)r->shape.net.groups - row->x[j]);
            for (size_t lane = 0; k < K && lane < LANES; lane++) {
                const wpt_sample sample = task->samples[((first + lane) * K + k) * J + j];
                row->x[j][lane] = sample.share;
                value[j][lane] = sample.value;
            }
        }
        r->kept_y[k] = row->y =
            k < K ? -row->y : greater(row->y, splat(0)) + task->energy_price + 4 * mu;
        center(row, value, mu);
    }
    cone_combine(&r->shape, r->kept_y, r->pair.Z);
    cone_invert(&r->shape, r->pair.Z, r->pair.S);
    const vec trace = cone_trace(&r->shape, r->pair.S);
    for (size_t i = 0; i < r->shape.size; i++)
        r->kept_S[i] = r->pair.S[i] = scaled(1 / trace, r->pair.S[i]);
}

/* Returns the sum of the squared primal residuals. */
static vec linearize(const relaxation *r)
{
    vec infeasibility = {0};
    cone_measure(&r->shape, r->pair.S, r->x);
    for (size_t k = 0; k < cone_rows(&r->shape); k++) {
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
    const size_t R = cone_rows(&r->shape);
    cone_measure(&r->shape, r->pair.target, r->dy);
    for (size_t k = 0; k < R; k++) {
        const hull *row = &r->rows[k];
        r->dy[k] += r->x[k];
        for (size_t j = 0; j < J; j++)
            r->dy[k] -= row->p[j] * row->x[j] + (row->x[j] - row->mean) * row->aim[j];
    }
    triangle_solve(r->shape.rows, r->pair.factor, r->dy);
    cone_direct(&r->shape, &r->pair, r->dy);

    vec primal_rate = splat(share), dual_rate = splat(share);
    for (size_t k = 0; k < R; k++) {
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
    for (const hull *row = r->rows; row < r->rows + cone_rows(&r->shape); row++)
        for (size_t j = 0; j < J; j++)
            gap += (row->p[j] + step.primal * row->dp[j]) * (row->z[j] + step.dual * row->dz[j]);
    return gap;
}

static void correct(const relaxation *r, vec mu)
{
    cone_correct(&r->shape, &r->pair, mu);
    for (hull *row = r->rows; row < r->rows + cone_rows(&r->shape); row++)
        for (size_t j = 0; j < J; j++)
            row->aim[j] += (mu - row->dp[j] * row->dz[j]) / row->z[j];
}

/* Returns the dual objective. */
static vec advance(const relaxation *r, step_lengths step)
{
    vec objective = {0};
    cone_advance(&r->shape, &r->pair, step);
    for (size_t k = 0; k < cone_rows(&r->shape); k++) {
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

static void keep(const relaxation *r, mask active)
{
    for (size_t k = 0; k < cone_rows(&r->shape); k++)
        r->kept_y[k] = choose(active, r->rows[k].y, r->kept_y[k]);
    for (size_t i = 0; i < r->shape.size; i++)
        r->kept_S[i] = choose_complex(active, r->pair.S[i], r->kept_S[i]);
}

/* A lane's result is kept for as long as it is active. What it computes afterwards is ignored. */
static void iterate(const relaxation *r, const wpt_relaxation *task)
{
    const double pairs = (double)(r->shape.net.dimension + cone_rows(&r->shape) * J);
    mask active = ~(mask){0};

    for (int i = 0; i < task->iterations && any_lane(active); i++) {
        const vec infeasibility = linearize(r);
        const step_lengths affine = find_direction(r, 1, 0.1);
        const vec gap = gap_after(r, (step_lengths){{0}, {0}});
        const vec shrink = lesser(gap_after(r, affine) / gap, splat(1));
        correct(r, shrink * shrink * gap / pairs);
        const step_lengths step = find_direction(r, 0.95, 0.04);
        const vec left = gap_after(r, step), objective = advance(r, step);
        active &= objective > -1e30;
        keep(r, active);
        const vec excess = objective - 1, rest = 1 - step.primal;
        active &= (excess > 0) &
                  ((left > excess * GAP_SHARE) | (rest * rest * infeasibility > SQUARED_RESIDUAL));
        active &= gap > 1e-10;
    }
}

/* Lowers the limits' prices to the edge of the cone, and scales S to the limits; only down, if
 * power has a price. */
static void finish(const relaxation *r, const wpt_relaxation *task, size_t first)
{
    const size_t K = r->shape.net.rectifiers, D = r->shape.net.dimension, R = cone_rows(&r->shape);
    const cone *pair = &r->pair;
    vec load = splat(task->energy_price > 0 ? 1 : 0);
    cone_combine(&r->shape, r->kept_y, pair->Z);
    cone_invert(&r->shape, pair->Z, pair->inverse);
    for (size_t i = 0; i < r->shape.size; i++)
        pair->dZ[i] = (cvec){{0}, {0}};
    cone_scale_and_shift(&r->shape, splat(1), splat(-1), pair->dZ);
    const vec squares = real_dot(r->shape.size, pair->inverse, pair->inverse);
    const vec most = cone_trace(&r->shape, pair->inverse) / squares;
    const vec slack = cone_longest_step(&r->shape, pair->Z, pair->dZ, most, 1e-3);

    cone_measure(&r->shape, r->kept_S, r->x);
    for (size_t k = K; k < R; k++)
        load = greater(r->x[k] * (double)r->shape.net.groups, load);
    for (size_t i = 0; i < r->shape.size; i++)
        pair->S[i] = scaled(1 / load, r->kept_S[i]);
    for (size_t lane = 0, box = first; lane < LANES; lane++, box++) {
        for (size_t k = 0; k < K; k++) {
            task->price[box * R + k] = -r->kept_y[k][lane];
            task->share[box * K + k] = r->x[k][lane] / load[lane];
        }
        for (size_t k = K; k < R; k++)
            task->price[box * R + k] = r->kept_y[k][lane] - slack[lane] - task->energy_price;
        cone_read(&r->shape, pair->S, lane, task->covariance + box * D * D);
    }
}

wpt_status relax(const wpt_relaxation *task, wpt_scratch *scratch)
{
    const wpt_instance *instance = task->instance;
    const size_t mark = scratch->used;
    relaxation r = {.shape = cone_shape_take(&instance->net, scratch)};
    cone pair = {0}; /* given &r.pair, clang's analyzer forgets the rest of r */
    cones_take(&r.shape, 1, &pair, scratch);
    r.pair = pair;
    r.rows = WPT_TAKE(scratch, cone_rows(&r.shape), hull);
    r.x = WPT_TAKE(scratch, r.shape.rows, vec);
    r.d = WPT_TAKE(scratch, r.shape.rows, vec);
    r.dy = WPT_TAKE(scratch, r.shape.rows, vec);
    r.kept_y = WPT_TAKE(scratch, r.shape.rows, vec);
    r.kept_S = WPT_TAKE(scratch, r.shape.size, cvec);
    const wpt_status status = scratch->failed ? WPT_NO_MEMORY : WPT_OK;
    for (size_t first = 0; status == WPT_OK && first < WPT_BOXES; first += LANES) {
        start(&r, task, first);
        iterate(&r, task);
        finish(&r, task, first);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}
