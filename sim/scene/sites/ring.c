/* Transmitters at equal steps round a horizontal ring, from +x towards +y. */
#include "sim/scene/model.h"

static vector3 ring_site_m(const stage *set, size_t transmitter)
{
    const double angle_rad = 2 * M_PI * (double)transmitter / (double)set->transmitters;
    const double radius_m = set->point->ring_radius_m;
    return (vector3){radius_m * cos(angle_rad), radius_m * sin(angle_rad),
                     set->point->ring_height_m};
}

const scene_model RING_SITES = {"ring", "array.ring_radius array.ring_height",
                                .site_m = ring_site_m};

/* A single transmitter stays at the origin, as in the letter. */
static vector3 default_site_m(const stage *set, size_t transmitter)
{
    return set->transmitters == 1 ? (vector3){0, 0, 0} : ring_site_m(set, transmitter);
}

const scene_model DEFAULT_SITES = {"auto", "array.ring_radius array.ring_height",
                                   .site_m = default_site_m};
