/* Channels as text: a row a receiver, a column an antenna, and a block of rows a realization. */
#include "sim/input/array.h"

#include "sim/input/number.h"
#include "sim/input/table.h"

#include <complex.h>
#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* The cells that hold channels: the rows, from this column on. */
typedef struct {
    const table_row *rows;
    size_t row_count;
    size_t first_column;
} cell_range;

static bool is_entry(const char *cell)
{
    wpt_complex entry = 0;
    return number_parse_complex(cell, &entry);
}

static bool is_count(const char *cell)
{
    size_t count = 0;
    return number_parse_count(cell, &count);
}

/* Whether `length` cells from (row, column) on, going down or across, count up from 0 or 1. */
static bool counts_up(const table_row *row, size_t column, bool down, size_t length)
{
    size_t first = 0, number = 0;
    if (!number_parse_count(table_cell(row, column), &first) || first > 1)
        return false;
    for (size_t i = 1; i < length; i++) {
        const char *cell = down ? table_cell(row + i, column) : table_cell(row, column + i);
        if (!number_parse_count(cell, &number) || number != first + i)
            return false;
    }
    return true;
}

static const table_row *find_header(const table *parsed)
{
    const table_row *last = parsed->rows - (parsed->heading_count > 0);
    return parsed->heading_count > 0 && !last->commented ? last : NULL;
}

/* Names, or nothing at all, in the first cell of every row. A mistyped number is no name. */
static bool has_row_names(const cell_range *range)
{
    for (size_t i = 0; i < range->row_count; i++) {
        const char *cell = range->rows[i].cells[0];
        if (range->rows[i].count < 2 || is_entry(cell) || strspn(cell, "0123456789+-.([{") > 0)
            return false;
    }
    return range->row_count > 1;
}

/* Leaves out row and column labels. Numbers as labels are told from channels by an empty corner, as
 * pandas writes it, or by a header above them; without either it is not safe to guess. */
static bool skip_labels(const table *parsed, cell_range *range, note *layout, failure *why)
{
    const table_row *top = parsed->rows, *bottom = top + parsed->row_count - 1;
    const bool corner = top < bottom && !*top->cells[0] && *bottom->cells[0] &&
                        counts_up(top, 1, false, top->count - 1);
    *range = (cell_range){top + corner, parsed->row_count - corner, 0};
    const table_row *header = corner ? top : find_header(parsed);
    if (header)
        note_list(layout, "header on line %zu skipped", header->line);

    const bool fractional = table_count_values(bottom, is_count) <= 1 && bottom->count > 1;
    if (!header && fractional && top->count + range->row_count > 4 &&
        counts_up(top, 0, false, top->count))
        return fail_input(why,
                          "line %zu looks like column numbers; put # before it, or if it is a "
                          "channel write 1.0 for 1",
                          top->line);
    const bool numbered =
        fractional && range->row_count > 1 && counts_up(range->rows, 0, true, range->row_count);
    if (numbered && !header && range->row_count > 2)
        return fail_input(why, "the first column looks like row numbers; add a header row or "
                               "remove it, or if it is an antenna write 1.0 for 1");
    if (corner || (numbered && header) || has_row_names(range)) {
        range->first_column = 1;
        if (*range->rows->cells[0])
            note_list(layout, "first column skipped as labels");
    }
    return true;
}

/* Leaves out a last column that holds only words. */
static void drop_remarks(table *parsed, note *layout)
{
    table_row *const end = parsed->rows + parsed->row_count;
    size_t width = 0;
    for (const table_row *row = parsed->rows; row < end; row++)
        width = row->count > width ? row->count : width;
    if (parsed->row_count < 2 || width < 2)
        return;
    for (const table_row *row = parsed->rows; row < end; row++) {
        const char *cell = table_cell(row, width - 1);
        const bool is_word = isalpha((unsigned char)cell[0]) && isalpha((unsigned char)cell[1]);
        if (*cell && (!is_word || is_entry(cell) || table_is_missing(cell)))
            return;
    }
    for (table_row *row = parsed->rows; row < end; row++)
        row->count -= row->count == width;
    note_list(layout, "last column skipped as remarks");
}

static bool refuse_split_parts(const table *parsed, failure *why)
{
    const table_row *header = find_header(parsed);
    for (size_t c = 1; header && c < header->count; c++) {
        const char *name = header->cells[c], *suffix = strrchr(name, '_');
        if (header->count >= parsed->rows->count && c < parsed->rows->count &&
            (strncasecmp(name, "im", 2) == 0 || (suffix && strncasecmp(suffix, "_im", 3) == 0)))
            return fail_input(why,
                              "line %zu: column '%.60s' looks like an imaginary part; write each "
                              "entry in one cell, as 1e-2+3e-3i",
                              header->line, name);
    }
    return true;
}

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
    drop_remarks(parsed, &spool->layout);
    if (!refuse_split_parts(parsed, why) || !skip_labels(parsed, &range, &spool->layout, why))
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
    const bool done = table_parse(text, is_entry, &parsed, why) && pour_table(&parsed, spool, why);
    table_free(&parsed);
    return done;
}
