/* Channels as text: a row a receiver, a column an antenna, and a block of rows a realization. */
#include "sim/input/channels/array.h"

#include "sim/input/channels/channel_labels.h"
#include "sim/input/text/number.h"

#include <complex.h>
#include <ctype.h>
#include <math.h>
#include <string.h>

/* "1" and "-2i" */
static bool are_halves(const char *left, const char *right)
{
    double part = 0;
    const char *after_left = number_scan(left, &part), *after_right = number_scan(right, &part);
    return after_left && !*after_left && strchr("+-", *right) && after_right &&
           strspn(after_right, "*ijIJ") > 0;
}

static bool check_row(const table_row *row, const cell_range *range, char delimiter, failure *why)
{
    wpt_complex entry = 0;
    for (size_t c = range->first_column; c < row->count; c++) {
        const char *cell = row->cells[c];
        if (!*cell)
            return fail_input(why, "line %zu, column %zu is empty", row->line, c + 1);
        if (!number_parse_complex(cell, &entry))
            return fail_input(why,
                              "line %zu, column %zu: '%.60s' is not a number like 1e-2+3e-3i%s",
                              row->line, c + 1, cell,
                              row == range->rows && c == 0 && isalpha((unsigned char)*cell)
                                  ? "; if the line is a title, put # before it"
                                  : "");
        if (!isfinite(creal(entry)) || !isfinite(cimag(entry)))
            return fail_input(why, "line %zu, column %zu: '%.60s' is not finite", row->line, c + 1,
                              cell);
        if (delimiter == ' ' && c > range->first_column && are_halves(row->cells[c - 1], cell))
            return fail_input(why,
                              "line %zu: '%.60s %.60s' may be one entry or two; remove the space, "
                              "or put commas between entries",
                              row->line, row->cells[c - 1], cell);
    }
    if (row->count != range->rows->count)
        return fail_input(why, "line %zu has %zu column%s, but line %zu has %zu", row->line,
                          row->count, plural(row->count), range->rows->line, range->rows->count);
    return true;
}

/* The rows in each block, if gaps cut the rows into equal blocks; 0 if into unequal ones. */
static size_t block_height(const cell_range *range)
{
    size_t height = 1;
    while (height < range->row_count && !range->rows[height].after_gap)
        height++;
    for (size_t i = height; i < range->row_count; i++)
        if (range->rows[i].after_gap != (i % height == 0))
            return 0;
    return range->row_count % height == 0 ? height : 0;
}

/* People also leave blank lines for looks, so blocks are realizations only if the user says so. */
static bool find_shape(const cell_range *range, const channel_spool *spool, array_info *array,
                       failure *why)
{
    const size_t rows = range->row_count, columns = range->rows->count - range->first_column;
    size_t height = block_height(range);
    if (spool->axes.count == 0 && height > 1 && height < rows)
        return fail_input(why,
                          "blank or comment lines (the first before line %zu) cut the rows into "
                          "%zu blocks of %zu. If each is a realization, set channel.axes = "
                          "realization, receiver, antenna; if all are one, channel.axes = "
                          "receiver, antenna",
                          range->rows[height].line, rows / height, height);
    if (spool->axes.count == 0 && rows > WPT_MAX_RECEIVERS)
        return fail_input(
            why,
            "has %zu rows, and the limit is %d receivers. If realizations are stacked, "
            "set system.receivers and channel.axes = realization, receiver, antenna",
            rows, WPT_MAX_RECEIVERS);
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

static bool pour_table(table *parsed, channel_spool *spool, failure *why)
{
    cell_range range;
    array_info array;
    if (!find_channel_cells(parsed, &range, &spool->layout, why))
        return false;
    for (size_t i = 0; i < range.row_count; i++)
        if (!check_row(&range.rows[i], &range, parsed->delimiter, why))
            return false;
    if (!find_shape(&range, spool, &array, why) || !spool_declare(spool, &array, why))
        return false;
    for (const table_row *row = range.rows; row < range.rows + range.row_count; row++) {
        for (size_t c = range.first_column; c < row->count; c++) {
            wpt_complex entry = 0;
            number_parse_complex(row->cells[c], &entry);
            spool_put(spool, creal(entry), cimag(entry));
        }
    }
    return true;
}

bool read_text_channels(text_lines *text, channel_spool *spool, failure *why)
{
    /* Its comments hold the shapes, and it would pass for a plain table. */
    static const char OCTAVE[] = "# Created by Octave";
    if (text->count > 0 && strncmp(text->lines[0], OCTAVE, strlen(OCTAVE)) == 0)
        return fail_input(why, "is in Octave's own text format; save it with save -v7");
    table parsed;
    const bool done =
        table_parse(text, is_channel_entry, &parsed, why) && pour_table(&parsed, spool, why);
    table_free(&parsed);
    return done;
}
