/* The model's true channels alone. */
#ifndef SIM_SCENE_RICIAN_H
#define SIM_SCENE_RICIAN_H

#include "sim/scene/scene.h"

#include <string.h>

/* Writes channels[receivers][antennas]. */
static inline void rician_draw(const config *conf, const grid_point *point, uint64_t realization,
                               wpt_complex *channels)
{
    scene_draw drawn = scene_draw_model(conf, point, realization);
    memcpy(channels, drawn.channels,
           point_receivers(point) * point_antennas(point) * sizeof *channels);
    scene_draw_free(&drawn);
}

#endif
