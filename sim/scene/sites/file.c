/* Transmitters wherever a file puts them. Fewer transmitters are the first of them. */
#include "sim/scene/model.h"

static vector3 listed_site_m(const stage *set, size_t transmitter)
{
    return vector_at(set->conf->positions[OF_SITES].xyz_m.values, transmitter);
}

static bool check_listed(const stage *set, failure *why)
{
    return 3 * set->transmitters <= set->conf->positions[OF_SITES].xyz_m.count ||
           config_refuse(set->conf, "array.sites", why, "a transmitter has no position");
}

const scene_model FILE_SITES = {"file", "array.site_file array.site_variable array.site_positions",
                                check_listed, .site_m = listed_site_m};
