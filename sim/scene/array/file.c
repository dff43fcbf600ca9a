/* Antennas wherever a file puts them. Fewer antennas are the first of them. */
#include "sim/scene/model.h"

static array_element listed_antenna(const stage *set, size_t m)
{
    return (array_element){.position_m =
                               vector_at(set->conf->positions[OF_ANTENNAS].xyz_m.values, m)};
}

static bool check_listed(const stage *set, failure *why)
{
    if (3 * set->array_size > set->conf->positions[OF_ANTENNAS].xyz_m.count)
        return config_refuse(set->conf, "array.file", why, "an antenna has no position");
    return set->point->wavefront == &SPHERICAL_WAVEFRONT ||
           config_refuse(set->conf, "channel.wavefront", why,
                         "the antennas of array.file need a spherical wavefront");
}

const scene_model FILE_ARRAY = {"file", "array.file array.variable array.positions", check_listed,
                                .antenna = listed_antenna};
