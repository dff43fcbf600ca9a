#include "sim/summary/number.h"

#include <math.h>
#include <stdio.h>

number_text show_power(double power_mw)
{
    number_text shown = {"-"};
    if (power_mw == 0 || power_mw >= 0.1)
        snprintf(shown.text, sizeof shown.text, "%.4f", power_mw);
    else if (!isnan(power_mw))
        snprintf(shown.text, sizeof shown.text, "%#.4g", power_mw);
    return shown;
}

/* Where multi-beam harvests almost nothing, gains are huge, and drop digits to fit their column. */
static const double WHOLE_FROM_PCT = 1e3, EXPONENT_FROM_PCT = 1e6;

number_text show_gain(double gain_pct)
{
    const number_text size = show_points(fabs(gain_pct));
    if (!(fabs(gain_pct) >= 0.005))
        return size;
    number_text shown;
    snprintf(shown.text, sizeof shown.text, "%c%.30s", gain_pct < 0 ? '-' : '+', size.text);
    return shown;
}

number_text show_points(double half_width_pct)
{
    number_text shown = {"-"};
    if (fabs(half_width_pct) >= EXPONENT_FROM_PCT)
        snprintf(shown.text, sizeof shown.text, "%.1e", half_width_pct);
    else if (!isnan(half_width_pct))
        snprintf(shown.text, sizeof shown.text, "%.*f", half_width_pct < WHOLE_FROM_PCT ? 2 : 0,
                 half_width_pct);
    return shown;
}

static double round_power(double power_mw, double (*to_whole)(double))
{
    if (!(power_mw > 1e-300))
        return power_mw;
    const double scale = pow(10, fmax(4, 3 - floor(log10(power_mw))));
    return to_whole(power_mw * scale) / scale;
}

double round_power_up(double power_mw)
{
    return round_power(power_mw, ceil);
}

double round_power_down(double power_mw)
{
    return round_power(power_mw, floor);
}

double round_percent_up(double value_pct)
{
    if (value_pct < WHOLE_FROM_PCT || !isfinite(value_pct))
        return ceil(value_pct * 100) / 100;
    const double step = value_pct < EXPONENT_FROM_PCT ? 1 : pow(10, floor(log10(value_pct)) - 1);
    return ceil(value_pct / step) * step;
}

number_text show_field(double value)
{
    number_text shown = {"nan"};
    if (!isnan(value))
        snprintf(shown.text, sizeof shown.text, "%.15g", value);
    return shown;
}
