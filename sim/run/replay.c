#include "sim/run/replay.h"

#include "sim/util/memory.h"

#include <stdlib.h>

replay replay_create(const manifest *origin)
{
    return (replay){.scene = {.conf = origin->conf, .rectifier = origin->rectifier}};
}

void replay_destroy(replay *posed)
{
    wpt_options_destroy(posed->options);
    wpt_harvester_destroy(posed->harvester);
    free(posed->drawn);
}

static bool move_to(replay *posed, const grid_point *point, failure *why)
{
    wpt_options_destroy(posed->options);
    wpt_harvester_destroy(posed->harvester);
    posed->point = *point;
    posed->options = point_options(posed->scene.conf, point);
    posed->harvester = scenario_harvester(&posed->scene, point, why);
    return posed->harvester != NULL;
}

bool replay_pose(replay *posed, const record *row, const record_layout *layout, failure *why)
{
    const bool is_there = posed->harvester && grid_point_compare(&posed->point, &row->point) == 0;
    if (!is_there && !move_to(posed, &row->point, why))
        return false;
    const wpt_complex *channels = record_channels(row, layout);
    if (!channels && replay_has_channels(posed->scene.conf)) {
        posed->drawn =
            reallocate(posed->drawn, layout->receivers * layout->antennas, sizeof *posed->drawn);
        scenario_channels(&posed->scene, &row->point, row->realization, posed->drawn);
        channels = posed->drawn;
    }
    posed->problem = point_problem(&row->point, channels, posed->harvester);
    return true;
}
