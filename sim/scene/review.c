#include "sim/scene/review.h"

#include "sim/util/memory.h"

static const double LEAST_CLEARANCE_M = 0.999e-3; /* 1 mm, the least channel.distance */

vector3 scene_nearest_receiver_m(const stage *set, vector3 to_m)
{
    const scene_model *placement = set->conf->placement;
    if (placement->nearest)
        return placement->nearest(set, to_m);
    vector3 nearest_m = {0};
    double least_m = INFINITY;
    for (size_t k = 0; k < set->receivers; k++) {
        const vector3 position_m = bearing_position_m(placement->place(set, (dice){.receiver = k}));
        const double distance_m = vector_length(vector_minus(position_m, to_m));
        if (distance_m < least_m) {
            least_m = distance_m;
            nearest_m = position_m;
        }
    }
    return nearest_m;
}

/* A list of places in the config stands in for the placement's usual key. */
static const char *clearance_key(const config *conf)
{
    static const char *const LISTS[] = {"channel.distances", "placement.positions"};
    for (size_t i = 0; i < COUNT_OF(LISTS) && !conf->positions[OF_RECEIVERS].path; i++)
        if (config_given(conf, LISTS[i]) && !conf->placement->nearest)
            return LISTS[i];
    return conf->placement->clearance_key;
}

static bool check_clear_of(const stage *set, vector3 antenna_m, failure *why)
{
    const vector3 receiver_m = scene_nearest_receiver_m(set, antenna_m);
    const bool is_on_ring =
        set->conf->sites != &FILE_SITES && vector_length(set->poses->site_m) > 0;
    return vector_length(vector_minus(receiver_m, antenna_m)) >= LEAST_CLEARANCE_M ||
           config_refuse(
               set->conf, clearance_key(set->conf), why,
               "a receiver can land on an antenna, at x = %.4g, y = %.4g, z = %.4g m; "
               "keep the receivers away from the array%s",
               antenna_m.x, antenna_m.y, antenna_m.z,
               is_on_ring ? ", or move the transmitters with array.ring_radius or array.ring_height"
                          : "");
}

static bool check_clearance(const stage *set, failure *why)
{
    const size_t step = set->point->wavefront == &PLANE_WAVEFRONT ? set->array_size : 1;
    for (size_t m = 0; m < set->antennas; m += step)
        if (!check_clear_of(set, stage_source_m(set, m), why))
            return false;
    return true;
}

static bool check_counts(const grid_point *point, failure *why)
{
    if (point->antennas % point->transmitters != 0)
        return config_refuse(point->conf, "system.transmitters", why,
                             "%u transmitters cannot have equal shares of the %u antennas, which "
                             "system.antennas counts for all of them",
                             point->transmitters, point->antennas);
    return point_channel_rows(point) <= WPT_MAX_RECEIVERS ||
           config_refuse(point->conf, "system.receiver_antennas", why,
                         "%u receivers would have %zu antennas in all; the limit is %d",
                         point->receivers, point_channel_rows(point), WPT_MAX_RECEIVERS);
}

bool scene_check(const grid_point *point, failure *why)
{
    const config *conf = point->conf;
    if (!check_counts(point, why))
        return false;
    stage set;
    stage_count(&set, point);
    const scene_model *const models[] = {conf->array, conf->sites, conf->placement,
                                         point->wavefront, conf->knowledge};
    for (size_t i = 0; i < COUNT_OF(models); i++)
        if (models[i] && models[i]->check && !models[i]->check(&set, why))
            return false;
    stage_init(&set, point);
    return conf->channel_path || check_clearance(&set, why);
}

bool scene_check_grid(const config *conf, failure *why)
{
    for (size_t i = 0; i < scene_count(conf); i++) {
        const grid_point point = scene_point_at(conf, i);
        if (!scene_check(&point, why))
            return false;
    }
    return true;
}
