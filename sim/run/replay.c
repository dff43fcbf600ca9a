#include "sim/run/replay.h"

#include "sim/scene/review.h"
#include "sim/util/memory.h"

#include <string.h>

bool replay_has_channels(const study *whole)
{
    for (size_t c = 0; c < whole->case_count; c++)
        if (whole->cases[c]->store == STORE_VALUES && whole->cases[c]->channel_path)
            return false;
    return true;
}

void replay_destroy(replay *posed)
{
    wpt_options_destroy(posed->options);
    wpt_harvester_destroy(posed->harvester);
    scene_draw_free(&posed->drawn);
}

static bool move_to(replay *posed, const grid_point *point, failure *why)
{
    wpt_options_destroy(posed->options);
    wpt_harvester_destroy(posed->harvester);
    posed->point = *point;
    posed->options = point_options(point);
    posed->harvester = point_harvester(point, why);
    return posed->harvester && scene_check(point, why);
}

static scene_draw draw_again(const record *row, const record_layout *layout)
{
    if (!row->point.conf->channel_path)
        return scene_draw_model(&row->point, row->realization);
    if (!record_channels(row, layout))
        return (scene_draw){0};
    const size_t bytes = point_channel_entries(&row->point) * sizeof(wpt_complex);
    return scene_draw_given(&row->point, row->realization,
                            memcpy(allocate(bytes, 1), record_channels(row, layout), bytes));
}

bool replay_pose(replay *posed, const record *row, const record_layout *layout, failure *why)
{
    const bool is_there = posed->harvester && grid_point_compare(&posed->point, &row->point) == 0;
    if (!is_there && !move_to(posed, &row->point, why))
        return false;
    scene_draw_free(&posed->drawn);
    posed->drawn = draw_again(row, layout);
    const wpt_complex *channels = record_channels(row, layout);
    const wpt_complex *estimates = record_array(row, layout, NO_SCHEME, ARRAY_ESTIMATES);
    posed->problem =
        point_problem(&row->point, channels ? channels : posed->drawn.channels, posed->harvester);
    posed->estimates = estimates ? estimates : posed->drawn.estimates;
    return scene_set_uncertainty(&row->point, &posed->drawn, posed->options) == WPT_OK ||
           fail_run(why, "out of memory");
}

/* Of two vectors of doubles. */
static bool agree(const char *stored, const char *drawn, size_t bytes)
{
    double apart = 0, size = 0;
    for (size_t at = 0; at < bytes; at += sizeof(double)) {
        double left, right;
        memcpy(&left, stored + at, sizeof left);
        memcpy(&right, drawn + at, sizeof right);
        apart += fabs(left - right);
        size += fabs(right);
    }
    return apart <= RECORD_ROUNDING * size;
}

const record_column *replay_find_change(const replay *posed, const record *row,
                                        const record_layout *layout, size_t *index)
{
    const void *const drawn[ARRAY_COUNT] = {
        [ARRAY_CHANNELS] = posed->drawn.channels,
        [ARRAY_ESTIMATES] = posed->drawn.estimates,
        [ARRAY_ANTENNA_POSITION_M] = posed->drawn.antenna_position_m,
        [ARRAY_RECEIVER_POSITION_M] = posed->drawn.receiver_position_m};
    for (array_id array = 0; array < ARRAY_COUNT; array++) {
        const record_column *column = layout_array(layout, NO_SCHEME, array);
        if (!column || !drawn[array])
            continue;
        const char *stored = record_array(row, layout, NO_SCHEME, array), *again = drawn[array];
        const size_t bytes = column_slice_bytes(column);
        for (*index = 0; *index < column->shape[0]; ++*index)
            if (!agree(stored + *index * bytes, again + *index * bytes, bytes))
                return column;
    }
    return NULL;
}
