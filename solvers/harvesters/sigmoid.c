/* The letter's harvester: f(q) = Qmax (s(q) - s(0)) / (1 - s(0)), s(q) = 1 / (1 + e^(-a (q - b))).
 * It is evaluated as Qmax s(q) (1 - e^(-a q)), the same function without the cancellation. */
#include "solvers/harvesters/harvester.h"

#include <float.h>
#include <math.h>

enum { QMAX = WPT_SIGMOID_QMAX, A = WPT_SIGMOID_A, B = WPT_SIGMOID_B };

/* f' = factor s (1 - s), with factor = Qmax a / (1 - s(0)). */
static double slope_factor(const wpt_harvester *harvester)
{
    const double *p = harvester->parameters;
    return p[QMAX] * p[A] * (1 + exp(-p[A] * p[B]));
}

static const char *prepare(wpt_harvester *harvester, const wpt_harvester_spec *spec)
{
    (void)spec;
    const double *p = harvester->parameters;
    if (p[QMAX] <= 0 || p[A] <= 0)
        return "the sigmoid needs qmax > 0 and a > 0";
    if (p[A] * p[B] < -500)
        return "the sigmoid needs a b >= -500; lower values change nothing";
    return NULL;
}

static double value(const wpt_harvester *harvester, double rf_mw)
{
    const double *p = harvester->parameters;
    return -p[QMAX] * expm1(-p[A] * rf_mw) / (1 + exp(-p[A] * (rf_mw - p[B])));
}

static double slope(const wpt_harvester *harvester, double rf_mw)
{
    const double *p = harvester->parameters;
    const double t = exp(-p[A] * fabs(rf_mw - p[B]));
    return slope_factor(harvester) * t / ((1 + t) * (1 + t));
}

/* f' = y has its root on the concave side at s = (1 + r) / 2, r = sqrt(1 - 4 c), c = y / factor.
 * There s / (1 - s) = s^2 / c. The root is rounded up: a steep f does all its rising between two
 * doubles, and the lower one would miss the peak. */
static double touch(const wpt_harvester *harvester, double y, double low_mw, double high_mw)
{
    const double *p = harvester->parameters;
    if (high_mw <= p[B])
        return low_mw;
    double c = y / slope_factor(harvester), log_c = log(c);
    if (!isnormal(c)) { /* the factor or the quotient is out of range */
        log_c = log(y) - log(p[QMAX]) - log(p[A]) - log1p(exp(-p[A] * p[B]));
        c = exp(log_c);
    }
    if (c >= 0.25)
        return low_mw;
    const double s = (1 + sqrt(1 - 4 * c)) / 2;
    const double root_mw = p[B] + (2 * log(s) - log_c) / p[A];
    return fmin(fmax(root_mw * (1 + 4 * DBL_EPSILON), low_mw), high_mw);
}

const wpt_harvester_type WPT_SIGMOID = {
    {.name = "sigmoid",
     .formula = "qmax (s(q) - s(0)) / (1 - s(0)), s(q) = 1 / (1 + exp(-a (q - b)))",
     .parameter_count = 3,
     .parameters = {[QMAX] = {"qmax", "mW", 10.73, "DC power at saturation"},
                    [A] = {"a", "/mW", 0.2308, "steepness"},
                    [B] = {"b", "mW", 5.365, "RF power at the turning point"}}},
    prepare,
    value,
    slope,
    touch};
