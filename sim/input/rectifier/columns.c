#include "sim/input/rectifier/columns.h"

#include "sim/input/text/number.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_LISTED = 16 };

bool is_measurement(const char *cell)
{
    double value = 0;
    const power_unit *unit = NULL;
    return power_unit_parse_cell(cell, &value, &unit);
}

const char *header_cell(const table_row *row, size_t index)
{
    return row ? table_cell(row, index) : "";
}

short_text column_name(const column_set *columns, size_t index)
{
    short_text name;
    if (*header_cell(columns->names, index))
        snprintf(name.text, sizeof name.text, "%s", header_cell(columns->names, index));
    else
        snprintf(name.text, sizeof name.text, "%zu", index + 1);
    return name;
}

short_text option_name(const column_set *columns, const char *key)
{
    short_text name;
    const bool flag = columns->options->from_flags;
    snprintf(name.text, sizeof name.text, flag ? "--%s " : "harvester.%s = ", key);
    if (flag && strchr(name.text, '_'))
        *strchr(name.text, '_') = '-';
    return name;
}

/* Up to the last value: remarks may follow. */
static size_t row_width(const table_row *row)
{
    size_t width = row->count;
    while (width > 0 && !is_measurement(row->cells[width - 1]))
        width--;
    return width;
}

/* "dBm, %" or "[dBm], [V], [mW]" */
static bool is_unit_row(const table_row *row)
{
    size_t units = 0;
    for (size_t c = 0; c < row->count; c++) {
        const power_unit *unit = power_unit_in_name(row->cells[c]);
        if (strlen(row->cells[c]) > (unit ? strlen(unit->name) + 3 : sizeof "(MHz)"))
            return false;
        units += unit != NULL;
    }
    return units > 0;
}

/* The nearest heading above the data with a cell for each column; a comment only if no other. */
static const table_row *find_heading(const table *parsed, const table_row *below, size_t width)
{
    const table_row *comment = NULL;
    for (const table_row *row = below; row > parsed->headings;) {
        row--;
        if (row->count < width || (row->count > width && parsed->delimiter == ' '))
            continue;
        if (!row->commented)
            return row;
        comment = comment ? comment : row;
    }
    return comment;
}

bool columns_find(const table *parsed, const rectifier_options *options, column_set *columns,
                  failure *why)
{
    /* A header such as "Pin (dBm), 868, 915" is mostly numbers, and so came as data. */
    const bool numeric_header = parsed->row_count > 1 &&
                                power_unit_in_name(parsed->rows->cells[0]) &&
                                !is_measurement(parsed->rows->cells[0]);
    *columns = (column_set){.rows = parsed->rows + numeric_header,
                            .row_count = parsed->row_count - numeric_header,
                            .options = options};
    const table_row *widest = columns->rows, *narrowest = columns->rows;
    size_t least = SIZE_MAX;
    for (const table_row *row = columns->rows; row < columns->rows + columns->row_count; row++) {
        const size_t width = row_width(row);
        if (width > columns->count) {
            columns->count = width;
            widest = row;
        }
        if (row->count < least) {
            least = row->count;
            narrowest = row;
        }
    }
    if (columns->count < 2 || columns->count > MAX_COLUMNS)
        return fail_input(why,
                          "has %zu column%s of numbers; a table needs 2 to %d, a row a measurement",
                          columns->count, plural(columns->count), MAX_COLUMNS);
    columns->names = find_heading(parsed, columns->rows, columns->count);
    if (columns->names && is_unit_row(columns->names)) {
        const table_row *above = find_heading(parsed, columns->names, columns->count);
        columns->units = columns->names;
        columns->names = above ? above : columns->names;
    }
    if (least < columns->count && (!columns->names || parsed->delimiter == ' '))
        return fail_input(why, "line %zu has %zu column%s, but line %zu has %zu", narrowest->line,
                          least, plural(least), widest->line, columns->count);
    return true;
}

note columns_list(const column_set *columns)
{
    note list = {0};
    for (size_t c = 0; c < columns->count && c < MOST_LISTED; c++)
        note_add(&list, "\n  %2zu  %-24.40s (first value: %.24s)", c + 1,
                 header_cell(columns->names, c), table_cell(columns->rows, c));
    if (columns->count > MOST_LISTED)
        note_add(&list, "\n  and %zu more", columns->count - MOST_LISTED);
    return list;
}

/* "Pin" finds "Pin (dBm)", unless a column has just that name. */
static size_t count_matches(const column_set *columns, const char *wanted, bool whole,
                            size_t *index)
{
    const size_t length = strlen(wanted);
    size_t matches = 0;
    for (size_t c = 0; c < columns->count && length > 0; c++) {
        const char *name = header_cell(columns->names, c);
        if (strncasecmp(name, wanted, length) == 0 && strchr(whole ? "" : " ([_/", name[length])) {
            *index = c;
            matches++;
        }
    }
    return matches;
}

bool columns_look_up(const column_set *columns, const char *wanted, const char *key, size_t *index,
                     failure *why)
{
    size_t number = 0;
    if (number_parse_count(wanted, &number) && number >= 1 && number <= columns->count) {
        *index = number - 1;
        return true;
    }
    size_t matches = count_matches(columns, wanted, true, index);
    if (matches == 0)
        matches = count_matches(columns, wanted, false, index);
    if (matches == 1)
        return true;
    const note list = columns_list(columns);
    const short_text option = option_name(columns, key);
    return fail_input(why, "%s%.60s matches %s; give a name or a number from these:%s", option.text,
                      wanted, matches ? "several columns" : "no column", list.text);
}
