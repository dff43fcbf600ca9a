/* The near field: each antenna has its own distance d, direction and gain, and the phase
 * -2 pi d / wavelength. */
#include "sim/scene/fading/gain.h"

static void trace_spherical(const stage *set, bearing to, rays *way)
{
    const vector3 to_m = bearing_position_m(to);
    const double rad_per_m = -2 * M_PI / set->wavelength_m;
    const double first_m = vector_length(vector_minus(to_m, set->array[0].position_m));
    for (size_t m = 0; m < set->array_size; m++) {
        const bearing seen = bearing_of(vector_minus(to_m, set->array[m].position_m));
        way->amplitude[m] = sqrt(path_gain(set, seen));
        way->phase_rad[m] = rad_per_m * (seen.distance_m - first_m);
    }
    way->first_phase_rad = rad_per_m * first_m;
}

const scene_model SPHERICAL_WAVEFRONT = {"spherical", "", .trace = trace_spherical};
