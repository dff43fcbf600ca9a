/* A configuration with its files opened: gives the problem at a grid point and realization.
 * Open before starting threads; after that any number of threads may share it. */
#ifndef SIM_RUN_SCENARIO_H
#define SIM_RUN_SCENARIO_H

#include "sim/scene/scene.h"

typedef struct {
    const config *conf;
    channel_file *channels; /* NULL: the channels are modelled */
} scenario;

/* Opens the files, says on stderr what it read, and checks every scene and harvester of the grid.
 * The config takes in their sizes, points and hashes. Close it after a failure too. */
bool scenario_open(scenario *scene, config *conf, failure *why);
void scenario_close(scenario *scene);

/* Free it with scene_draw_free. */
scene_draw scenario_draw(const scenario *scene, const grid_point *point, uint64_t realization);

#endif
