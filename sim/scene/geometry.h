/* Places in the scene, in metres. */
#ifndef SIM_SCENE_GEOMETRY_H
#define SIM_SCENE_GEOMETRY_H

#include "solvers/wptsim.h"

#include <complex.h>
#include <math.h>

typedef struct {
    double x, y, z;
} vector3;

static inline vector3 vector_minus(vector3 to, vector3 from)
{
    return (vector3){to.x - from.x, to.y - from.y, to.z - from.z};
}

static inline double vector_dot(vector3 a, vector3 b)
{
    return a.x * b.x + a.y * b.y + a.z * b.z;
}

static inline double vector_length(vector3 v)
{
    return sqrt(v.x * v.x + v.y * v.y + v.z * v.z);
}

/* From a list that holds x, y and z of each position in turn. */
static inline vector3 vector_at(const double *coordinates, size_t index)
{
    const double *xyz = coordinates + 3 * index;
    return (vector3){xyz[0], xyz[1], xyz[2]};
}

/* A place as the origin sees it. */
typedef struct {
    double distance_m;
    vector3 direction; /* of length 1 */
} bearing;

/* In the x-y plane, at an angle from +x towards +y. */
static inline bearing bearing_at_angle(double distance_m, double angle_rad)
{
    return (bearing){distance_m, {cos(angle_rad), sin(angle_rad), 0}};
}

static inline bearing bearing_of(vector3 position_m)
{
    const double d = vector_length(position_m);
    if (d == 0)
        return bearing_at_angle(0, 0);
    return (bearing){d, {position_m.x / d, position_m.y / d, position_m.z / d}};
}

static inline vector3 bearing_position_m(bearing place)
{
    const double d = place.distance_m;
    return (vector3){d * place.direction.x, d * place.direction.y, d * place.direction.z};
}

static inline double radians(double angle_deg)
{
    return angle_deg * M_PI / 180;
}

static inline wpt_complex phasor(double angle_rad)
{
    return cos(angle_rad) + sin(angle_rad) * I;
}

/* The squared norm. */
static inline double channel_power(size_t count, const wpt_complex *entries)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += creal(entries[i]) * creal(entries[i]) + cimag(entries[i]) * cimag(entries[i]);
    return sum;
}

/* h^H w. */
static inline wpt_complex channel_response(size_t antennas, const wpt_complex *channel,
                                           const wpt_complex *beam)
{
    wpt_complex sum = 0;
    for (size_t m = 0; m < antennas; m++)
        sum += conj(channel[m]) * beam[m];
    return sum;
}

#endif
