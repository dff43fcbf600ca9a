/* Receivers wherever a file puts them. Fewer receivers are the first of them. */
#include "sim/scene/model.h"

static bearing place_listed(const stage *set, dice receiver)
{
    return bearing_of(
        vector_at(set->conf->positions[OF_RECEIVERS].xyz_m.values, receiver.receiver));
}

static bool check_listed(const stage *set, failure *why)
{
    return 3 * set->receivers <= set->conf->positions[OF_RECEIVERS].xyz_m.count ||
           config_refuse(set->conf, "placement.file", why, "a receiver has no position");
}

const scene_model FILE_PLACEMENT = {"file", "placement.file placement.variable placement.positions",
                                    check_listed, .place = place_listed,
                                    .clearance_key = "placement.file"};
