/* Where a table's data begin, and which of the lines above them names the columns. */
#include "sim/input/text/number.h"
#include "sim/input/text/table.h"
#include "sim/input/text/units.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A name or a word, as opposed to a mistyped number. */
static bool has_word(const table_row *row, value_test *is_value)
{
    for (size_t c = 0; c < row->count; c++) {
        const unsigned char *cell = (const unsigned char *)row->cells[c];
        if (is_value(row->cells[c]) || table_is_missing(row->cells[c]))
            continue;
        if (isalpha(*cell) || *cell >= 0x80 || strchr(row->cells[c], '%'))
            return true;
        for (; *cell; cell++)
            if (isalpha(cell[0]) && (isalpha(cell[1]) || cell[1] == ')' || cell[1] == ']'))
                return true;
    }
    return false;
}

/* Whether a row's cells, from `first` on, count up from `start`. */
static bool numbers_columns(const table_row *row, size_t first, size_t start)
{
    size_t c = first;
    while (c < row->count && number_is_whole(row->cells[c]) &&
           strtoul(row->cells[c], NULL, 10) == start + c - first)
        c++;
    return c == row->count && c > first;
}

/* A first row with a mistake in it must count as data, to be refused and not skipped. A header
 * may be mostly numbers, as ",0,1" and "Pin (dBm), 868, 915" are. */
static bool is_heading(const table_row *row, const table_row *last, value_test *is_value)
{
    const char *corner = row->cells[0];
    if (row->commented ||
        (!*corner && *last->cells[0] &&
         (numbers_columns(row, 1, 0) || numbers_columns(row, 1, 1))) ||
        (!is_value(corner) && is_value(last->cells[0]) &&
         unit_in_name(corner, OF_POWER | OF_SHARE)))
        return true;
    const size_t values = table_count_values(row, is_value);
    const bool like_last = values > 0 && 2 * values >= table_count_values(last, is_value) &&
                           (row->count == last->count || 2 * values > row->count);
    return !like_last && has_word(row, is_value);
}

bool table_separate_headings(table *parsed, value_test *is_value, failure *why)
{
    const table_row *last = NULL;
    for (size_t i = parsed->row_count; i-- > 0 && !last;)
        if (!parsed->rows[i].commented && table_count_values(&parsed->rows[i], is_value) > 0)
            last = &parsed->rows[i];
    for (size_t i = parsed->row_count; i-- > 0 && !last;)
        if (!parsed->rows[i].commented)
            return fail_input(why, "no numbers found; line %zu starts with '%.60s'",
                              parsed->rows[i].line, parsed->rows[i].cells[0]);
    if (!last)
        return fail_input(why, "no numbers found: the file is empty, or all comments");
    while (parsed->rows < last && is_heading(parsed->rows, last, is_value)) {
        parsed->heading_count++;
        parsed->rows++;
        parsed->row_count--;
    }
    return true;
}

/* pandas writes "0,1,2" above columns that have no names. Rows of data that begin so, such as the
 * points of a grid, go on in whole steps. */
static bool refuse_column_numbers(const table *parsed, failure *why)
{
    const table_row *top = parsed->rows;
    if (parsed->names || parsed->row_count < 2 || top->count < 2 || !numbers_columns(top, 0, 0))
        return true;
    for (size_t c = 0; c < top[1].count; c++)
        if (!number_is_whole(top[1].cells[c]) ||
            fabs(strtod(top[1].cells[c], NULL) - (double)c) > 1)
            return fail_input(why,
                              "line %zu looks like column numbers; put # before it, or if it is "
                              "data put a line of column names above it",
                              top->line);
    return true;
}

/* In a header that is aligned with blanks, one blank lies inside a name, as in "Pin / dBm". */
static void join_aligned(table_row *row, size_t width)
{
    size_t names = 1;
    for (size_t c = 1; c < row->count; c++)
        names += strchr(row->cells[c - 1], '\0') + 1 != row->cells[c];
    if (names != width || width < 2)
        return;
    names = 1;
    for (size_t c = 1; c < row->count; c++)
        if (strchr(row->cells[names - 1], '\0') + 1 == row->cells[c])
            row->cells[c][-1] = ' ';
        else
            row->cells[names++] = row->cells[c];
    row->count = width;
}

/* The nearest heading above a row with a cell for each column. numpy.savetxt writes its header as
 * a comment, so one counts if there is no other; the more so if it names an x or a unit. */
static const table_row *find_heading(const table *parsed, const table_row *below, size_t widest)
{
    const table_row *best = NULL;
    bool telling = false;
    for (table_row *row = parsed->headings; row < below; row++) {
        if (parsed->delimiter == ' ' && row->count > widest)
            join_aligned(row, parsed->width);
        if (row->count < parsed->width || (row->count > widest && parsed->delimiter == ' '))
            continue;
        bool own = !row->commented;
        for (size_t c = 0; c < row->count; c++)
            own |= name_has_word(row->cells[c], " x ") ||
                   unit_in_name(row->cells[c], OF_POWER | OF_SHARE);
        if (!best || !row->commented || (best->commented && own >= telling)) {
            best = row;
            telling = own;
        }
    }
    return best;
}

/* "dBm, %" or "[dBm], [V], [mW]" */
static bool is_unit_row(const table_row *row)
{
    size_t units = 0, long_names = 0;
    for (size_t c = 0; c < row->count; c++)
        if (unit_alone(row->cells[c], OF_POWER | OF_SHARE | OF_LENGTH))
            units++;
        else
            long_names += strlen(row->cells[c]) > sizeof "(MHz)";
    return units > long_names;
}

bool table_find_header(table *parsed, value_test *is_value, failure *why)
{
    size_t widest = 0;
    for (const table_row *row = parsed->rows; row < parsed->rows + parsed->row_count; row++) {
        widest = row->count > widest ? row->count : widest;
        for (size_t c = parsed->width; c < row->count; c++)
            parsed->width = is_value(row->cells[c]) ? c + 1 : parsed->width;
    }
    parsed->names = find_heading(parsed, parsed->rows, widest);
    if (parsed->names && is_unit_row(parsed->names)) {
        const table_row *above = find_heading(parsed, parsed->names, widest);
        parsed->units = parsed->names;
        parsed->names = above ? above : parsed->names;
    }
    return refuse_column_numbers(parsed, why);
}
