/* The far field: all antennas have the centre's gain, and the phase turns evenly along the rows and
 * columns, by -2 pi spacing x the direction's y and z. */
#include "sim/scene/fading/gain.h"

static void trace_plane(const stage *set, bearing to, rays *way)
{
    const double amplitude = sqrt(path_gain(set, to));
    const double per_column_rad = -2 * M_PI * set->point->spacing * to.direction.y;
    const double per_row_rad = -2 * M_PI * set->point->spacing * to.direction.z;
    for (size_t m = 0; m < set->array_size; m++) {
        way->amplitude[m] = amplitude;
        way->phase_rad[m] = set->array[m].column * per_column_rad + set->array[m].row * per_row_rad;
    }
    const double first_m = to.distance_m - vector_dot(set->array[0].position_m, to.direction);
    way->first_phase_rad = -2 * M_PI * first_m / set->wavelength_m;
}

const scene_model PLANE_WAVEFRONT = {"plane", "", .trace = trace_plane};
