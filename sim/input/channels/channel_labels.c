#include "sim/input/channels/channel_labels.h"

#include "sim/input/rectifier/power_unit.h"
#include "sim/input/text/number.h"

#include <complex.h>
#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

/* Beside channels with their path loss in them, a whole number is no channel. */
static const double WEAK_AMPLITUDE = 0.3;

static const char SECOND_PART_WORDS[] = " im imag imaginary q phase angle arg ";

/* What the cells of one row or column have in common. */
typedef struct {
    bool whole;     /* all are bare whole numbers */
    bool rising;    /* and each is above the one before */
    bool counts_up; /* by one, from 0 or 1 */
    bool integral;  /* all have whole values, however they are spelled: 2.0, (2e+00+0j) */
    bool real;
    double largest; /* magnitude */
} strip;

bool is_channel_entry(const char *cell)
{
    wpt_complex entry = 0;
    return number_parse_complex(cell, &entry);
}

static bool is_count(const char *cell)
{
    size_t count = 0;
    return number_parse_count(cell, &count);
}

static strip survey_strip(const table_row *row, size_t column, bool down, size_t length)
{
    strip found = {true, true, true, true, true, 0};
    for (size_t i = 0, before = 0, number = 0; i < length; i++, before = number) {
        const char *cell = down ? table_cell(row + i, column) : table_cell(row, column + i);
        found.whole &= number_parse_count(cell, &number);
        found.rising &= found.whole && (i == 0 || number > before);
        found.counts_up &= found.whole && (i == 0 ? number <= 1 : number == before + 1);
        wpt_complex entry = 0;
        const bool is_entry = number_parse_complex(cell, &entry);
        found.integral &= is_entry && entry == round(creal(entry));
        if (is_entry) {
            found.real &= cimag(entry) == 0;
            found.largest = fmax(found.largest, cabs(entry));
        }
    }
    return found;
}

static strip survey_column(const cell_range *range, size_t column)
{
    return survey_strip(range->rows, column, true, range->row_count);
}

static strip survey_row(const table_row *row, size_t first_column)
{
    return survey_strip(row, first_column, false,
                        row->count > first_column ? row->count - first_column : 0);
}

static bool is_weak(strip cells)
{
    return cells.largest > 0 && cells.largest < WEAK_AMPLITUDE;
}

static bool has_weak_column(const cell_range *range)
{
    for (size_t c = 0; c < range->rows->count; c++)
        if (is_weak(survey_column(range, c)))
            return true;
    return false;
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
        if (range->rows[i].count < 2 || is_channel_entry(cell) ||
            strspn(cell, "0123456789+-.([{") > 0)
            return false;
    }
    return range->row_count > 1;
}

/* Whole numbers in the first column are labels under an empty corner, as pandas writes it, or if
 * they number the rows under a header. */
static bool has_row_numbers(const cell_range *range, const table_row *header)
{
    const table_row *bottom = range->rows + range->row_count - 1;
    const strip first = survey_column(range, 0);
    if (!header || !first.integral || bottom->count < 2)
        return false;
    if (!*header->cells[0] && header->count == bottom->count)
        return true;
    return range->row_count > 1 &&
           ((first.counts_up && table_count_values(bottom, is_count) == 1) ||
            (first.rising && has_weak_column(range)));
}

static bool refuse_column_numbers(const cell_range *range, failure *why)
{
    const table_row *top = range->rows, *bottom = top + range->row_count - 1;
    const strip first = survey_row(top, 0);
    const bool large = top->count + range->row_count > 4 && bottom->count > 1 &&
                       table_count_values(bottom, is_count) <= 1;
    const bool numbers = (first.counts_up && top->count > 1) || (first.whole && first.largest > 1);
    return !((first.counts_up && large) || (numbers && is_weak(survey_row(bottom, 0)))) ||
           fail_input(why,
                      "line %zu looks like column numbers or sizes; put # before it, or if it is a "
                      "channel write 1.0 for 1",
                      top->line);
}

static bool refuse_row_numbers(const cell_range *range, bool has_header, failure *why)
{
    const table_row *bottom = range->rows + range->row_count - 1;
    const bool weak = has_weak_column(range);
    const bool large =
        range->row_count > 2 && bottom->count > 1 && table_count_values(bottom, is_count) == 1;
    for (size_t c = range->first_column; c < range->rows->count; c++) {
        const strip cells = survey_column(range, c);
        const bool numbers = (cells.counts_up && range->row_count > 1) ||
                             (cells.whole && cells.largest >= (has_header ? 1 : 2));
        if ((c == 0 && cells.counts_up && large) || (numbers && weak))
            return fail_input(why,
                              "column %zu looks like row numbers or other labels; remove it, or if "
                              "it is an antenna write 1.0 for 1",
                              c + 1);
        /* numpy.savetxt spells an index like any other number. */
        if (weak && cells.integral && cells.largest > 1 && range->row_count > 2)
            return fail_input(why, "column %zu looks like row numbers or other labels; remove it",
                              c + 1);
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
        if (*cell && (!is_word || is_channel_entry(cell) || table_is_missing(cell)))
            return;
    }
    for (table_row *row = parsed->rows; row < end; row++)
        row->count -= row->count == width;
    note_list(layout, "last column skipped as remarks");
}

/* numpy.savetxt writes its header as a comment, so a comment with a word for each column counts. */
static bool refuse_split_parts(const table *parsed, const cell_range *range, failure *why)
{
    const table_row *names = parsed->rows - (parsed->heading_count > 0);
    const size_t width = range->rows->count;
    if (names == parsed->rows || names->count < width || (names->commented && names->count > width))
        return true;
    for (size_t c = 1; c < width; c++) {
        const char *name = names->cells[c];
        if ((name_has_word(name, SECOND_PART_WORDS) ||
             (!names->commented && strncasecmp(name, "im", 2) == 0)) &&
            survey_column(range, c).real)
            return fail_input(why,
                              "line %zu: column '%.60s' looks like an imaginary part or a phase; "
                              "write each entry in one cell, as 1e-2+3e-3i",
                              names->line, name);
    }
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

bool find_channel_cells(table *parsed, cell_range *range, note *layout, failure *why)
{
    drop_remarks(parsed, layout);
    const table_row *top = parsed->rows, *bottom = top + parsed->row_count - 1;
    const bool corner =
        top < bottom && !*top->cells[0] && *bottom->cells[0] && survey_row(top, 1).counts_up;
    *range = (cell_range){top + corner, parsed->row_count - corner, 0};
    const table_row *header = corner ? top : find_header(parsed);
    if (header)
        note_list(layout, "header on line %zu skipped", header->line);
    if (corner || has_row_numbers(range, header) || has_row_names(range)) {
        range->first_column = 1;
        if (*range->rows->cells[0])
            note_list(layout, "first column skipped as labels");
    }
    return refuse_common_factor(parsed, why) && refuse_split_parts(parsed, range, why) &&
           (header || refuse_column_numbers(range, why)) &&
           refuse_row_numbers(range, header != NULL, why);
}
