/* The curve is linear in qmax, so for each shape the best qmax has a closed form and the search
 * runs over two numbers: log(a Q) and b / Q, with Q the table's largest input. A grid of shapes
 * gives the starts, and GSL's Levenberg-Marquardt method refines the best few. */
#include "sim/fit/sigmoid_fit.h"

#include "sim/util/memory.h"

#include <gsl/gsl_multifit_nlinear.h>
#include <math.h>
#include <stdlib.h>

enum { SHAPE_NUMBERS = 2, LEAST_INPUTS = 4, STEEPNESSES = 15, TURNING_POINTS = 24 };
enum { MAX_ITERATIONS = 300, MOST_SEARCHED_POINTS = 400 };

/* Past these limits on a Q, and on how far a b lies outside [0, a Q], the curve changes over the
 * table by less than a measurement shows, while qmax or b would run off. */
static const double LEAST_STEEPNESS = 1e-3, MOST_STEEPNESS = 1e9, MOST_OFFSET = 15;
static const double TOLERANCE = 1e-12;

typedef struct {
    double numbers[SHAPE_NUMBERS];
} shape;

/* Every `stride`th point of a table, ending with its last. */
typedef struct {
    const rectifier_table *measured;
    size_t stride, count;
    double *residuals; /* over the largest output */
    double dc_scale_mw;
} sample;

double sigmoid_dc_mw(const sigmoid *curve, double rf_mw)
{
    return -curve->qmax_mw * expm1(-curve->a_per_mw * rf_mw) /
           (1 + exp(-curve->a_per_mw * (rf_mw - curve->b_mw)));
}

static size_t point_index(const sample *points, size_t i)
{
    return points->measured->points - 1 - (points->count - 1 - i) * points->stride;
}

static double rf_scale_mw(const sample *points)
{
    return points->measured->rf_mw[points->measured->points - 1];
}

/* The best curve of this shape. Writes its residuals, and returns the sum of their squares. */
static double project(const sample *points, shape form, sigmoid *curve)
{
    const double *rf_mw = points->measured->rf_mw, *dc_mw = points->measured->dc_mw;
    const double a = fmin(fmax(exp(form.numbers[0]), LEAST_STEEPNESS), MOST_STEEPNESS);
    const double b = fmin(fmax(form.numbers[1], -MOST_OFFSET / a), 1 + MOST_OFFSET / a);
    *curve = (sigmoid){1, a / rf_scale_mw(points), b * rf_scale_mw(points)};
    double *values = points->residuals, product = 0, norm = 0, squares = 0;
    for (size_t i = 0; i < points->count; i++) {
        values[i] = sigmoid_dc_mw(curve, rf_mw[point_index(points, i)]);
        product += values[i] * dc_mw[point_index(points, i)];
        norm += values[i] * values[i];
    }
    curve->qmax_mw = fmax(product / norm, 0);
    for (size_t i = 0; i < points->count; i++) {
        values[i] =
            (curve->qmax_mw * values[i] - dc_mw[point_index(points, i)]) / points->dc_scale_mw;
        squares += values[i] * values[i];
    }
    return squares;
}

static double misfit(const sample *points, shape form)
{
    sigmoid curve;
    return project(points, form, &curve);
}

/* GSL's unknowns are offsets from the start, with b in units of the start's 1 / a. */
typedef struct {
    const sample *points;
    shape start;
} search;

static shape shape_at(const search *from, const gsl_vector *unknowns)
{
    const double *start = from->start.numbers;
    return (shape){{start[0] + gsl_vector_get(unknowns, 0) - 1,
                    start[1] + (gsl_vector_get(unknowns, 1) - 1) * exp(-start[0])}};
}

static int write_residuals(const gsl_vector *unknowns, void *context, gsl_vector *residuals)
{
    const search *from = context;
    misfit(from->points, shape_at(from, unknowns));
    const gsl_vector_view found = gsl_vector_view_array(from->points->residuals, residuals->size);
    return gsl_vector_memcpy(residuals, &found.vector);
}

/* GSL takes only steps that lower the misfit, so however it ends, its last point is its best. */
static shape refine(const sample *points, shape start)
{
    search from = {points, start};
    gsl_multifit_nlinear_fdf problem = {
        .f = write_residuals, .n = points->count, .p = SHAPE_NUMBERS, .params = &from};
    gsl_multifit_nlinear_parameters method = gsl_multifit_nlinear_default_parameters();
    method.fdtype = GSL_MULTIFIT_NLINEAR_CTRDIFF;
    method.scale = gsl_multifit_nlinear_scale_levenberg;
    method.h_df = 1e-5;
    gsl_multifit_nlinear_workspace *work =
        gsl_multifit_nlinear_alloc(gsl_multifit_nlinear_trust, &method, problem.n, problem.p);
    /* From 1, not 0: GSL's difference steps and tolerances are relative to the unknowns. */
    const gsl_vector_view ones = gsl_vector_view_array((double[]){1, 1}, SHAPE_NUMBERS);
    if (work && gsl_multifit_nlinear_init(&ones.vector, &problem, work) == GSL_SUCCESS) {
        int reason = 0;
        gsl_multifit_nlinear_driver(MAX_ITERATIONS, TOLERANCE, 0, 0, NULL, NULL, &reason, work);
        start = shape_at(&from, gsl_multifit_nlinear_position(work));
    }
    gsl_multifit_nlinear_free(work);
    return start;
}

static void keep_better(const sample *points, shape candidate, shape *best)
{
    if (misfit(points, candidate) < misfit(points, *best))
        *best = candidate;
}

/* For each steepness, refines the best of several turning points, which follow the table's inputs.
 */
static shape search_shapes(const sample *points)
{
    shape best = {{0, 0}};
    for (int step = 0; step < STEEPNESSES; step++) {
        shape start = {{step - 1, 0}};
        for (size_t i = 1; i <= TURNING_POINTS; i++) {
            const size_t at = point_index(points, i * (points->count - 1) / TURNING_POINTS);
            const double b = points->measured->rf_mw[at] / rf_scale_mw(points);
            keep_better(points, (shape){{step - 1, b}}, &start);
        }
        keep_better(points, refine(points, start), &best);
    }
    return best;
}

static sample sample_of(const rectifier_table *measured, size_t stride)
{
    sample points = {measured, stride, (measured->points + stride - 1) / stride, NULL, 0};
    points.residuals = allocate(points.count, sizeof(double));
    for (size_t i = 0; i < measured->points; i++)
        points.dc_scale_mw = fmax(points.dc_scale_mw, fabs(measured->dc_mw[i]));
    return points;
}

static bool check_table(const rectifier_table *measured, failure *why)
{
    size_t inputs = 0;
    bool delivers = false;
    for (size_t i = 0; i < measured->points; i++) {
        inputs += measured->rf_mw[i] > (i ? measured->rf_mw[i - 1] : 0);
        delivers |= measured->dc_mw[i] > 0;
    }
    if (inputs < LEAST_INPUTS)
        return fail_input(why, "a fit of three parameters needs %d different inputs, not %zu",
                          LEAST_INPUTS, inputs);
    return delivers || fail_input(why, "the DC power is never above zero");
}

bool sigmoid_fit_table(const rectifier_table *measured, sigmoid_fit *fit, failure *why)
{
    if (!check_table(measured, why))
        return false;
    const sample few = sample_of(measured, 1 + measured->points / MOST_SEARCHED_POINTS);
    const sample all = sample_of(measured, 1);
    *fit = (sigmoid_fit){0};
    const double squares = project(&all, refine(&all, search_shapes(&few)), &fit->curve);
    fit->rms_mw = all.dc_scale_mw * sqrt(squares / (double)all.count);
    fit->share_of_qmax = sigmoid_dc_mw(&fit->curve, rf_scale_mw(&all)) / fit->curve.qmax_mw;
    for (size_t i = 0; i < all.count; i++) {
        if (all.dc_scale_mw * fabs(all.residuals[i]) >= fit->worst_mw) {
            fit->worst_mw = all.dc_scale_mw * fabs(all.residuals[i]);
            fit->worst_rf_mw = measured->rf_mw[i];
        }
    }
    free(few.residuals);
    free(all.residuals);
    return (fit->curve.qmax_mw > 0 && isfinite(fit->rms_mw + fit->curve.a_per_mw)) ||
           fail_input(why, "no rising curve fits these points; check the columns and their units");
}
