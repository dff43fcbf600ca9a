/* Uniform over the area between two radii in the x-y plane, within a sector centred on +x. */
#include "sim/scene/model.h"

static bearing place_in_disc(const stage *set, dice receiver)
{
    const double inner_m = set->point->inner_radius_m, outer_m = set->point->radius_m;
    const double area_share = random_uniform(receiver, STREAM_PLACEMENT, 0);
    const double angle_share = random_uniform(receiver, STREAM_PLACEMENT, 1) - 0.5;
    return bearing_at_angle(
        sqrt(inner_m * inner_m + area_share * (outer_m * outer_m - inner_m * inner_m)),
        angle_share * radians(set->point->sector_deg));
}

/* The nearest angle within the sector, and then the nearest distance along it. */
static vector3 nearest_in_disc(const stage *set, vector3 to_m)
{
    const double edge_rad = radians(set->point->sector_deg) / 2;
    const double angle_rad = fmax(-edge_rad, fmin(edge_rad, atan2(to_m.y, to_m.x)));
    const double along_m = to_m.x * cos(angle_rad) + to_m.y * sin(angle_rad);
    return bearing_position_m(bearing_at_angle(
        fmax(set->point->inner_radius_m, fmin(set->point->radius_m, along_m)), angle_rad));
}

static bool check_radii(const stage *set, failure *why)
{
    return set->point->inner_radius_m <= set->point->radius_m ||
           config_refuse(set->conf, "placement.radius", why,
                         "%g m is less than placement.inner_radius, %g m", set->point->radius_m,
                         set->point->inner_radius_m);
}

const scene_model DISC_PLACEMENT = {"disc",
                                    "placement.inner_radius placement.radius placement.sector",
                                    check_radii,
                                    .place = place_in_disc,
                                    .nearest = nearest_in_disc,
                                    .clearance_key = "placement.inner_radius"};
