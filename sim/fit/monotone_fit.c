#include "sim/fit/monotone_fit.h"

#include "sim/util/memory.h"
#include "sim/util/note.h"

#include <math.h>
#include <stdlib.h>

/* Neighbouring points that share one level. */
typedef struct {
    size_t end;
    double weight, dc_mw;
} pool;

static pool join(pool left, pool right)
{
    const double weight = left.weight + right.weight;
    return (pool){right.end, weight,
                  left.dc_mw + (right.dc_mw - left.dc_mw) * right.weight / weight};
}

/* Leaves one point, and one pool, for each input. Returns the widest spread of repeats. */
static double average_repeats(rectifier_table *measured, pool *pools)
{
    size_t count = 0;
    double least_mw = 0, spread_mw = 0;
    for (size_t i = 0; i < measured->points; i++) {
        const bool repeat = count > 0 && measured->rf_mw[i] == measured->rf_mw[count - 1];
        least_mw = repeat ? least_mw : measured->dc_mw[i];
        spread_mw = fmax(spread_mw, measured->dc_mw[i] - least_mw);
        count += !repeat;
        const pool point = {count, 1, measured->dc_mw[i]};
        pools[count - 1] = repeat ? join(pools[count - 1], point) : point;
        measured->rf_mw[count - 1] = measured->rf_mw[i];
        measured->dc_mw[count - 1] = pools[count - 1].dc_mw;
    }
    measured->points = count;
    return spread_mw;
}

/* Pools adjacent violators. Returns how many points moved. */
static size_t level_dips(rectifier_table *measured, pool *pools, double *largest_move_mw)
{
    size_t count = 0, moved = 0;
    for (size_t i = 0; i < measured->points; i++) {
        pools[count++] = pools[i];
        for (; count > 1 && pools[count - 2].dc_mw > pools[count - 1].dc_mw; count--)
            pools[count - 2] = join(pools[count - 2], pools[count - 1]);
    }
    *largest_move_mw = 0;
    for (size_t i = 0; i < measured->points; i++) {
        pools += i == pools->end;
        const double level_mw = fmax(pools->dc_mw, 0);
        moved += level_mw != measured->dc_mw[i];
        *largest_move_mw = fmax(*largest_move_mw, fabs(level_mw - measured->dc_mw[i]));
        measured->dc_mw[i] = level_mw;
    }
    return moved;
}

void rectifier_make_monotone(rectifier_table *measured)
{
    const size_t points = measured->points;
    pool *pools = allocate(points, sizeof *pools);
    double largest_move_mw = 0;
    const double spread_mw = average_repeats(measured, pools);
    const size_t moved = level_dips(measured, pools, &largest_move_mw);
    free(pools);

    note changes = {0};
    if (measured->points < points)
        note_add(&changes,
                 "note: the table repeats inputs, with outputs up to %.3g mW apart; averaging "
                 "leaves %zu point%s\n",
                 spread_mw, measured->points, plural(measured->points));
    if (moved)
        note_add(&changes,
                 "warning: the table's DC power dips; levelling it moved %zu point%s, by at most "
                 "%.3g mW\n",
                 moved, plural(moved), largest_move_mw);
    char *report = format_text("%s%s", measured->report, changes.text);
    free(measured->report);
    measured->report = report;
}
