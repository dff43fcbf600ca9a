#include "sim/input/positions.h"

#include "sim/input/channels/array.h"
#include "sim/input/text/number.h"
#include "sim/input/text/table.h"
#include "sim/input/text/units.h"
#include "sim/util/files.h"
#include "sim/util/memory.h"

#include <complex.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { COORDINATES = 3 };

static const double FARTHEST_M = 1e9;
static const char *const AXIS_WORDS[COORDINATES] = {" x ", " y ", " z height "};
static const char PLAIN_WORDS[] = " pos position coord coordinate location in rx tx receiver user "
                                  "ue bs ap antenna ant element ";
static const char FOREIGN_UNITS[] = " ft feet foot inch inches yd yards dm um nm lambda wavelength "
                                    "wavelengths px pixels ";
static const char ADVICE[] = "name the columns in a header, as in: id, x (m), y (m), z (m)";

typedef struct {
    size_t column;    /* SIZE_MAX if there is none */
    const unit *unit; /* NULL for metres that are only assumed */
} coordinate;

static bool is_length(const char *cell)
{
    return unit_parse_cell(cell, OF_LENGTH, &(double){0}, &(const unit *){NULL});
}

/* A label may come before the axis, as in "ue_x". Every word after it must be known, since any
 * other could be a unit or a factor. A last "in" is inches. */
static bool parse_name(const char *name, size_t axis, bool may_have_label, const unit **found)
{
    const word_list words = words_of(name);
    for (const name_word *word = words.at; *word->text; word++) {
        const unit *own = unit_find(word->text, OF_LENGTH);
        const bool is_axis = word_is_listed(word->text, AXIS_WORDS[axis]);
        const bool is_inches = strcmp(word->text, "in") == 0 && !*word[1].text;
        const bool is_label = may_have_label && !word_is_listed(word->text, FOREIGN_UNITS);
        may_have_label &= !is_axis;
        if (own ? *found && *found != own
                : is_inches || word->before == '*' ||
                      !(is_axis || is_label || word_is_listed(word->text, PLAIN_WORDS)))
            return false;
        *found = own ? own : *found;
    }
    return true;
}

/* As "# units: mm" does, but not "Grid of 5 cm". */
static bool mentions_other_unit(const table_row *row)
{
    for (size_t c = 0; c < row->count; c++) {
        const word_list words = words_of(row->cells[c]);
        for (const name_word *word = words.at; *word->text; word++) {
            const unit *own = unit_find(word->text, OF_LENGTH);
            if ((own ? own->scale != 1 : word_is_listed(word->text, FOREIGN_UNITS)) &&
                (word == words.at || !word_is_number(word - 1)))
                return true;
        }
    }
    return false;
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

static bool find_coordinate(const table *parsed, size_t axis, coordinate *found, failure *why)
{
    const table_row *names = parsed->names;
    *found = (coordinate){SIZE_MAX, NULL};
    for (size_t c = 0; c < names->count; c++) {
        if (!name_has_word(names->cells[c], AXIS_WORDS[axis]))
            continue;
        if (found->column != SIZE_MAX)
            return fail_input(why, "line %zu: both '%.60s' and '%.60s' could be %c; rename one",
                              names->line, names->cells[found->column], names->cells[c],
                              "xyz"[axis]);
        found->column = c;
        if (!parse_name(names->cells[c], axis, true, &found->unit) ||
            (parsed->units != names &&
             !parse_name(table_cell(parsed->units, c), axis, false, &found->unit)))
            return fail_input(why,
                              "line %zu: the unit of '%.60s' is not clear; write %c (m), or cm, "
                              "mm or km",
                              names->line, names->cells[c], "xyz"[axis]);
    }
    return true;
}

static bool use_header(const table *parsed, coordinate *axes, failure *why)
{
    const table_row *names = parsed->names;
    bool all_metres = true;
    for (size_t axis = 0; axis < COORDINATES; axis++) {
        if (!find_coordinate(parsed, axis, &axes[axis], why))
            return false;
        all_metres &= !axes[axis].unit || axes[axis].unit->scale == 1;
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
    for (const table_row *row = parsed->headings; row < top; row++)
        if (!row->commented && (names_axes(row) || (row + 1 == top && row->count == top->count)))
            return fail_input(why, "line %zu does not say which columns are x and y; %s", row->line,
                              ADVICE);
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
        const unit *own = NULL;
        const bool parsed = unit_parse_cell(cell, OF_LENGTH, &place_m[axis], &own);
        own = own ? own : axes[axis].unit;
        place_m[axis] /= own ? 1 / own->scale : 1; /* 70 / 100 is 0.7, unlike 70 * 0.01 */
        if (!parsed || !(fabs(place_m[axis]) <= FARTHEST_M))
            return fail_input(why, "line %zu, column %zu: %c is '%.60s', which is not a length",
                              row->line, axes[axis].column + 1, "xyz"[axis], cell);
    }
    return true;
}

static bool read_rows(const char *name, const table *parsed, position_list *positions, failure *why)
{
    const bool named = parsed->names && names_axes(parsed->names);
    coordinate axes[COORDINATES];
    if (!(named ? use_header : use_order)(parsed, axes, why))
        return false;
    for (const table_row *row = parsed->headings; row < parsed->rows && !axes->unit; row++)
        if (!(named && (row == parsed->names || row == parsed->units)) && mentions_other_unit(row))
            return fail_input(why, "line %zu does not say which columns have its unit; %s",
                              row->line, ADVICE);
    positions->count = parsed->row_count;
    positions->at_m = allocate(positions->count, sizeof *positions->at_m);
    for (size_t i = 0; i < positions->count; i++)
        if (!read_row(&parsed->rows[i], named ? parsed->names : parsed->rows, axes,
                      positions->at_m[i], why))
            return false;
    note columns = {0};
    for (size_t axis = 0; axis < COORDINATES && axes[axis].column != SIZE_MAX; axis++)
        note_list(&columns, "%c: column %zu in %s", "xyz"[axis], axes[axis].column + 1,
                  axes[axis].unit ? axes[axis].unit->name : "m");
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

static bool take_array(const char *path, const channel_spool *spool, position_list *positions,
                       failure *why)
{
    const stored_axis *layers = spool->layers;
    const size_t count = layers[0].length, coordinates = layers[1].length;
    wpt_complex *entries = allocate(spool->stored, sizeof *entries);
    rewind(spool->entries);
    bool done = fread(entries, sizeof *entries, spool->stored, spool->entries) == spool->stored ||
                fail_run(why, "%s: cannot read its working copy", path);
    *positions = (position_list){
        count, allocate(count, sizeof *positions->at_m),
        format_text("%s: %zu position%s (%s)%s%s\n", path, count, plural(count), spool->layout.text,
                    *spool->doubt.text ? "\nnote: " : "", spool->doubt.text)};
    for (size_t i = 0; done && i < count * coordinates; i++) {
        const size_t k = i / coordinates, axis = i % coordinates;
        positions->at_m[k][axis] = creal(entries[k * layers[0].stride + axis * layers[1].stride]);
        done = isfinite(positions->at_m[k][axis]) ||
               fail_input(why, "%s: position %zu (counting from 1) is not finite", path, k + 1);
    }
    free(entries);
    return done;
}

bool positions_read(const char *path, const char *variable_key, const char *variable,
                    position_list *positions, failure *why)
{
    *positions = (position_list){0};
    channel_spool spool = {.variable = variable && *variable ? variable : NULL,
                           .variable_key = variable_key,
                           .of_positions = true,
                           .entries = file_open_temporary(why)};
    if (!spool.entries)
        return false;
    bool is_text = false;
    text_lines text = {0};
    const bool done =
        read_binary_array(path, &spool, &is_text, why) &&
        (is_text ? text_read(path, &text, why) && positions_parse(path, &text, positions, why)
                 : take_array(path, &spool, positions, why));
    text_free(&text);
    fclose(spool.entries);
    if (!done && !is_text)
        positions_free(positions);
    return done;
}

void positions_free(position_list *positions)
{
    free(positions->at_m);
    free(positions->report);
    *positions = (position_list){0};
}
