/* A rectangle in the y-z plane, numbered row by row from the top. Each row is a line array. */
#include "sim/scene/model.h"

static bool is_square(const stage *set)
{
    return isnan(set->point->rows);
}

static size_t count_rows(const stage *set)
{
    return (size_t)(is_square(set) ? sqrt((double)set->array_size) : set->point->rows);
}

static array_element planar_antenna(const stage *set, size_t m)
{
    const size_t rows = count_rows(set), columns = set->array_size / rows;
    const size_t row = m / columns, column = m % columns;
    const double pitch_m = set->point->spacing * set->wavelength_m;
    return (array_element){.position_m = {0, ((double)(columns - 1) / 2 - (double)column) * pitch_m,
                                          ((double)(rows - 1) / 2 - (double)row) * pitch_m},
                           .row = (double)row,
                           .column = (double)column};
}

static bool check_rows(const stage *set, failure *why)
{
    const size_t rows = count_rows(set);
    const char *each = set->transmitters > 1 ? " for each transmitter" : "";
    if (is_square(set) && rows * rows != set->array_size)
        return config_refuse(set->conf, "system.antennas", why,
                             "%zu antennas%s make no square; set array.rows", set->array_size,
                             each);
    return set->array_size % rows == 0 ||
           config_refuse(set->conf, "array.rows", why,
                         "%zu rows do not divide system.antennas = %zu%s", rows, set->array_size,
                         each);
}

const scene_model PLANAR_ARRAY = {"planar", "channel.spacing array.rows", check_rows,
                                  .antenna = planar_antenna};
