/* A grid point: one value for each key that can be swept, and the config that has all the others.
 * A number is NaN where its key does not apply, or has a word such as "off" in its place. */
#ifndef SIM_CONFIG_POINT_H
#define SIM_CONFIG_POINT_H

#include "sim/util/failure.h"
#include "solvers/wptsim.h"

#include <math.h>

typedef struct config config;           /* sim/config/config.h */
typedef struct scene_model scene_model; /* sim/scene/model.h */

typedef enum { INTERPOLATION_CUBIC, INTERPOLATION_LINEAR } table_interpolation;

enum { MAX_OWN_PARAMETERS = 32 };

typedef struct {
    const config *conf;
    uint32_t case_index; /* in its study */
    uint32_t antennas;   /* of all the transmitters */
    uint32_t receivers;
    uint32_t transmitters;
    uint32_t receiver_antennas; /* of each */

    double spacing; /* in wavelengths */
    double rows;    /* NaN for a square */
    double ring_radius_m, ring_height_m, rotation_deg;
    double distance_m, inner_radius_m, radius_m, sector_deg, depth_m, width_m, height_m;

    double rician_factor_db; /* -inf is Rayleigh, +inf line of sight */
    double path_loss_exponent;
    double reference_gain_db; /* NaN in free space */
    double tx_gain_dbi, rx_gain_dbi;
    double frequency_mhz;
    const scene_model *wavefront; /* NULL under channel.file */
    double element_pattern;
    double shadowing_db;
    double path_gain_db; /* scales the channels of a file */
    double csi_error_db;

    double harvester[WPT_MAX_PARAMETERS]; /* in the order of the model's list */
    table_interpolation interpolation;
    wpt_limit limit;
    wpt_signals signals;
    wpt_combining combining;
    double demand_mw, energy_mj; /* at most one of them is a number */
    double duration_s;
    double power_dbm, mean_power_dbm;

    double gradient_slots, phase_bits;
    wpt_settings solver; /* with the seed; set .realization before each solve */
    double own_parameters[MAX_OWN_PARAMETERS]; /* of users' schemes: see own_scheme.h */
} grid_point;

static inline size_t point_antennas(const grid_point *point)
{
    return point->antennas;
}

static inline size_t point_receivers(const grid_point *point)
{
    return point->receivers;
}

/* A row for each antenna of each receiver. */
static inline size_t point_channel_rows(const grid_point *point)
{
    return point_receivers(point) * point->receiver_antennas;
}

static inline size_t point_channel_entries(const grid_point *point)
{
    return point_channel_rows(point) * point_antennas(point);
}

/* The mean DC power that each receiver asks for, as such or as an energy within the block. */
static inline double point_demand_mw(const grid_point *point)
{
    return isnan(point->energy_mj) ? point->demand_mw : point->energy_mj / point->duration_s;
}

/* Whether schemes compete for the least power, and not for the highest value. */
static inline bool point_has_demand(const grid_point *point)
{
    return !isnan(point_demand_mw(point));
}

static inline bool point_has_mean_power(const grid_point *point)
{
    return !isnan(point->mean_power_dbm);
}

/* As the library calls it. */
const char *point_harvester_name(const grid_point *point);

double point_power_w(const grid_point *point); /* the peak */
double point_mean_power_w(const grid_point *point);

/* The most that a demand may take: the mean power if it has a limit, and else the peak. */
double point_budget_w(const grid_point *point);

static inline wpt_problem point_problem(const grid_point *point, const wpt_complex *channels,
                                        const wpt_harvester *harvester)
{
    return (wpt_problem){point_receivers(point), point_antennas(point), channels,
                         point_power_w(point), harvester};
}

/* What the config adds to the letter's problem, for every solve, check and score at a point. The
 * caller destroys them. */
wpt_options *point_options(const grid_point *point);

/* The caller destroys it. NULL on failure. */
wpt_harvester *point_harvester(const grid_point *point, failure *why);

/* The bound needs the multi-beam solve. Where that is large and every scheme is a closed form or
 * a linear program, the bound would be nearly the whole cost, and is left NaN. */
bool point_skips_bound(const grid_point *point);

/* "antennas=4 receivers=30 power_dbm=38", and any other swept key. A new string. */
char *point_describe(const grid_point *point);

#endif
