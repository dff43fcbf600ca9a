#include "sim/input/text/table.h"

#include "sim/input/text/cells.h"
#include "sim/input/text/units.h"
#include "sim/util/memory.h"

#include <ctype.h>
#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { SAMPLED_LINES = 200, SAMPLED_BYTES = 1 << 20, LONGEST_VALUE = 128 };

static const char DIGITS[] = "0123456789";

/* Copies a cell with points for its commas, and tells whether that makes it a value. */
static bool needs_decimal_comma(const char *cell, value_test *is_value, char pointed[LONGEST_VALUE])
{
    const size_t length = strlen(cell);
    if (!strchr(cell, ',') || length >= LONGEST_VALUE || is_value(cell))
        return false;
    memcpy(pointed, cell, length + 1);
    for (char *comma = pointed; (comma = strchr(comma, ','));) {
        if (!isdigit((unsigned char)comma[1]))
            return false;
        *comma = '.';
    }
    return is_value(pointed);
}

/* How badly a delimiter does on the last lines, where the data are: the characters that it leaves
 * outside values. */
static size_t misfit(const text_lines *text, char delimiter, value_test *is_value)
{
    size_t stray = 0, sampled = 0, bytes = 0;
    bool splits = delimiter == ' '; /* which also stands for a single column */
    for (size_t i = text->count; i-- > 0 && sampled < SAMPLED_LINES && bytes < SAMPLED_BYTES;) {
        if (cells_comment_line(text->lines[i]) || !strpbrk(text->lines[i], DIGITS))
            continue;
        sampled++;
        bytes += strlen(text->lines[i]);
        char *line = format_text("%s", text->lines[i]);
        char pointed[LONGEST_VALUE];
        size_t count = 0, values = 0;
        char **cells = cells_split(line, delimiter, &count);
        for (size_t c = 0; c < count; c++) {
            if (is_value(cells[c]) || needs_decimal_comma(cells[c], is_value, pointed))
                values++;
            else
                stray += strlen(cells[c]) + 1;
        }
        if (values > 0 && strchr(text->lines[i], delimiter))
            splits = true;
        free(cells);
        free(line);
    }
    return splits ? stray : SIZE_MAX;
}

/* Spaces win only if no other delimiter splits the rows, or if they leave far less unexplained:
 * they would otherwise gain by finding the numbers in a title. */
static char detect_delimiter(const text_lines *text, value_test *is_value)
{
    char best = ' ';
    size_t least = SIZE_MAX;
    for (const char *candidate = ";\t,|"; *candidate; candidate++) {
        const size_t stray = misfit(text, *candidate, is_value);
        if (stray < least) {
            least = stray;
            best = *candidate;
        }
    }
    if (1.5 * (double)misfit(text, ' ', is_value) < (double)least)
        best = ' ';
    return best;
}

/* Keeps comment lines too, until it is known where the data begin. */
static bool split_lines(text_lines *text, table *parsed, failure *why)
{
    parsed->headings = parsed->rows = allocate(text->count, sizeof(table_row));
    bool after_gap = false;
    for (size_t i = 0, cells = 0; i < text->count; i++) {
        char *comment = cells_comment_line(text->lines[i]);
        table_row row = {.line = i + 1, .commented = comment != NULL, .after_gap = after_gap};
        row.cells = cells_split(comment ? comment : text->lines[i], parsed->delimiter, &row.count);
        after_gap = row.commented || row.count == 0;
        if (row.count > 0)
            parsed->rows[parsed->row_count++] = row;
        else
            free(row.cells);
        cells += row.count;
        if ((row.count > TABLE_MAX_COLUMNS && !comment) || cells > TABLE_MAX_CELLS)
            return fail_input(why, "line %zu is past the limit of %d columns, or %d cells in all",
                              row.line, TABLE_MAX_COLUMNS, TABLE_MAX_CELLS);
    }
    return true;
}

/* "1,234" or "1.234", which may be a thousand and more. */
static bool could_be_grouped(const char *cell, char mark)
{
    cell += *cell == '-' || *cell == '+';
    const size_t whole = strspn(cell, DIGITS);
    return *cell != '0' && whole >= 1 && whole <= 3 && cell[whole] == mark &&
           strspn(cell + whole + 1, DIGITS) == 3 && !isalpha((unsigned char)cell[whole + 4]);
}

static bool convert_decimal_commas(table *parsed, value_test *is_value, failure *why)
{
    size_t comma_line = 0, point_line = 0;
    bool certain = parsed->delimiter == ';';
    for (const table_row *row = parsed->rows; row < parsed->rows + parsed->row_count; row++) {
        for (size_t c = 0; c < row->count && !row->commented; c++) {
            char pointed[LONGEST_VALUE];
            if (needs_decimal_comma(row->cells[c], is_value, pointed)) {
                certain = certain || !could_be_grouped(row->cells[c], ',');
                comma_line = comma_line ? comma_line : row->line;
                memcpy(row->cells[c], pointed, strlen(pointed) + 1);
            } else if (!point_line && strchr(row->cells[c], '.') && is_value(row->cells[c])) {
                point_line = row->line;
            }
        }
    }
    if (comma_line && point_line)
        return fail_input(why,
                          "line %zu has a comma inside a number, but line %zu a decimal point; "
                          "use one decimal mark, and no thousands separators",
                          comma_line, point_line);
    if (comma_line && !certain)
        return fail_input(why,
                          "line %zu: a comma before three digits may mark decimals or thousands; "
                          "write 1.234 or 1234",
                          comma_line);
    return true;
}

static bool is_whole(const char *cell)
{
    cell += *cell == '-';
    return *cell && !cell[strspn(cell, DIGITS)];
}

/* Semicolons come from the countries that write 500 and then 1.000. One number that cannot be
 * grouped shows that points are decimal, as does a column with points throughout. This must run
 * before decimal commas become points. */
static bool refuse_grouping_points(const table *parsed, value_test *is_value, failure *why)
{
    if (parsed->delimiter != ';')
        return true;
    size_t grouped_line[TABLE_MAX_COLUMNS] = {0}, line = 0;
    bool has_whole[TABLE_MAX_COLUMNS] = {false};
    for (const table_row *row = parsed->rows; row < parsed->rows + parsed->row_count; row++) {
        for (size_t c = 0; c < row->count && !row->commented; c++) {
            const bool pointed = strchr(row->cells[c], '.') && is_value(row->cells[c]);
            if (pointed && !could_be_grouped(row->cells[c], '.'))
                return true;
            grouped_line[c] = pointed ? row->line : grouped_line[c];
            has_whole[c] |= is_whole(row->cells[c]);
            line = !line && has_whole[c] ? grouped_line[c] : line;
        }
    }
    return !line ||
           fail_input(why,
                      "line %zu: a point before three digits may mark decimals or thousands; "
                      "write 1,234 or 1234",
                      line);
}

/* "0,05" between commas is no 0 and 5. */
static bool refuse_cut_decimals(const table *parsed, failure *why)
{
    for (const table_row *row = parsed->rows; row < parsed->rows + parsed->row_count; row++) {
        for (size_t c = 1; c < row->count && parsed->delimiter == ','; c++) {
            const char *left = row->cells[c - 1], *right = row->cells[c];
            if (is_whole(left) && right[0] == '0' && strspn(right, DIGITS) > 1 &&
                !strpbrk(right, ".:/"))
                return fail_input(why,
                                  "line %zu: '%.30s,%.30s' may be one number or two; write "
                                  "decimal points, or put semicolons between the cells",
                                  row->line, left, right);
        }
    }
    return true;
}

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
    while (c < row->count && is_whole(row->cells[c]) &&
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

static bool separate_headings(table *parsed, value_test *is_value, failure *why)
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
    size_t kept = 0;
    for (size_t i = 0; i < parsed->row_count; i++) {
        if (parsed->rows[i].commented)
            free(parsed->rows[i].cells);
        else
            parsed->rows[kept++] = parsed->rows[i];
    }
    parsed->row_count = kept;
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
        if (!is_whole(top[1].cells[c]) || fabs(strtod(top[1].cells[c], NULL) - (double)c) > 1)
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
    size_t units = 0;
    for (size_t c = 0; c < row->count; c++) {
        const bool is_unit = unit_alone(row->cells[c], OF_POWER | OF_SHARE | OF_LENGTH);
        if (!is_unit && strlen(row->cells[c]) > sizeof "(MHz)")
            return false;
        units += is_unit;
    }
    return units > 0;
}

static bool find_header(table *parsed, value_test *is_value, failure *why)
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

/* As a spreadsheet adds it. */
static bool refuse_totals(const table *parsed, failure *why)
{
    static const char TOTALS[] = " total totals sum mean average ";
    for (const table_row *row = parsed->rows + 1; row < parsed->rows + parsed->row_count; row++)
        if (name_has_word(row->cells[0], TOTALS) && !name_has_word(parsed->rows->cells[0], TOTALS))
            return fail_input(why,
                              "line %zu: '%.60s' may sum up the other rows; remove or rename it",
                              row->line, row->cells[0]);
    return true;
}

bool table_parse(text_lines *text, value_test *is_value, table *parsed, failure *why)
{
    for (size_t i = 0; i < text->count; i++) {
        if (cells_comment_line(text->lines[i]))
            continue;
        cells_join_broken(text, i);
        cells_cut_comment(text->lines[i]);
    }
    *parsed = (table){.delimiter = detect_delimiter(text, is_value)};
    return split_lines(text, parsed, why) && refuse_grouping_points(parsed, is_value, why) &&
           convert_decimal_commas(parsed, is_value, why) &&
           separate_headings(parsed, is_value, why) && refuse_cut_decimals(parsed, why) &&
           refuse_totals(parsed, why) && find_header(parsed, is_value, why);
}

void table_free(table *parsed)
{
    for (size_t i = 0; i < parsed->heading_count + parsed->row_count; i++)
        free(parsed->headings[i].cells);
    free(parsed->headings);
    *parsed = (table){0};
}

const char *table_cell(const table_row *row, size_t column)
{
    return row && column < row->count ? row->cells[column] : "";
}

size_t table_count_values(const table_row *row, value_test *is_value)
{
    size_t values = 0;
    for (size_t c = 0; c < row->count; c++)
        values += is_value(row->cells[c]);
    return values;
}

bool table_is_missing(const char *cell)
{
    static const char *const MARKS[] = {"", "-", "nan", "na", "n/a", "#n/a", "none", "null"};
    for (size_t i = 0; i < COUNT_OF(MARKS); i++)
        if (strcasecmp(cell, MARKS[i]) == 0)
            return true;
    return false;
}
