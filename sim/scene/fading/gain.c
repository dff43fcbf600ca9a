#include "sim/scene/fading/gain.h"

double gain_at_1m(const stage *set)
{
    const grid_point *at = set->point;
    const bool free_space = isnan(at->reference_gain_db);
    const double reference_db =
        free_space ? 20 * log10(set->wavelength_m / (4 * M_PI)) : at->reference_gain_db;
    return pow(10, (reference_db + at->tx_gain_dbi + at->rx_gain_dbi) / 10);
}

/* 2 (b + 1) cos^b of the angle from +x, and nothing behind: its mean over the sphere is 1. */
static double element_gain(const stage *set, vector3 direction)
{
    if (isnan(set->point->element_pattern))
        return 1;
    const double b = set->point->element_pattern;
    return direction.x < 0 ? 0 : 2 * (b + 1) * pow(direction.x, b);
}

double path_gain(const stage *set, bearing to)
{
    return set->gain_at_1m * pow(to.distance_m, -set->point->path_loss_exponent) *
           element_gain(set, to.direction);
}
