/* Scenes for tests, from a config's text. A scene that is refused ends the program. */
#ifndef TESTS_SUPPORT_SCENES_H
#define TESTS_SUPPORT_SCENES_H

#include "sim/scene/scene.h"
#include "tests/support/problems.h"

/* The grid's first point. */
typedef struct {
    config *conf;
    grid_point point;
    size_t receivers, antennas;
    scene_draw drawn;
} drawn_scene;

drawn_scene draw_scene(const char *text, uint64_t realization);
const scene_draw *redraw_scene(drawn_scene *scene, uint64_t realization);
void drawn_scene_free(drawn_scene *scene);

/* Replaces a sample's channels by those of a random scene of its size, as the transmitter knows
 * them. */
void sample_draw_scene(unsigned long seed, sample *item);

#endif
