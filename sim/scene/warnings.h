/* Scenes that can be solved, but are hardly what was meant. */
#ifndef SIM_SCENE_WARNINGS_H
#define SIM_SCENE_WARNINGS_H

#include "sim/scene/scene.h"

/* The largest share of the sent power that one beam brings to all receivers together: the top
 * eigenvalue of sum_k h_k h_k^H, from below. */
double delivered_share(size_t receivers, size_t antennas, const wpt_complex *channels);

/* A "warning:" line if an array radiates more power than it is fed, one if a scene delivers more
 * than it sends, and one if a receiver gets none. It looks at the first draws of a sample of the
 * grid, which must have passed scene_check_grid. */
void scene_print_warnings(const config *conf, FILE *stream);

#endif
