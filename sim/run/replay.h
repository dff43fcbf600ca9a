/* The problems of a stored result, posed again from the result alone: for `verify` and `add`. */
#ifndef SIM_RUN_REPLAY_H
#define SIM_RUN_REPLAY_H

#include "sim/scene/scene.h"
#include "sim/store/record.h"

/* Start from zeros. */
typedef struct {
    wpt_problem problem;          /* without channels unless replay_has_channels */
    const wpt_complex *estimates; /* NULL without channels, or under perfect knowledge */
    wpt_options *options;
    grid_point point;
    wpt_harvester *harvester;
    scene_draw drawn; /* again; under channel.file, from the stored channels */
} replay;

/* Whether the channels are stored, or can be drawn again. */
bool replay_has_channels(const study *whole);

void replay_destroy(replay *posed);

/* Sets the problem and its options to those of a whole record, for as long as that lasts. */
bool replay_pose(replay *posed, const record *row, const record_layout *layout, failure *why);

/* What the transmitter knows of the posed problem's channels. */
static inline const wpt_complex *replay_known(const replay *posed)
{
    return posed->estimates ? posed->estimates : posed->problem.channels;
}

/* Of the record that is posed: the first column of its scene that is not what was drawn again, with
 * the receiver or antenna in *index. NULL if there is none. */
const record_column *replay_find_change(const replay *posed, const record *row,
                                        const record_layout *layout, size_t *index);

#endif
