/* Rician fading under log-normal shadowing, with the factor R and a deviation of sigma dB:
 *
 *   h[m] = s amplitude[m] (sqrt(R / (1 + R)) exp(i phase[m]) + sqrt(1 / (1 + R)) n[m])
 *   n[m] ~ CN(0, 1),   s^2 = 10^(sigma z / 10),   z ~ N(0, 1)
 *
 * A receiver has one z for each transmitter. */
#ifndef SIM_SCENE_FADING_RICIAN_H
#define SIM_SCENE_FADING_RICIAN_H

#include "sim/scene/model.h"

/* Writes the entries[antennas] of one antenna of a receiver, without the rays' first phase. */
void rician_fade(const stage *set, const rays *way, dice receiver, channel_entry *entries);

#endif
