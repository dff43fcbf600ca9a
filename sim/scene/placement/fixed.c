/* The letter's ring, at the angles -5 pi / 12 + 2 pi k / K; or given distances and angles. */
#include "sim/scene/model.h"

static bearing place_fixed(const stage *set, dice receiver)
{
    const number_list *distances_m = &set->conf->distances_m, *angles_deg = &set->conf->angles_deg;
    const size_t k = receiver.receiver;
    const double ring_rad = -5 * M_PI / 12 + 2 * M_PI * (double)k / (double)set->receivers;
    return bearing_at_angle(distances_m->count ? distances_m->values[k] : set->point->distance_m,
                            angles_deg->count ? radians(angles_deg->values[k]) : ring_rad);
}

const scene_model FIXED_PLACEMENT = {"fixed", "channel.distance channel.distances channel.angles",
                                     .place = place_fixed, .clearance_key = "channel.distance"};
