#include "sim/scene/rician.h"

#include <Random123/philox.h>
#include <complex.h>
#include <math.h>

static wpt_complex phasor(double angle_rad)
{
    return cos(angle_rad) + sin(angle_rad) * I;
}

/* Uniform on (0, 1), from 52 bits. */
static double uniform(uint32_t high, uint32_t low)
{
    return ((double)(((uint64_t)high << 32 | low) >> 12) + 0.5) * 0x1p-52;
}

/* Philox turns the seed (its key) and the indices (its counter) into 128 independent bits. Of a
 * CN(0, 1) value, the squared modulus is exponential and the phase is uniform. */
wpt_complex rician_scatter(uint64_t seed, uint64_t realization, size_t receiver, size_t antenna)
{
    const philox4x32_key_t key = {{(uint32_t)seed, (uint32_t)(seed >> 32)}};
    const philox4x32_ctr_t counter = {{(uint32_t)realization, (uint32_t)(realization >> 32),
                                       (uint32_t)receiver, (uint32_t)antenna}};
    const philox4x32_ctr_t bits = philox4x32(counter, key);
    return sqrt(-log(uniform(bits.v[0], bits.v[1]))) *
           phasor(2 * M_PI * uniform(bits.v[2], bits.v[3]));
}

double rician_angle_rad(const config *conf, const grid_point *point, size_t receiver)
{
    if (conf->angles_deg.count)
        return conf->angles_deg.values[receiver] * M_PI / 180;
    return -5 * M_PI / 12 + 2 * M_PI * (double)receiver / point->at[AXIS_RECEIVERS];
}

static double path_gain(const config *conf, const grid_point *point, size_t receiver)
{
    const double *at = point->at;
    const double distance_m =
        conf->distances_m.count ? conf->distances_m.values[receiver] : at[AXIS_DISTANCE_M];
    const double gain_db = at[AXIS_REFERENCE_GAIN_DB] + at[AXIS_TX_GAIN_DBI] + at[AXIS_RX_GAIN_DBI];
    return pow(10, gain_db / 10) * pow(distance_m, -at[AXIS_PATH_LOSS_EXPONENT]);
}

void rician_draw(const config *conf, const grid_point *point, uint64_t realization,
                 wpt_complex *channels)
{
    /* In this form both shares hold at Kr = 0 and at infinity. */
    const double factor_db = point->at[AXIS_RICIAN_FACTOR_DB];
    const double direct = sqrt(1 / (1 + pow(10, -factor_db / 10)));
    const double scattered = sqrt(1 / (1 + pow(10, factor_db / 10)));
    const size_t antennas = point_antennas(point);
    for (size_t k = 0; k < point_receivers(point); k++) {
        const double amplitude = sqrt(path_gain(conf, point, k));
        const double theta =
            -2 * M_PI * point->at[AXIS_SPACING] * sin(rician_angle_rad(conf, point, k));
        for (size_t m = 0; m < antennas; m++)
            channels[k * antennas + m] =
                amplitude * (direct * phasor((double)m * theta) +
                             scattered * rician_scatter(conf->settings.seed, realization, k, m));
    }
}
