#include "sim/scene/pose.h"

pose pose_facing_origin(vector3 site_m, double rotation_rad)
{
    const double across_m = hypot(site_m.x, site_m.y);
    const double heading_rad = rotation_rad + (across_m > 0 ? atan2(-site_m.y, -site_m.x) : 0);
    const double pitch_rad = atan2(-site_m.z, across_m);
    const double x = cos(heading_rad), y = sin(heading_rad);
    const double level = cos(pitch_rad), rise = sin(pitch_rad);
    return (pose){site_m,
                  {level * x, level * y, rise},
                  {-y, x, 0},
                  {-rise * x, -rise * y, level},
                  .is_moved = vector_length(site_m) > 0 || rotation_rad != 0};
}

vector3 pose_to_scene_m(const pose *array, vector3 own_m)
{
    if (!array->is_moved)
        return own_m;
    const vector3 x = array->ahead, y = array->left, z = array->up;
    return (vector3){array->site_m.x + vector_dot(own_m, (vector3){x.x, y.x, z.x}),
                     array->site_m.y + vector_dot(own_m, (vector3){x.y, y.y, z.y}),
                     array->site_m.z + vector_dot(own_m, (vector3){x.z, y.z, z.z})};
}

bearing pose_bearing(const pose *array, bearing in_scene)
{
    if (!array->is_moved)
        return in_scene;
    const vector3 way_m = vector_minus(bearing_position_m(in_scene), array->site_m);
    return bearing_of((vector3){vector_dot(way_m, array->ahead), vector_dot(way_m, array->left),
                                vector_dot(way_m, array->up)});
}
