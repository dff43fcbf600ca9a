/* What surrounds the channels in a text table: headers, labels and remarks. */
#include "sim/input/channels/text/sheet.h"

#include "sim/input/text/number.h"
#include "sim/input/text/words.h"

#include <ctype.h>
#include <string.h>

static const char *const AXIS_WORDS[CHANNEL_AXES] = {
    [BY_REALIZATION] = " realization realisation draw trial run sample snapshot iteration ",
    [BY_RECEIVER] = " receiver rx user ue node k ",
    [BY_ANTENNA] = " antenna ant tx element m "};

static bool is_count(const char *cell)
{
    size_t count = 0;
    return number_parse_count(cell, &count);
}

static bool has_weak_column(const sheet *found)
{
    for (size_t c = 0; c < found->width; c++)
        if (is_weak(survey_column(found, c)))
            return true;
    return false;
}

/* Names, or nothing at all, in the first cell of every row. A mistyped number is no name. */
static bool has_row_names(const sheet *found)
{
    for (const table_row *row = found->rows; row < found->rows + found->row_count; row++)
        if (row->count < 2 || is_channel_entry(row->cells[0]) ||
            strspn(row->cells[0], "0123456789+-.([{") > 0)
            return false;
    return found->row_count > 1;
}

/* Whole numbers in the first column are labels under an empty corner, as pandas writes it, or if
 * they number the rows under a header. */
static bool has_row_numbers(const sheet *found, const table_row *header)
{
    const table_row *bottom = found->rows + found->row_count - 1;
    const strip first = survey_column(found, 0);
    if (!header || !first.integral || bottom->count < 2)
        return false;
    if (!*header->cells[0] && header->count == bottom->count)
        return true;
    return found->row_count > 1 && !part_named(header->cells[0]).sure &&
           ((counts_up(first) && table_count_values(bottom, is_count) == 1) ||
            (first.whole && first.rising && has_weak_column(found)));
}

/* A first row of numbers, sizes or positions is a header that lacks words. */
static bool refuse_numeric_header(const sheet *found, failure *why)
{
    const table_row *top = found->rows, *bottom = top + found->row_count - 1;
    const strip first = survey_row(found, top), last = survey_row(found, bottom);
    const bool large = top->count + found->row_count > 4 && bottom->count > 1 &&
                       table_count_values(bottom, is_count) <= 1;
    const bool numbers = (counts_up(first) && top->count > 1) ||
                         (first.whole && first.largest > 1) ||
                         (first.real && first.nonzero > 1 && !is_weak(first) &&
                          (!last.real || first.level_db > last.level_db + 30));
    return !((counts_up(first) && large) || (numbers && is_weak(last))) ||
           fail_input(why,
                      "line %zu looks like column numbers or sizes, or other labels; put # before "
                      "it, or if it is a channel put a line of column names above it",
                      top->line);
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
        if (*cell && (!is_word || is_channel_entry(cell) || table_is_missing(cell)))
            return;
    }
    for (table_row *row = parsed->rows; row < end; row++)
        row->count -= row->count == width;
    note_list(layout, "last column skipped as remarks");
}

/* MATLAB displays a matrix under a common factor, as "1.0e-03 *". */
static bool refuse_common_factor(const table *parsed, failure *why)
{
    for (const table_row *row = parsed->headings; row <= parsed->rows; row++) {
        const char *last = table_cell(row, row->count - 1), *star = strrchr(last, '*');
        const char *before = row->count > 1 && star == last ? row->cells[row->count - 2] : last;
        if (!row->commented && star && !star[1] && strcasestr(before, "1.0e"))
            return fail_input(why,
                              "line %zu holds a common factor, as MATLAB displays it; save the "
                              "matrix with writematrix or save",
                              row->line);
    }
    return true;
}

/* "rx", "User ID" or "antenna_index", over whole numbers. */
static void find_index_columns(sheet *found)
{
    for (size_t axis = 0; axis < CHANNEL_AXES; axis++)
        found->index_column[axis] = NO_COLUMN;
    for (size_t c = 0; found->names && found->row_count > 1 && c < found->width; c++) {
        const word_list words = words_of(sheet_name(found, c));
        if (words.count != 1U + word_is_listed(words.at[1].text, " id idx index no number "))
            continue;
        for (size_t axis = 0; axis < CHANNEL_AXES; axis++)
            if (word_is_listed(words.at[0].text, AXIS_WORDS[axis]) &&
                survey_column(found, c).integral)
                found->index_column[axis] = c;
    }
}

/* numpy.savetxt writes its header as a comment, so a comment with a cell for each column counts. */
static void find_names(sheet *found, const table_row *heading, size_t width_with_remarks)
{
    const bool may_be_longer = !heading->commented && found->parsed->delimiter != ' ';
    found->name_shift =
        !heading->commented && found->first_column == 1 && heading->count + 1 == width_with_remarks;
    if (found->name_shift || heading->count == found->width ||
        heading->count == width_with_remarks || (may_be_longer && heading->count > found->width))
        found->names = heading;
}

bool find_labels(table *parsed, sheet *found, note *layout, failure *why)
{
    const table_row *top = parsed->rows, *bottom = top + parsed->row_count - 1;
    const size_t width_with_remarks = bottom->count;
    drop_remarks(parsed, layout);
    *found = (sheet){.parsed = parsed, .first_column = 1};
    const bool corner =
        top < bottom && !*top->cells[0] && *bottom->cells[0] && counts_up(survey_row(found, top));
    found->rows = top + corner;
    found->row_count = parsed->row_count - corner;
    found->width = found->rows->count;
    const table_row *heading = found->rows > parsed->headings ? found->rows - 1 : NULL;
    const table_row *header = heading && !heading->commented ? heading : NULL;
    found->has_header = header != NULL;
    if (header)
        note_list(layout, "header on line %zu skipped", header->line);
    found->first_column = corner || has_row_numbers(found, header) || has_row_names(found);
    if (found->first_column && *found->rows->cells[0])
        note_list(layout, "first column skipped as labels");
    if (heading)
        find_names(found, heading, width_with_remarks);
    find_index_columns(found);
    return refuse_common_factor(parsed, why) && (header || refuse_numeric_header(found, why));
}
