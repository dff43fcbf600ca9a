#include "sim/input/channels/text/sheet.h"

#include "sim/input/text/number.h"

#include <complex.h>
#include <math.h>

/* No link delivers a tenth of the power sent. */
static const double WEAK_AMPLITUDE = 0.3;
static const double SAME_STEP = 1e-6;

bool is_channel_entry(const char *cell)
{
    wpt_complex entry = 0;
    return number_parse_complex(cell, &entry);
}

const char *sheet_name(const sheet *from, size_t column)
{
    if (!from->names || column < from->name_shift)
        return "";
    return table_cell(from->names, column - from->name_shift);
}

wpt_complex sheet_entry(const table_row *row, entry_columns columns)
{
    wpt_complex first = 0, second = 0;
    if (!number_parse_complex(table_cell(row, columns.first), &first))
        return NAN;
    if (columns.second == NO_COLUMN)
        return first;
    const bool parsed = number_parse_complex(table_cell(row, columns.second), &second);
    return parsed ? parts_store(creal(first), creal(second)) : NAN;
}

/* Goes down from a cell, or to the right. */
static strip survey(const table_row *row, entry_columns columns, part_form parts, bool down,
                    size_t length)
{
    strip found = {.cells = length, .lowest = INFINITY, .highest = -INFINITY};
    found.whole = found.integral = found.rising = found.even = found.real = true;
    double before = 0, step = 0;
    for (size_t i = 0; i < length; i++, row += down, columns.first += !down) {
        size_t number = 0;
        const wpt_complex entry = parts_join(parts, sheet_entry(row, columns));
        const double real = creal(entry), size = cabs(entry);
        step = i == 1 ? real - before : step;
        found.whole &= number_parse_count(table_cell(row, columns.first), &number);
        found.integral &= entry == round(real);
        found.rising &= i == 0 || real > before;
        found.even &= i == 0 || fabs(real - before - step) < SAME_STEP * fabs(step);
        before = real;
        if (!isfinite(size))
            continue;
        found.entries++;
        found.nonzero += size > 0;
        found.mixed += real != 0 && cimag(entry) != 0;
        found.real &= cimag(entry) == 0;
        found.lowest = fmin(found.lowest, real);
        found.highest = fmax(found.highest, real);
        found.largest = fmax(found.largest, size);
        found.level_db += size > 0 ? 20 * log10(size) : 0;
    }
    found.level_db /= fmax((double)found.nonzero, 1);
    return found;
}

strip survey_entries(const sheet *from, entry_columns columns)
{
    const bool single = columns.second == NO_COLUMN;
    strip found =
        survey(from->rows, columns, single ? (part_form){0} : from->parts, true, from->row_count);
    found.real &= single;
    found.whole &= single;
    return found;
}

strip survey_column(const sheet *from, size_t column)
{
    return survey_entries(from, (entry_columns){column, NO_COLUMN});
}

strip survey_row(const sheet *from, const table_row *row)
{
    const size_t first = from->first_column;
    return survey(row, (entry_columns){first, NO_COLUMN}, (part_form){0}, false,
                  row->count > first ? row->count - first : 0);
}

bool counts_up(strip cells)
{
    return cells.whole && cells.rising && cells.lowest <= 1 &&
           cells.highest - cells.lowest == (double)cells.cells - 1;
}

bool is_weak(strip cells)
{
    return cells.largest > 0 && cells.largest < WEAK_AMPLITUDE;
}
