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

static bool has_weak_column(const sheet *page)
{
    for (size_t c = 0; c < page->width; c++)
        if (is_weak(survey_column(page, c)))
            return true;
    return false;
}

/* Names, or nothing at all, in the first cell of every row. A mistyped number is no name, and
 * "h1" beside "h2" heads an antenna, even if its values are missing. */
static bool has_row_names(const sheet *page, const table_row *header)
{
    const char *name = header && header->count == page->width ? header->cells[0] : "";
    const size_t stem = strcspn(name, "0123456789");
    const bool is_antenna = stem && name[stem] && !strncmp(name, table_cell(header, 1), stem);
    for (const table_row *row = page->rows; row < page->rows + page->row_count; row++)
        if (row->count < 2 || is_channel_entry(row->cells[0]) ||
            (is_antenna && table_is_missing(row->cells[0])) ||
            strspn(row->cells[0], "0123456789+-.([{") > 0)
            return false;
    return page->row_count > 1;
}

/* Whole numbers in the first column are labels under an empty corner, as pandas writes it, or if
 * they number the rows under a header. */
static bool has_row_numbers(const sheet *page, const table_row *header)
{
    const table_row *bottom = page->rows + page->row_count - 1;
    const strip first = survey_column(page, 0);
    if (!header || bottom->count < 2)
        return false;
    if (!*header->cells[0] && header->count == bottom->count)
        return first.integral || counts_up(survey_row(page, header));
    return first.integral && page->row_count > 1 && !part_named(header->cells[0]).sure &&
           ((counts_up(first) && table_count_values(bottom, number_is_whole) == 1) ||
            (first.whole && first.rising && has_weak_column(page)));
}

/* A first row of numbers, sizes or positions is a header that lacks words. */
static bool refuse_numeric_header(const sheet *page, failure *why)
{
    const table_row *top = page->rows, *bottom = top + page->row_count - 1;
    const strip first = survey_row(page, top), last = survey_row(page, bottom);
    const bool large = top->count + page->row_count > 4 && bottom->count > 1 &&
                       table_count_values(bottom, number_is_whole) <= 1;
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
static bool drop_remarks(table *parsed, note *layout)
{
    table_row *const end = parsed->rows + parsed->row_count;
    size_t width = 0;
    for (const table_row *row = parsed->rows; row < end; row++)
        width = row->count > width ? row->count : width;
    if (parsed->row_count < 2 || width < 2)
        return false;
    for (const table_row *row = parsed->rows; row < end; row++) {
        const char *cell = table_cell(row, width - 1);
        const bool is_word = isalpha((unsigned char)cell[0]) && isalpha((unsigned char)cell[1]);
        if (*cell && (!is_word || is_channel_entry(cell) || table_is_missing(cell)))
            return false;
    }
    for (table_row *row = parsed->rows; row < end; row++)
        row->count -= row->count == width;
    note_list(layout, "last column skipped as remarks");
    return true;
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
static void find_index_columns(sheet *page)
{
    for (size_t axis = 0; axis < CHANNEL_AXES; axis++)
        page->index_column[axis] = NO_COLUMN;
    for (size_t c = 0; page->names && page->row_count > 1 && c < page->width; c++) {
        const word_list words = words_of(sheet_name(page, c));
        if (words.count != 1U + word_is_listed(words.at[1].text, " id idx index no number "))
            continue;
        for (size_t axis = 0; axis < CHANNEL_AXES; axis++)
            if (word_is_listed(words.at[0].text, AXIS_WORDS[axis]) &&
                survey_column(page, c).integral)
                page->index_column[axis] = c;
    }
}

/* A last column that is empty in every row still counts, if its name is like the one before. */
static void keep_empty_columns(sheet *page)
{
    for (; page->has_header && page->parsed->delimiter != ' '; page->width++) {
        const char *name = sheet_name(page, page->width);
        if (!*name || name_has_word(name, " note notes comment comments remark remarks ") ||
            words_of(name).count != words_of(sheet_name(page, page->width - 1)).count)
            return;
    }
}

bool find_labels(table *parsed, sheet *page, note *layout, failure *why)
{
    const table_row *top = parsed->rows;
    const size_t width_with_remarks = top[parsed->row_count - 1].count;
    const bool had_remarks = drop_remarks(parsed, layout);
    *page = (sheet){parsed, top, parsed->row_count, .first_column = 1, .width = top->count};
    const table_row *header = top > parsed->headings && !top[-1].commented ? top - 1 : NULL;
    page->names = parsed->units ? parsed->units : parsed->names;
    if (page->names && !page->names->commented && !header)
        header = page->names->count == width_with_remarks ? page->names : NULL;
    if (page->names != header && (header || page->names->count > width_with_remarks))
        page->names = NULL;
    page->has_header = header != NULL;
    if (header)
        note_list(layout, "header on line %zu skipped", header->line);
    page->first_column = has_row_numbers(page, header) || has_row_names(page, header);
    if (page->first_column && *top->cells[0])
        note_list(layout, "first column skipped as labels");
    page->name_shift = header && page->first_column && header->count + 1 == width_with_remarks;
    page->names = page->name_shift ? header : page->names;
    if (!had_remarks)
        keep_empty_columns(page);
    find_index_columns(page);
    return refuse_common_factor(parsed, why) && (header || refuse_numeric_header(page, why));
}
