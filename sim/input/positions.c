#include "sim/input/positions.h"

#include "sim/input/text/note.h"
#include "sim/input/text/number.h"
#include "sim/input/text/table.h"
#include "sim/input/text/words.h"
#include "sim/util/memory.h"

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

enum { COORDINATES = 3 };

static const double FARTHEST_M = 1e9;
static const char *const AXIS_WORDS[COORDINATES] = {" x ", " y ", " z height "};
static const char PLAIN_WORDS[] = " pos position coord coordinate location in rx tx receiver user "
                                  "antenna ant element ";
static const char ADVICE[] = "name the columns in a header, as in: id, x (m), y (m), z (m)";

typedef struct {
    const char *name, *spellings;
    double per_metre;
} length_unit;

static const length_unit UNITS[] = {{"m", " m metre metres meter meters ", 1},
                                    {"cm", " cm centimetres centimeters ", 100},
                                    {"mm", " mm millimetres millimeters ", 1000},
                                    {"km", " km kilometres kilometers ", 1e-3}};

typedef struct {
    size_t column; /* SIZE_MAX if there is none */
    const length_unit *unit;
} coordinate;

static const length_unit *find_unit(const char *word)
{
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (word_is_listed(word, UNITS[i].spellings))
            return &UNITS[i];
    return NULL;
}

/* "1.5" or "150 cm". Leaves the unit as it is if the cell has none. */
static bool parse_length(const char *cell, double *value, const length_unit **unit)
{
    const char *rest = number_scan(cell, value);
    if (rest && *rest)
        *unit = find_unit(rest + strspn(rest, " "));
    return rest && (!*rest || *unit);
}

static bool is_length(const char *cell)
{
    double value = 0;
    const length_unit *unit = NULL;
    return parse_length(cell, &value, &unit);
}

/* Every word must be known, since any other could be a unit or a factor. A last "in" is inches. */
static bool parse_name(const char *name, size_t axis, const length_unit **unit)
{
    const word_list words = words_of(name);
    for (const name_word *word = words.at; *word->text; word++) {
        const bool is_inches = strcmp(word->text, "in") == 0 && !*word[1].text;
        if (!*unit && find_unit(word->text))
            *unit = find_unit(word->text);
        else if (is_inches || (!word_is_listed(word->text, AXIS_WORDS[axis]) &&
                               !word_is_listed(word->text, PLAIN_WORDS)))
            return false;
    }
    return true;
}

static bool names_axes(const table_row *row)
{
    bool x = false, y = false;
    for (size_t c = 0; c < row->count; c++) {
        const bool is_x = name_has_word(row->cells[c], AXIS_WORDS[0]);
        x |= is_x;
        y |= !is_x && name_has_word(row->cells[c], AXIS_WORDS[1]);
    }
    return x && y;
}

static bool find_coordinate(const table_row *names, const table_row *units, size_t axis,
                            coordinate *found, failure *why)
{
    *found = (coordinate){SIZE_MAX, NULL};
    for (size_t c = 0; c < names->count; c++) {
        if (!name_has_word(names->cells[c], AXIS_WORDS[axis]))
            continue;
        if (found->column != SIZE_MAX)
            return fail_input(why, "line %zu: both '%.60s' and '%.60s' could be %c; rename one",
                              names->line, names->cells[found->column], names->cells[c],
                              "xyz"[axis]);
        found->column = c;
        if (!parse_name(names->cells[c], axis, &found->unit) ||
            (units && !parse_name(table_cell(units, c), axis, &found->unit)))
            return fail_input(why,
                              "line %zu: the unit of '%.60s' is not clear; write %c (m), or cm, "
                              "mm or km",
                              names->line, names->cells[c], "xyz"[axis]);
    }
    return true;
}

static bool use_header(const table *parsed, const table_row *names, coordinate *axes, failure *why)
{
    const table_row *below = names + 1;
    const table_row *units = below < parsed->rows && !below->commented ? below : NULL;
    bool all_metres = true;
    for (size_t axis = 0; axis < COORDINATES; axis++) {
        if (!find_coordinate(names, units, axis, &axes[axis], why))
            return false;
        all_metres &= !axes[axis].unit || axes[axis].unit == UNITS;
    }
    for (size_t axis = 0; axis < COORDINATES; axis++)
        if (axes[axis].column != SIZE_MAX && !axes[axis].unit && !all_metres)
            return fail_input(why, "line %zu: '%.60s' has no unit, unlike the others; give it one",
                              names->line, names->cells[axes[axis].column]);
    for (size_t c = axes[1].column + 1; axes[2].column == SIZE_MAX && c < names->count; c++)
        if (c != axes[0].column && is_length(table_cell(parsed->rows, c)))
            return fail_input(why,
                              "line %zu: '%.60s' may or may not be z; call it z, or add a column z",
                              names->line, names->cells[c]);
    return true;
}

static bool use_order(const table *parsed, coordinate *axes, failure *why)
{
    const table_row *top = parsed->rows;
    for (const table_row *row = parsed->headings; row < top; row++) {
        const bool is_header = !row->commented && row + 1 == top && row->count == top->count;
        bool has_unit = false;
        for (size_t c = 0; c < row->count; c++)
            has_unit |= name_has_word(row->cells[c], " cm mm km ft feet inches wavelengths ");
        if (is_header || has_unit)
            return fail_input(why, "line %zu does not say which columns are x and y; %s", row->line,
                              ADVICE);
    }
    if (top->count < 2 || top->count > COORDINATES)
        return fail_input(why, "line %zu has %zu column%s; write x, y and perhaps z, or %s",
                          top->line, top->count, plural(top->count), ADVICE);
    size_t first = 0, number = 0;
    bool counts = top->count == COORDINATES && parsed->row_count > 1 &&
                  number_parse_count(top->cells[0], &first) && first <= 1;
    bool rest_whole = true;
    for (size_t i = 0; counts && i < parsed->row_count; i++) {
        counts = number_parse_count(top[i].cells[0], &number) && number == first + i;
        rest_whole &= !strchr(table_cell(&top[i], 1), '.') && !strchr(table_cell(&top[i], 2), '.');
    }
    if (counts && (parsed->row_count > 2 || !rest_whole))
        return fail_input(why, "line %zu: column 1 may be x or may number the rows; %s", top->line,
                          ADVICE);
    for (size_t axis = 0; axis < COORDINATES; axis++)
        axes[axis] = (coordinate){axis < top->count ? axis : SIZE_MAX, NULL};
    return true;
}

static bool read_row(const table_row *row, const table_row *model, const coordinate *axes,
                     double *place_m, failure *why)
{
    if (row->count > model->count)
        return fail_input(why, "line %zu has %zu columns, but line %zu has %zu", row->line,
                          row->count, model->line, model->count);
    for (size_t axis = 0; axis < COORDINATES && axes[axis].column != SIZE_MAX; axis++) {
        const char *cell = table_cell(row, axes[axis].column);
        const length_unit *unit = axes[axis].unit ? axes[axis].unit : UNITS;
        double value = 0;
        if (!parse_length(cell, &value, &unit) || !(fabs(value / unit->per_metre) <= FARTHEST_M))
            return fail_input(why, "line %zu, column %zu: %c is '%.60s', which is not a length",
                              row->line, axes[axis].column + 1, "xyz"[axis], cell);
        place_m[axis] = value / unit->per_metre;
    }
    return true;
}

static bool read_rows(const char *name, const table *parsed, position_list *positions, failure *why)
{
    const table_row *names = NULL;
    for (const table_row *row = parsed->headings; row < parsed->rows; row++)
        if (names_axes(row) && (!row->commented || (row->count == parsed->rows->count &&
                                                    (!names || names->commented))))
            names = row;
    coordinate axes[COORDINATES];
    if (names ? !use_header(parsed, names, axes, why) : !use_order(parsed, axes, why))
        return false;
    positions->count = parsed->row_count;
    positions->at_m = allocate(positions->count, sizeof *positions->at_m);
    for (size_t i = 0; i < positions->count; i++)
        if (!read_row(&parsed->rows[i], names ? names : parsed->rows, axes, positions->at_m[i],
                      why))
            return false;
    note columns = {0};
    for (size_t axis = 0; axis < COORDINATES && axes[axis].column != SIZE_MAX; axis++)
        note_list(&columns, "%c: column %zu%s%s", "xyz"[axis], axes[axis].column + 1,
                  axes[axis].unit ? " in " : "", axes[axis].unit ? axes[axis].unit->name : "");
    positions->report = format_text("%s: %zu position%s (%s)\n", name, positions->count,
                                    plural(positions->count), columns.text);
    return true;
}

bool positions_parse(const char *name, text_lines *text, position_list *positions, failure *why)
{
    *positions = (position_list){0};
    table parsed;
    const bool done =
        table_parse(text, is_length, &parsed, why) && read_rows(name, &parsed, positions, why);
    table_free(&parsed);
    if (!done) {
        positions_free(positions);
        failure_prefix(why, "%s", name);
    }
    return done;
}

bool positions_read(const char *path, position_list *positions, failure *why)
{
    *positions = (position_list){0};
    text_lines text;
    const bool done = text_read(path, &text, why) && positions_parse(path, &text, positions, why);
    text_free(&text);
    return done;
}

void positions_free(position_list *positions)
{
    free(positions->at_m);
    free(positions->report);
    *positions = (position_list){0};
}
