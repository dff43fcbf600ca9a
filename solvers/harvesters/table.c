/* Measured points joined by GSL's monotone cubics (Steffen's method), or by straight lines. The
 * curve starts at (0, 0) and is flat past the last point. The pieces are kept, since the bounds
 * need their roots. */
#include "solvers/harvesters/harvester.h"

#include <gsl/gsl_errno.h>
#include <gsl/gsl_interp.h>
#include <math.h>
#include <stdlib.h>

/* f(start + t) = c[0] + c[1] t + c[2] t^2 + c[3] t^3, up to the next piece's start. */
typedef struct {
    double start_mw;
    double c[4];
} piece;

typedef struct {
    size_t count;
    piece pieces[];
} curve;

static const char *check_points(const wpt_harvester_spec *spec)
{
    if (spec->points == 0 || !spec->rf_mw || !spec->dc_mw)
        return "the table has no points";
    for (size_t i = 0; i < spec->points; i++) {
        const double rf_mw = spec->rf_mw[i], dc_mw = spec->dc_mw[i];
        if (!isfinite(rf_mw) || !isfinite(dc_mw) || rf_mw < 0 || dc_mw < 0)
            return "a table's powers must be finite and not negative";
        if (rf_mw == 0 && dc_mw > 0)
            return "a table cannot give DC power for no RF power";
        if (i > 0 && (rf_mw <= spec->rf_mw[i - 1] || dc_mw < spec->dc_mw[i - 1]))
            return "a table's RF power must rise from point to point, and its DC power not fall";
    }
    return spec->dc_mw[spec->points - 1] > 0 ? NULL : "the table's DC power is zero everywhere";
}

/* Each piece is the Hermite cubic with GSL's slopes at its two ends. */
static bool join_by_cubics(curve *table, const double *x, const double *y)
{
    const size_t count = table->count;
    gsl_interp *spline =
        gsl_interp_alloc(count > 2 ? gsl_interp_steffen : gsl_interp_linear, count);
    const bool fitted = spline && gsl_interp_init(spline, x, y, count) == GSL_SUCCESS;
    for (size_t i = 0; fitted && i + 1 < count; i++) {
        const double width = x[i + 1] - x[i], chord = (y[i + 1] - y[i]) / width;
        const double left = gsl_interp_eval_deriv(spline, x, y, x[i], NULL);
        const double right = gsl_interp_eval_deriv(spline, x, y, x[i + 1], NULL);
        table->pieces[i] = (piece){x[i],
                                   {y[i], left, (3 * chord - 2 * left - right) / width,
                                    (left + right - 2 * chord) / (width * width)}};
    }
    table->pieces[count - 1] = (piece){x[count - 1], {y[count - 1]}};
    gsl_interp_free(spline);
    return fitted;
}

static bool join_by_lines(curve *table, const double *x, const double *y)
{
    for (size_t i = 0; i < table->count; i++) {
        const double chord = i + 1 < table->count ? (y[i + 1] - y[i]) / (x[i + 1] - x[i]) : 0;
        table->pieces[i] = (piece){x[i], {y[i], chord}};
    }
    return true;
}

static const char *prepare(wpt_harvester *harvester, const wpt_harvester_spec *spec)
{
    const char *fault = check_points(spec);
    if (fault)
        return fault;
    const size_t origin = spec->rf_mw[0] > 0, count = origin + spec->points;
    curve *table = harvester->state = malloc(sizeof *table + count * sizeof(piece));
    double *points = calloc(2 * count, sizeof *points);
    bool fitted = false;
    if (table && points) {
        table->count = count;
        for (size_t i = origin; i < count; i++) {
            points[i] = spec->rf_mw[i - origin];
            points[count + i] = spec->dc_mw[i - origin];
        }
        fitted = (harvester->type == &WPT_TABLE ? join_by_cubics : join_by_lines)(table, points,
                                                                                  points + count);
    }
    free(points);
    if (!fitted)
        return wpt_status_text(WPT_NO_MEMORY);
    for (const piece *p = table->pieces; p < table->pieces + count; p++)
        if (!isfinite(p->c[1] + p->c[2] + p->c[3]))
            return "a table's points are so close that the curve between them overflows";
    return NULL;
}

static const piece *piece_at(const wpt_harvester *harvester, double rf_mw)
{
    const curve *table = harvester->state;
    size_t low = 0, high = table->count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        if (table->pieces[middle].start_mw <= rf_mw)
            low = middle;
        else
            high = middle;
    }
    return &table->pieces[low];
}

static double piece_value(const piece *p, double rf_mw)
{
    const double t = rf_mw - p->start_mw;
    return p->c[0] + t * (p->c[1] + t * (p->c[2] + t * p->c[3]));
}

static double value(const wpt_harvester *harvester, double rf_mw)
{
    return piece_value(piece_at(harvester, rf_mw), rf_mw);
}

static double slope(const wpt_harvester *harvester, double rf_mw)
{
    const piece *p = piece_at(harvester, rf_mw);
    const double t = rf_mw - p->start_mw;
    return fmax(p->c[1] + t * (2 * p->c[2] + 3 * t * p->c[3]), 0);
}

/* Where the cubic's slope falls through y, by the form of the root that does not cancel. Not
 * finite if it never does. */
static double falling_root(const piece *p, double y)
{
    const double size = fabs(p->c[2]) + sqrt(fabs(p->c[3])) * sqrt(fabs(p->c[1] - y));
    const double bend = p->c[2] / size; /* so that no square leaves the range of a double */
    const double root = size * sqrt(bend * bend - 3 * (p->c[3] / size) * ((p->c[1] - y) / size));
    return p->start_mw +
           (p->c[2] <= 0 ? (p->c[1] - y) / (root - p->c[2]) : -(p->c[2] + root) / (3 * p->c[3]));
}

static double touch(const wpt_harvester *harvester, double y, double low_mw, double high_mw)
{
    const piece *last = piece_at(harvester, high_mw);
    double best_mw = low_mw, best = -INFINITY;
    for (const piece *p = piece_at(harvester, low_mw); p <= last; p++) {
        const double from_mw = fmax(p->start_mw, low_mw);
        const double to_mw = p < last ? p[1].start_mw : high_mw;
        const double candidates[] = {from_mw, falling_root(p, y)};
        for (size_t i = 0; i < 2; i++) {
            const double q = candidates[i], height = piece_value(p, q) - y * q;
            if (q >= from_mw && q <= to_mw && height > best) {
                best = height;
                best_mw = q;
            }
        }
    }
    return best_mw;
}

const wpt_harvester_type WPT_TABLE = {
    {.name = "table", .formula = "monotone cubics through measured points", .needs_table = true},
    prepare,
    value,
    slope,
    touch};

const wpt_harvester_type WPT_LINEAR_TABLE = {{.name = "linear-table",
                                              .formula = "straight lines through measured points",
                                              .needs_table = true},
                                             prepare,
                                             value,
                                             slope,
                                             touch};
