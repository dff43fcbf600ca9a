#include "sim/input/rectifier/columns.h"

#include "sim/input/text/note.h"
#include "sim/input/text/number.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

enum { MOST_LISTED = 16 };

static const char RF_WORDS[] = " rf prf pin in input level incident received ";
static const char DC_WORDS[] = " dc pdc pout out output harvested ";
static const char CIRCUIT_WORDS[] = " v mv vout vdc volt volts voltage ma ua iout idc current ";
static const char EFFICIENCY_WORDS[] = " efficiency eff pce eta \u03b7 ";

/* No efficiency given as a ratio reaches this. */
static const double SURELY_PERCENT = 1.5;

bool is_measurement(const char *cell)
{
    double value = 0;
    const power_unit *unit = NULL;
    return power_unit_parse_cell(cell, &value, &unit);
}

static const char *header_cell(const table_row *row, size_t index)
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

static note list_columns(const column_set *columns)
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
    const note list = list_columns(columns);
    const short_text option = option_name(columns, key);
    return fail_input(why, "%s%.60s matches %s; give a name or a number from these:%s", option.text,
                      wanted, matches ? "several columns" : "no column", list.text);
}

static const power_unit *header_unit(const column_set *columns, size_t index)
{
    const power_unit *unit = power_unit_in_name(header_cell(columns->units, index));
    const char *name = header_cell(columns->names, index);
    unit = unit ? unit : power_unit_in_name(name);
    /* "Efficiency at 0 dBm" is not in dBm. */
    return unit && !unit->efficiency && name_has_word(name, EFFICIENCY_WORDS) ? NULL : unit;
}

/* How well a column's name suits a side. An output power beats an efficiency. */
static int suitability(const column_set *columns, size_t index, bool for_rf)
{
    const char *name = header_cell(columns->names, index);
    const power_unit *unit = header_unit(columns, index);
    if (name_has_word(name, EFFICIENCY_WORDS) || (unit && unit->efficiency))
        return for_rf ? -1 : 3;
    const int role = name_has_word(name, RF_WORDS) - name_has_word(name, DC_WORDS);
    if (role == 0)
        return unit != NULL;
    return (role > 0) != for_rf ? -1 : unit ? 4 : 2;
}

static bool has_values(const column_set *columns, size_t index)
{
    for (size_t i = 0; i < columns->row_count; i++)
        if (is_measurement(table_cell(&columns->rows[i], index)))
            return true;
    return false;
}

/* The one best column. Of just two that nothing tells apart, the first is the input. */
static bool guess_column(const column_set *columns, bool for_rf, size_t taken, size_t *index,
                         failure *why)
{
    int best = -2;
    size_t ties = 0, numeric = 0;
    for (size_t c = 0; c < columns->count; c++) {
        if (!has_values(columns, c))
            continue;
        numeric++;
        const int score = c == taken ? -3 : suitability(columns, c, for_rf);
        ties = score > best ? 1 : ties + (score == best);
        if (score > best) {
            best = score;
            *index = c;
        }
    }
    if (ties > 0 && (numeric == 2 || (ties == 1 && best > 0)))
        return true;
    const note list = list_columns(columns);
    const short_text option = option_name(columns, for_rf ? "rf_column" : "dc_column");
    return fail_input(why, "which column is the %s? Say so with %sNAME (or a number):%s",
                      for_rf ? "RF input" : "DC output or the efficiency", option.text, list.text);
}

static bool is_given(const char *option)
{
    return option && *option;
}

/* Whether no cell needs the column's unit, and the largest of those that do. */
static bool cells_have_units(const column_set *columns, size_t index, double *largest)
{
    bool all = true;
    *largest = 0;
    for (size_t i = 0; i < columns->row_count; i++) {
        double value = 0;
        const power_unit *unit = NULL;
        if (power_unit_parse_cell(table_cell(&columns->rows[i], index), &value, &unit) && !unit) {
            all = false;
            *largest = value > *largest ? value : *largest;
        }
    }
    return all;
}

/* Leaves the unit NULL and adds to `missing` if only the user can tell. */
static bool choose_unit(const column_set *columns, bool for_rf, chosen_column *column,
                        note *missing, failure *why)
{
    const char *given = for_rf ? columns->options->rf_unit : columns->options->dc_unit;
    const char *allowed = for_rf ? POWER_UNIT_NAMES : POWER_UNIT_NAMES "; efficiency: % or ratio";
    const short_text option = option_name(columns, for_rf ? "rf_unit" : "dc_unit");
    const power_unit *stated = header_unit(columns, column->index);
    column->unit = is_given(given) ? power_unit_find(given) : stated;
    column->overrides_header = stated && stated != column->unit;
    if (is_given(given) && (!column->unit || (for_rf && column->unit->efficiency)))
        return fail_input(why, "%s%.60s is not one of the units: %s", option.text, given, allowed);
    double largest = 0;
    if (column->unit || cells_have_units(columns, column->index, &largest))
        return true;
    if (!for_rf && largest > SURELY_PERCENT &&
        name_has_word(header_cell(columns->names, column->index), EFFICIENCY_WORDS)) {
        column->unit = power_unit_find("%");
        return true;
    }
    const short_text name = column_name(columns, column->index);
    if (name_has_word(name.text, CIRCUIT_WORDS))
        return fail_input(why,
                          "column %s is a voltage or a current; add a column with the power, as "
                          "V^2 / R for the load R",
                          name.text);
    note_add(missing, "\n  %sUNIT for column %s: %s", option.text, name.text, allowed);
    return true;
}

bool columns_choose(const column_set *columns, chosen_column *rf, chosen_column *dc, failure *why)
{
    const char *rf_name = columns->options->rf_column, *dc_name = columns->options->dc_column;
    *rf = *dc = (chosen_column){.index = SIZE_MAX};
    if ((is_given(rf_name) && !columns_look_up(columns, rf_name, "rf_column", &rf->index, why)) ||
        (is_given(dc_name) && !columns_look_up(columns, dc_name, "dc_column", &dc->index, why)) ||
        (!is_given(rf_name) && !guess_column(columns, true, dc->index, &rf->index, why)) ||
        (!is_given(dc_name) && !guess_column(columns, false, rf->index, &dc->index, why)))
        return false;
    if (rf->index == dc->index)
        return fail_input(why, "column %zu cannot be both the input and the output", rf->index + 1);
    note missing = {0};
    if (!choose_unit(columns, true, rf, &missing, why) ||
        !choose_unit(columns, false, dc, &missing, why))
        return false;
    return !*missing.text ||
           fail_input(why, "the table does not state its units; name them:%s", missing.text);
}
