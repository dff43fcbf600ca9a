/* Where an array stands and how it is turned. In its own frame it is centred on the origin and
 * faces +x. */
#ifndef SIM_SCENE_POSE_H
#define SIM_SCENE_POSE_H

#include "sim/scene/geometry.h"

typedef struct {
    vector3 site_m;
    vector3 ahead, left, up; /* its x, y and z */
    bool is_moved;           /* false if its frame is the scene's */
} pose;

/* Upright and facing the origin, and then turned about the vertical from +x towards +y. An array on
 * the origin faces +x, and one above or below it has its rows along y. */
pose pose_facing_origin(vector3 site_m, double rotation_rad);

/* From the array's frame to the scene's, and back. */
vector3 pose_to_scene_m(const pose *array, vector3 own_m);
bearing pose_bearing(const pose *array, bearing in_scene);

#endif
