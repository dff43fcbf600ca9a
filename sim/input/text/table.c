#include "sim/input/text/table.h"

#include "sim/input/text/cells.h"
#include "sim/input/text/number.h"
#include "sim/input/text/words.h"
#include "sim/util/memory.h"

#include <ctype.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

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
            has_whole[c] |= number_is_whole(row->cells[c]);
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
            if (number_is_whole(left) && right[0] == '0' && strspn(right, DIGITS) > 1 &&
                !strpbrk(right, ".:/"))
                return fail_input(why,
                                  "line %zu: '%.30s,%.30s' may be one number or two; write "
                                  "decimal points, or put semicolons between the cells",
                                  row->line, left, right);
        }
    }
    return true;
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
    if (!split_lines(text, parsed, why) || !refuse_grouping_points(parsed, is_value, why) ||
        !convert_decimal_commas(parsed, is_value, why) ||
        !table_separate_headings(parsed, is_value, why))
        return false;
    size_t kept = 0;
    for (size_t i = 0; i < parsed->row_count; i++) {
        if (parsed->rows[i].commented)
            free(parsed->rows[i].cells);
        else
            parsed->rows[kept++] = parsed->rows[i];
    }
    parsed->row_count = kept;
    return table_find_header(parsed, is_value, why) && refuse_cut_decimals(parsed, why) &&
           refuse_totals(parsed, why);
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
    return !*cell || word_is_listed(cell, " - nan na n/a #n/a none null ");
}
