/* What the rows of a text count: receivers, unless blocks or columns of indices say more. */
#include "sim/input/channels/text/sheet.h"

#include "sim/input/text/words.h"

#include <string.h>

/* An index keeps its value for `run` rows, and starts again after `period` rows. */
typedef struct {
    size_t run, period; /* both 0 if it does not */
} rhythm;

/* The rows in each block, if gaps cut the rows into equal blocks; 0 if into unequal ones. */
static size_t block_height(const sheet *page)
{
    size_t height = 1;
    while (height < page->row_count && !page->rows[height].after_gap)
        height++;
    for (size_t i = height; i < page->row_count; i++)
        if (page->rows[i].after_gap != (i % height == 0))
            return 0;
    return page->row_count % height == 0 ? height : 0;
}

/* People also leave blank lines for looks, so blocks are realizations only if the user says so. */
static bool shape_by_blocks(const sheet *page, const channel_spool *spool, array_info *array,
                            failure *why)
{
    const size_t rows = page->row_count, columns = page->count;
    size_t height = block_height(page);
    if (spool->axes.count == 0 && height > 1 && height < rows)
        return fail_input(why,
                          "blank or comment lines (the first before line %zu) cut the rows into "
                          "%zu blocks of %zu. If each is a realization, set channel.axes = "
                          "realization, receiver, antenna; if all are one, channel.axes = "
                          "receiver, antenna",
                          page->rows[height].line, rows / height, height);
    if (spool->axes.count == 0 && rows > WPT_MAX_RECEIVERS)
        return fail_input(why, "has %zu rows, and " STACKING_ADVICE, rows, WPT_MAX_RECEIVERS);
    if (spool->axes.count < CHANNEL_AXES) {
        *array = (array_info){.rank = 2, .shape = {rows, columns}};
        return true;
    }
    if (height == 0)
        return fail_input(why, "channel.axes names three axes, but the blocks between blank "
                               "lines differ in their number of rows");
    if (height == rows && spool->axes.order[1] == BY_RECEIVER && spool->stacked_receivers)
        height = spool->stacked_receivers;
    if (rows % height != 0)
        return fail_input(why, "its %zu rows do not make whole realizations of %zu receivers", rows,
                          height);
    *array = (array_info){.rank = 3, .shape = {rows / height, height, columns}};
    return true;
}

static bool same_cell(const sheet *page, size_t column, size_t one, size_t other)
{
    return strcmp(table_cell(&page->rows[one], column), table_cell(&page->rows[other], column)) ==
           0;
}

static rhythm rhythm_of(const sheet *page, size_t column)
{
    const size_t rows = page->row_count;
    size_t run = 1;
    while (run < rows && same_cell(page, column, run, 0))
        run++;
    size_t period = run;
    while (period < rows && !same_cell(page, column, period, 0))
        period += run;
    bool regular = rows % period == 0;
    for (size_t i = 1; regular && i < rows; i++)
        regular = same_cell(page, column, i, i % period / run * run) &&
                  (i % run != 0 || !same_cell(page, column, i, i - 1));
    return regular ? (rhythm){run, period} : (rhythm){0};
}

bool repeats_like_index(const sheet *page, size_t column)
{
    const rhythm own = rhythm_of(page, column);
    return own.run < own.period && own.period / own.run < page->row_count;
}

static void add_axis(array_info *array, axis_order *axes, channel_axis axis, size_t length)
{
    axes->order[axes->count++] = axis;
    array->shape[array->rank++] = length;
}

/* Lists the axes from the outermost in. One that no column counts may fill a gap in the nesting,
 * if it is the realization outside the others or the receiver. The columns are the one left. */
static bool nest_indices(const sheet *page, array_info *array, axis_order *axes)
{
    rhythm rhythms[CHANNEL_AXES] = {{0}};
    bool unused[CHANNEL_AXES];
    for (size_t axis = 0; axis < CHANNEL_AXES; axis++) {
        unused[axis] = true;
        if (page->index_column[axis] == NO_COLUMN)
            continue;
        rhythms[axis] = rhythm_of(page, page->index_column[axis]);
        if (rhythms[axis].run == 0)
            return false;
    }
    for (size_t rows = page->row_count; rows > 1;) {
        size_t next = CHANNEL_AXES, inner = 1; /* the rows in a step of the next axis */
        for (size_t axis = 0; axis < CHANNEL_AXES; axis++) {
            const rhythm own = rhythms[axis];
            if (unused[axis] && own.period == rows && own.run < rows)
                next = axis;
            else if (unused[axis] && own.period < rows && own.period > inner)
                inner = own.period;
        }
        if (next < CHANNEL_AXES)
            inner = rhythms[next].run;
        else
            next = inner > 1 && !rhythms[BY_REALIZATION].run ? BY_REALIZATION : BY_RECEIVER;
        if (!unused[next] || rows % inner != 0 ||
            (rhythms[next].run && rhythms[next].period != rows))
            return false;
        add_axis(array, axes, (channel_axis)next, rows / inner);
        unused[next] = false;
        rows = inner;
    }
    const channel_axis left = unused[BY_ANTENNA] ? BY_ANTENNA : BY_RECEIVER;
    if (unused[left])
        add_axis(array, axes, left, page->count);
    return unused[left] || page->count == 1;
}

static bool numbers_rows(const sheet *page, size_t column)
{
    return column != NO_COLUMN && rhythm_of(page, column).run == 1;
}

/* Rows that the header calls antennas or realizations, or columns that it calls receivers. */
static bool refuse_other_axes(const sheet *page, failure *why)
{
    const size_t *index = page->index_column;
    const char *name = sheet_name(page, page->entries[0].first);
    const bool of_receivers = page->has_header && name_has_word(name, " receiver rx user ue ") &&
                              !name_has_word(name, " antenna ant tx element ");
    if (numbers_rows(page, index[BY_RECEIVER]))
        return true;
    if (numbers_rows(page, index[BY_REALIZATION]))
        return fail_input(why,
                          "a row is a realization. If a column is %s, set channel.axes = "
                          "realization, %s\nIf the columns hold a whole matrix, give each receiver "
                          "a row of its own.",
                          of_receivers ? "a receiver" : "an antenna",
                          of_receivers ? "receiver" : "antenna");
    return (!numbers_rows(page, index[BY_ANTENNA]) && !of_receivers) ||
           fail_input(why, "by its header, a row is an antenna and a column a receiver. If so, set "
                           "channel.axes = antenna, receiver\nIf not, state the other order.");
}

bool find_shape(const sheet *page, channel_spool *spool, array_info *array, failure *why)
{
    size_t indices = 0, repeating = 0;
    for (size_t axis = 0; axis < CHANNEL_AXES; axis++) {
        const size_t column = page->index_column[axis];
        const rhythm own = column == NO_COLUMN ? (rhythm){1, 1} : rhythm_of(page, column);
        if (own.run == 0 || own.run < own.period) {
            indices++;
            repeating += own.run != 1 || own.period < page->row_count;
        }
    }
    if (repeating == 0 || (indices == 1 && spool->axes.count == 2))
        return (spool->axes.count || refuse_other_axes(page, why)) &&
               shape_by_blocks(page, spool, array, why);
    *array = (array_info){0};
    spool->axes = (axis_order){0};
    note_list(&spool->layout, "rows grouped by their indices");
    return nest_indices(page, array, &spool->axes) ||
           fail_input(why, "its columns of indices do not count each entry once and in order; sort "
                           "the rows by realization, receiver and antenna, and leave none out");
}
