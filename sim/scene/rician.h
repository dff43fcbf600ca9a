/* The letter's channels: a uniform linear array under Rician fading.
 *
 *   h_k[m] = sqrt(g_k) (sqrt(Kr / (1 + Kr)) exp(i m theta_k) + sqrt(1 / (1 + Kr)) n_k[m])
 *   theta_k = -2 pi spacing sin(phi_k),   n_k[m] ~ CN(0, 1) */
#ifndef SIM_SCENE_RICIAN_H
#define SIM_SCENE_RICIAN_H

#include "sim/config/grid.h"

/* n_k[m]: a function of these four numbers alone. */
wpt_complex rician_scatter(uint64_t seed, uint64_t realization, size_t receiver, size_t antenna);

/* phi_k: from channel.angles, or else -5 pi / 12 + 2 pi k / K, with k from 0. */
double rician_angle_rad(const config *conf, const grid_point *point, size_t receiver);

/* Writes channels[receivers][antennas]. */
void rician_draw(const config *conf, const grid_point *point, uint64_t realization,
                 wpt_complex *channels);

#endif
