/* The letter's array: a line along y. Antenna 0 is at the +y end, which gives the letter's phases,
 * exp(-2 pi i m spacing sin(angle)). */
#include "sim/scene/model.h"

static array_element line_antenna(const stage *set, size_t m)
{
    const double pitch_m = set->point->spacing * set->wavelength_m;
    const double middle = (double)(set->array_size - 1) / 2;
    return (array_element){.position_m = {0, (middle - (double)m) * pitch_m, 0},
                           .column = (double)m};
}

const scene_model LINE_ARRAY = {"line", "channel.spacing", .antenna = line_antenna};
