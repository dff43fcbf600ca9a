/* A problem as JSON, for `problems`, `solve --json` and `solve --proof`. */
#ifndef SIM_RUN_PROBLEM_JSON_H
#define SIM_RUN_PROBLEM_JSON_H

#include "sim/scene/scene.h"

#include <jansson.h>

json_t *encode_list(size_t count, const double *values);

/* Sets those of transmitters, signals, receiver_antennas, combining and mean_power_w that apply. */
void encode_network(json_t *object, const grid_point *point);

/* power_w, limit, harvester, channels, the network, and any weights and demand_mw. */
json_t *encode_problem(const grid_point *point, const wpt_complex *channels);

/* Under an estimate whose statistics are known: sets channel_mean and channel_variance. */
void encode_uncertainty(json_t *object, const grid_point *point, const scene_draw *drawn);

/* Sets antenna_position_m and receiver_position_m. */
void encode_positions(json_t *object, const stage *set, const grid_point *point,
                      const vector3 *receiver_position_m);

#endif
