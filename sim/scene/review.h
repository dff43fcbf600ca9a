/* Looks over a config's scenes before any work. Its files must have been read. */
#ifndef SIM_SCENE_REVIEW_H
#define SIM_SCENE_REVIEW_H

#include "sim/scene/scene.h"

/* Refuses by key a scene that cannot be built, or in which a receiver can land on an antenna. */
bool scene_check(const grid_point *point, failure *why);
bool scene_check_grid(const config *conf, failure *why);

/* The place nearest to a point at which a receiver can be. */
vector3 scene_nearest_receiver_m(const stage *set, vector3 to_m);

#endif
