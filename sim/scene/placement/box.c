/* Uniform in a box whose centre is channel.distance ahead of the array. With no depth it is a wall
 * that faces the array, or the floor under an array on the ceiling. */
#include "sim/scene/model.h"

static bearing place_in_box(const stage *set, dice receiver)
{
    const grid_point *at = set->point;
    const double x = random_uniform(receiver, STREAM_PLACEMENT, 0) - 0.5;
    const double y = random_uniform(receiver, STREAM_PLACEMENT, 1) - 0.5;
    const double z = random_uniform(receiver, STREAM_PLACEMENT, 2) - 0.5;
    return bearing_of(
        (vector3){at->distance_m + x * at->depth_m, y * at->width_m, z * at->height_m});
}

static double clamp(double value_m, double centre_m, double side_m)
{
    return fmax(centre_m - side_m / 2, fmin(centre_m + side_m / 2, value_m));
}

static vector3 nearest_in_box(const stage *set, vector3 to_m)
{
    const grid_point *at = set->point;
    return (vector3){clamp(to_m.x, at->distance_m, at->depth_m), clamp(to_m.y, 0, at->width_m),
                     clamp(to_m.z, 0, at->height_m)};
}

const scene_model BOX_PLACEMENT = {
    "box", "channel.distance placement.depth placement.width placement.height",
    .place = place_in_box, .nearest = nearest_in_box, .clearance_key = "placement.depth"};
