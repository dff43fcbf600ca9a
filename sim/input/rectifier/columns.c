#include "sim/input/rectifier/columns.h"

#include "sim/input/text/number.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_LISTED = 16 };

bool is_measurement(const char *cell)
{
    return unit_parse_cell(cell, MEASURED, &(double){0}, &(const unit *){NULL});
}

bool is_efficiency(const unit *own)
{
    return own && own->measures == OF_SHARE;
}

short_text column_name(const column_set *columns, size_t index)
{
    short_text name;
    if (*table_cell(columns->data.names, index))
        snprintf(name.text, sizeof name.text, "%s", table_cell(columns->data.names, index));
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

bool columns_check(const table *parsed, failure *why)
{
    if (parsed->width < 2)
        return fail_input(why, "has 1 column of numbers; a table needs 2, and a row a measurement");
    const table_row *wide = parsed->rows;
    while (wide->count < parsed->width)
        wide++;
    for (const table_row *row = parsed->rows; row < parsed->rows + parsed->row_count; row++)
        if (row->count < parsed->width && (!parsed->names || parsed->delimiter == ' '))
            return fail_input(why, "line %zu has %zu column%s, but line %zu has %zu", row->line,
                              row->count, plural(row->count), wide->line, parsed->width);
    return true;
}

note columns_list(const column_set *columns)
{
    note list = {0};
    for (size_t c = 0; c < columns->data.width && c < MOST_LISTED; c++)
        note_add(&list, "\n  %2zu  %-24.40s (first value: %.24s)", c + 1,
                 table_cell(columns->data.names, c), table_cell(columns->data.rows, c));
    if (columns->data.width > MOST_LISTED)
        note_add(&list, "\n  and %zu more", columns->data.width - MOST_LISTED);
    return list;
}

/* "Pin" finds "Pin (dBm)", unless a column has just that name. */
static size_t count_matches(const column_set *columns, const char *wanted, bool whole,
                            size_t *index)
{
    const size_t length = strlen(wanted);
    size_t matches = 0;
    for (size_t c = 0; c < columns->data.width && length > 0; c++) {
        const char *name = table_cell(columns->data.names, c);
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
    if (number_parse_count(wanted, &number) && number >= 1 && number <= columns->data.width) {
        *index = number - 1;
        return true;
    }
    size_t matches = count_matches(columns, wanted, true, index);
    if (matches == 0)
        matches = count_matches(columns, wanted, false, index);
    if (matches == 1)
        return true;
    return fail_input(why, "%s%.60s matches %s; give a name or a number from these:%s",
                      option_name(columns, key).text, wanted,
                      matches ? "several columns" : "no column", columns_list(columns).text);
}
