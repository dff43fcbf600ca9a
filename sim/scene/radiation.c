/* A beam w radiates tx_gain w^H R w, where R[m][n] is the mean over all directions u of
 * pattern(u) exp(i k (p_m - p_n) . u). The most is R's top eigenvalue. */
#include "sim/scene/radiation.h"

#include "sim/scene/scene.h"
#include "sim/util/memory.h"

#include <gsl/gsl_integration.h>
#include <gsl/gsl_sf_bessel.h>
#include <stdlib.h>

enum { POWER_ITERATIONS = 150, NODES = 32, MOST_PANELS = 32 };
static const double PANEL_RAD = 32; /* the turn of phase that NODES nodes resolve */

/* Antennas side by side: Sonine's integral. */
static double overlap_abreast(double b, double across_rad)
{
    const double order = (b + 1) / 2;
    if (across_rad < 0.01)
        return 1;
    return tgamma(order + 1) * pow(across_rad / 2, -order) * gsl_sf_bessel_Jnu(order, across_rad);
}

/* One antenna ahead of the other: an integral over the angle from +x. Far apart, it is near 0. */
static wpt_complex overlap_staggered(double b, double across_rad, double ahead_rad,
                                     const gsl_integration_glfixed_table *rule)
{
    const double panels = ceil(hypot(across_rad, ahead_rad) * M_PI_2 / PANEL_RAD);
    wpt_complex sum = 0;
    for (int panel = 0; panel < panels && panels <= MOST_PANELS; panel++)
        for (size_t i = 0; i < NODES; i++) {
            double angle_rad = 0, weight = 0;
            gsl_integration_glfixed_point(M_PI_2 * panel / panels, M_PI_2 * (panel + 1) / panels, i,
                                          &angle_rad, &weight, rule);
            sum += weight * sin(angle_rad) * pow(cos(angle_rad), b) *
                   j0(across_rad * sin(angle_rad)) * cexp(I * ahead_rad * cos(angle_rad));
        }
    return (b + 1) * sum;
}

/* R, which the caller frees. */
static wpt_complex *overlaps(const stage *set, double b)
{
    const size_t M = set->array_size;
    const double rad_per_m = 2 * M_PI / set->wavelength_m;
    gsl_integration_glfixed_table *rule = allocated(gsl_integration_glfixed_table_alloc(NODES));
    wpt_complex *overlap = allocate(M * M, sizeof *overlap);
    for (size_t m = 0; m < M; m++)
        for (size_t n = 0; n <= m; n++) {
            const vector3 apart_m =
                vector_minus(set->array[m].position_m, set->array[n].position_m);
            const double across_rad = rad_per_m * hypot(apart_m.y, apart_m.z);
            overlap[m * M + n] =
                apart_m.x == 0 ? overlap_abreast(b, across_rad)
                               : overlap_staggered(b, across_rad, rad_per_m * apart_m.x, rule);
            overlap[n * M + m] = conj(overlap[m * M + n]);
        }
    gsl_integration_glfixed_table_free(rule);
    return overlap;
}

/* Power iteration, from a chirp, which sends some power in every direction. */
static double top_eigenvalue(size_t M, const wpt_complex *matrix)
{
    wpt_complex beam[WPT_MAX_ANTENNAS], next[WPT_MAX_ANTENNAS];
    for (size_t m = 0; m < M; m++)
        next[m] = cexp(I * (double)(m * m));
    for (int i = 0; i < POWER_ITERATIONS; i++) {
        const double norm = sqrt(channel_power(M, next));
        for (size_t m = 0; m < M; m++)
            beam[m] = next[m] / norm;
        for (size_t m = 0; m < M; m++)
            next[m] = channel_response(M, matrix + m * M, beam);
    }
    return sqrt(channel_power(M, next));
}

double radiated_share(const stage *set)
{
    if (isnan(set->point->element_pattern))
        return NAN;
    wpt_complex *overlap = overlaps(set, set->point->element_pattern);
    const double top = top_eigenvalue(set->array_size, overlap);
    free(overlap);
    return pow(10, set->point->tx_gain_dbi / 10) * top;
}
