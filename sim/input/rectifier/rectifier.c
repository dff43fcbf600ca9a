#include "sim/input/rectifier/rectifier.h"

#include "sim/input/rectifier/row_filter.h"
#include "sim/util/memory.h"
#include "sim/util/note.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* A gigawatt: squares of powers must stay finite, and a larger one is a wrong unit. */
static const double LARGEST_MW = 1e12;
static const double IMPOSSIBLE_EFFICIENCY = 1.5;
static const double UNLIKELY_PEAK_EFFICIENCY = 0.01;

typedef struct {
    column_set columns;
    chosen_column rf, dc;
    measured_point *points;
    size_t count;
    size_t skipped; /* rows without a value */
    size_t first_skipped_line;
} reading;

/* An efficiency counts from rf_mw, which is NaN while the input itself is read. */
static bool read_power(const table_row *row, const chosen_column *column, double rf_mw,
                       double *power_mw, failure *why)
{
    const char *cell = table_cell(row, column->index);
    const unit *own = NULL;
    double value = 0;
    if (!unit_parse_cell(cell, MEASURED, &value, &own))
        return fail_input(why, "line %zu, column %zu: '%.60s' is not a number", row->line,
                          column->index + 1, cell);
    own = own ? own : column->unit;
    const double converted = unit_to_base(own, value);
    *power_mw = is_efficiency(own) ? converted * rf_mw : converted;
    const char *fault = NULL;
    if (is_efficiency(own) && isnan(rf_mw))
        fault = "is an efficiency, not an RF power";
    else if (!(fabs(*power_mw) <= LARGEST_MW))
        fault = "is not a power that a rectifier meets";
    else if (isnan(rf_mw) && *power_mw < 0)
        fault = "is a negative RF power; is the unit dBm?";
    else if (is_efficiency(own) && converted > IMPOSSIBLE_EFFICIENCY)
        fault = "is an efficiency far above 100%";
    return !fault || fail_input(why, "line %zu, column %zu: %g %s %s", row->line, column->index + 1,
                                value, own->name, fault);
}

/* Tables that were pasted together repeat the header. */
static bool repeats_heading(const reading *state, const table_row *row, const table_row *heading)
{
    const size_t rf = state->rf.index, dc = state->dc.index;
    return heading && !is_measurement(table_cell(row, rf)) &&
           strcmp(table_cell(row, rf), table_cell(heading, rf)) == 0 &&
           strcmp(table_cell(row, dc), table_cell(heading, dc)) == 0;
}

static bool read_point(reading *state, const table_row *row, failure *why)
{
    if (repeats_heading(state, row, state->columns.data.names) ||
        repeats_heading(state, row, state->columns.data.units))
        return true;
    if (table_is_missing(table_cell(row, state->rf.index)) ||
        table_is_missing(table_cell(row, state->dc.index))) {
        if (state->skipped++ == 0)
            state->first_skipped_line = row->line;
        return true;
    }
    measured_point *point = &state->points[state->count++];
    point->row = row;
    return read_power(row, &state->rf, NAN, &point->rf_mw, why) &&
           read_power(row, &state->dc, point->rf_mw, &point->dc_mw, why);
}

static bool read_points(reading *state, failure *why)
{
    const column_set *columns = &state->columns;
    bool settled[TABLE_MAX_COLUMNS] = {false};
    settled[state->rf.index] = settled[state->dc.index] = true;
    bool *keep = allocate(columns->data.row_count, sizeof *keep);
    memset(keep, true, columns->data.row_count * sizeof *keep);
    state->points = allocate(columns->data.row_count, sizeof *state->points);
    bool done = filter_rows(columns, keep, settled, why);
    for (size_t i = 0; done && i < columns->data.row_count; i++)
        done = !keep[i] || read_point(state, &columns->data.rows[i], why);
    free(keep);
    if (done && state->count == 0)
        return fail_input(why, "no row has both an input and an output");
    const bool picked = columns->options->curve && *columns->options->curve;
    return done &&
           (picked || refuse_mixed_curves(columns, settled, state->points, state->count, why)) &&
           pick_sweep(columns, state->points, &state->count, why);
}

static int by_power(const void *left, const void *right)
{
    const measured_point *a = left, *b = right;
    if (a->rf_mw != b->rf_mw)
        return a->rf_mw < b->rf_mw ? -1 : 1;
    return (a->dc_mw > b->dc_mw) - (a->dc_mw < b->dc_mw);
}

static short_text describe_column(const reading *state, const chosen_column *column)
{
    short_text description = column_name(&state->columns, column->index);
    const size_t used = strlen(description.text);
    if (column->unit)
        snprintf(description.text + used, sizeof description.text - used, " in %s%s",
                 column->unit->name, column->overrides_header ? ", not the header's unit" : "");
    return description;
}

static char *write_report(const char *name, const reading *state)
{
    const measured_point *best = state->points, *last = state->points + state->count - 1;
    for (const measured_point *point = state->points; point <= last; point++)
        if (best->rf_mw == 0 || point->dc_mw * best->rf_mw > best->dc_mw * point->rf_mw)
            best = point;
    const double peak = best->rf_mw > 0 ? best->dc_mw / best->rf_mw : 0;
    note report = {0};
    note_add(&report,
             "%s: %zu point%s from %.4g to %.4g mW, peak efficiency %.3g%% (input: column %s; "
             "output: column %s)\n",
             name, state->count, plural(state->count), state->points->rf_mw, last->rf_mw,
             100 * peak, describe_column(state, &state->rf).text,
             describe_column(state, &state->dc).text);
    if (state->skipped)
        note_add(&report, "warning: %s: skipped %zu row%s without a value, from line %zu\n", name,
                 state->skipped, plural(state->skipped), state->first_skipped_line);
    if (peak > 1)
        note_add(&report,
                 "warning: %s: line %zu gives more DC power than RF power; check the columns and "
                 "their units\n",
                 name, best->row->line);
    if (peak < UNLIKELY_PEAK_EFFICIENCY)
        note_add(&report, "warning: %s: the efficiency stays under 1%%; check the units\n", name);
    return format_text("%s", report.text);
}

bool rectifier_parse(const char *name, text_lines *text, const rectifier_options *options,
                     rectifier_table *measured, failure *why)
{
    *measured = (rectifier_table){0};
    reading state = {.columns.options = options};
    const bool done = table_parse(text, is_measurement, &state.columns.data, why) &&
                      columns_check(&state.columns.data, why) &&
                      columns_choose(&state.columns, &state.rf, &state.dc, why) &&
                      read_points(&state, why);
    if (done) {
        qsort(state.points, state.count, sizeof *state.points, by_power);
        *measured =
            (rectifier_table){state.count, allocate(state.count, sizeof(double)),
                              allocate(state.count, sizeof(double)), write_report(name, &state)};
        for (size_t i = 0; i < state.count; i++) {
            measured->rf_mw[i] = state.points[i].rf_mw;
            measured->dc_mw[i] = state.points[i].dc_mw;
        }
    } else {
        failure_prefix(why, "%s", name);
    }
    free(state.points);
    table_free(&state.columns.data);
    return done;
}

bool rectifier_read(const char *path, const rectifier_options *options, rectifier_table *measured,
                    failure *why)
{
    *measured = (rectifier_table){0};
    text_lines text;
    const bool done =
        text_read(path, &text, why) && rectifier_parse(path, &text, options, measured, why);
    text_free(&text);
    return done;
}

void rectifier_free(rectifier_table *measured)
{
    free(measured->rf_mw);
    free(measured->dc_mw);
    free(measured->report);
    *measured = (rectifier_table){0};
}
