#include "sim/scene/fading/gain.h"

double gain_at_1m(const stage *set)
{
    const double *at = set->at;
    const bool free_space = !axis_applies(&set->conf->axes[AXIS_REFERENCE_GAIN_DB]);
    const double reference_db =
        free_space ? 20 * log10(set->wavelength_m / (4 * M_PI)) : at[AXIS_REFERENCE_GAIN_DB];
    return pow(10, (reference_db + at[AXIS_TX_GAIN_DBI] + at[AXIS_RX_GAIN_DBI]) / 10);
}

/* 2 (b + 1) cos^b of the angle from +x, and nothing behind: its mean over the sphere is 1. */
static double element_gain(const stage *set, vector3 direction)
{
    if (!axis_applies(&set->conf->axes[AXIS_ELEMENT_PATTERN]))
        return 1;
    const double b = set->at[AXIS_ELEMENT_PATTERN];
    return direction.x < 0 ? 0 : 2 * (b + 1) * pow(direction.x, b);
}

double path_gain(const stage *set, site to)
{
    return set->gain_at_1m * pow(to.distance_m, -set->at[AXIS_PATH_LOSS_EXPONENT]) *
           element_gain(set, to.direction);
}
