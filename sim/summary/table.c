#include "sim/summary/table.h"

#include "sim/summary/cells.h"
#include "sim/summary/labels.h"
#include "sim/summary/number.h"
#include "sim/summary/terms.h"
#include "sim/util/text_buffer.h"
#include "sim/util/utf8.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

/* The table of one point. */
typedef struct {
    summary *report;
    const point_summary *at;
    FILE *stream;
    size_t row_count;
    size_t rows[MAX_SCHEMES + 1]; /* places */
    marks_used marks[MAX_SCHEMES + 1];
} point_table;

enum { VALUE_WIDTH = 11, VALUE_CI_WIDTH = 10, GAIN_WIDTH = 11, GAIN_CI_WIDTH = 7 };

static const char *name_at(const point_table *table, size_t place)
{
    if (place < summary_bound(table->report))
        return table->report->schemes[place].name;
    return table->at->measure->lower_is_better ? "proven lower bound" : "proven upper bound";
}

static void print_name(const point_table *table, const char *name)
{
    size_t width = 0;
    for (size_t place = 0; place <= summary_bound(table->report); place++)
        if (utf8_length(name_at(table, place)) > width)
            width = utf8_length(name_at(table, place));
    fprintf(table->stream, "  %s%*s", name, (int)(width - utf8_length(name)), "");
}

static void print_heading(const point_table *table, const char *name, const char *symbol, int width,
                          int ci_width)
{
    char *heading =
        pool_text(&table->report->memory, "%s", with_unit(&table->report->memory, name, symbol));
    heading[0] = (char)tolower((unsigned char)heading[0]);
    const int excess = (int)strlen(heading) > width ? (int)strlen(heading) - width : 0;
    fprintf(table->stream, " %*s %*s ", width, heading, ci_width - excess, "+-95%");
}

static void print_cell(const point_table *table, table_cell cell, int width, int ci_width)
{
    fprintf(table->stream, " %*s %*s%s", width, cell.value.text, ci_width, cell.ci95.text,
            *cell.mark ? cell.mark : " ");
}

static void print_headings(const point_table *table)
{
    const metric *measure = table->at->measure;
    print_name(table, "scheme");
    if (measure->may_be_infinite)
        print_heading(table, "median", measure->unit, VALUE_WIDTH, VALUE_CI_WIDTH);
    print_heading(table, measure->may_be_infinite ? "mean" : measure->heading, measure->unit,
                  VALUE_WIDTH, VALUE_CI_WIDTH);
    print_heading(table, gain_word(measure), gain_unit(measure), GAIN_WIDTH, GAIN_CI_WIDTH);
    fprintf(table->stream, " failed%s\n", measure->may_be_infinite ? "  unmet" : "");
}

static void print_row(point_table *table, size_t place)
{
    const metric *measure = table->at->measure;
    const tally *counted = &table->at->schemes[place];
    const bool is_bound = place == summary_bound(table->report);
    marks_used *used = &table->marks[place];
    print_name(table, name_at(table, place));
    print_cell(table, cell_of_value(&counted->value, measure, is_bound, used), VALUE_WIDTH,
               VALUE_CI_WIDTH);
    if (measure->may_be_infinite)
        print_cell(table, cell_of_value(&counted->mean, measure, is_bound, used), VALUE_WIDTH,
                   VALUE_CI_WIDTH);
    print_cell(table, cell_of_gain(&counted->gain_pct, measure, is_bound, used), GAIN_WIDTH,
               GAIN_CI_WIDTH);
    fprintf(table->stream, " %6zu", counted->failed);
    if (measure->may_be_infinite)
        fprintf(table->stream, " %6zu", counted->unmet);
    if (counted->unmet)
        fprintf(table->stream, " (%.3g%%)",
                100 * (double)counted->unmet / (double)counted->value.count);
    fputc('\n', table->stream);
}

static void explain_marks(const point_table *table)
{
    const char *lead = "  * unreliable interval. Draws that would do: ";
    bool has_bias = false, has_few = false, has_unmet = false;
    for (size_t i = 0; i < table->row_count; i++) {
        const size_t place = table->rows[i];
        has_bias |= table->marks[place].has_bias;
        has_unmet |= table->at->schemes[place].unmet > 0;
        if (table->marks[place].draws_needed > 0) {
            fprintf(table->stream, "%s%s %.0f", has_few ? ", " : lead,
                    place == summary_bound(table->report) ? "bound" : name_at(table, place),
                    table->marks[place].draws_needed);
            has_few = true;
        }
    }
    fputs(has_few ? "\n" : "", table->stream);
    if (has_bias)
        fputs("  † biased, since it leaves out failed or unmet draws. More draws would not help\n",
              table->stream);
    if (has_unmet)
        fputs("  an unmet draw counts as infinite. The gain or saving compares the means over the\n"
              "  draws in which both are met\n",
              table->stream);
}

static void explain_failures(const point_table *table)
{
    const point_summary *at = table->at;
    for (size_t place = 0; place < table->report->scheme_count; place++)
        if (at->schemes[place].failed)
            fprintf(table->stream, "  %s failed in %zu of its %zu draws\n", name_at(table, place),
                    at->schemes[place].failed, at->schemes[place].realizations);
    if (!at->dropped)
        return;
    fprintf(table->stream, "  every row is over the %zu draws in which no scheme failed",
            at->realizations - at->dropped);
    const char *separator = ". Over all draws:\n    ";
    for (size_t i = 0; i < table->row_count; i++) {
        const size_t place = table->rows[i];
        const estimate all = {.value = at->schemes[place].value_of_all};
        if (at->schemes[place].failed)
            continue;
        fprintf(table->stream, "%s%s %s", separator, name_at(table, place),
                cell_of_value(&all, at->measure, place == summary_bound(table->report), NULL)
                    .value.text);
        separator = ", ";
    }
    fputc('\n', table->stream);
}

/* A gap leaves out the unmet draws, so the scheme with fewer of them is nearer. */
static bool is_nearer(const tally *one, const tally *other)
{
    if (one->power_w.unmet != other->power_w.unmet)
        return one->power_w.unmet < other->power_w.unmet;
    return one->mean_gap_pct < other->mean_gap_pct;
}

/* For the built-in scheme that is proven nearest to the optimum, and for each of the user's. */
static void print_gaps(const point_table *table)
{
    const summary *report = table->report;
    const tally *const schemes = table->at->schemes, *nearest = NULL;
    for (size_t place = 0; place < report->scheme_count; place++)
        if (!scheme_is_added(report->schemes[place].id) && isfinite(schemes[place].mean_gap_pct) &&
            (!nearest || is_nearer(&schemes[place], nearest)))
            nearest = &schemes[place];
    for (size_t place = 0; place < report->scheme_count; place++) {
        const tally *counted = &schemes[place];
        if (counted->gap_count &&
            (counted == nearest || scheme_is_added(report->schemes[place].id)))
            fprintf(table->stream, "  proven gap of %s: mean %s%%, worst %s%%%s\n",
                    name_at(table, place),
                    show_points(round_percent_up(counted->mean_gap_pct)).text,
                    show_points(round_percent_up(counted->worst_gap_pct)).text,
                    counted->gap_count < counted->realizations ? ", where it has a value" : "");
    }
}

static void print_remarks(const point_table *table, size_t place)
{
    const tally *counted = &table->at->schemes[place];
    const char *name = name_at(table, place);
    FILE *stream = table->stream;
    if (counted->substituted) {
        fprintf(stream, "  %s uses another scheme's schedule in %zu draw%s", name,
                counted->substituted, counted->substituted == 1 ? "" : "s");
        if (!isnan(counted->own_gain_pct))
            fprintf(stream, "; its own gain is %s%%", show_gain(counted->own_gain_pct).text);
        fputc('\n', stream);
    }
    if (!counted->is_absent && counted->realizations < table->at->realizations)
        fprintf(stream, "  %s has %zu of these %zu realizations, and is paired on those only\n",
                name, counted->realizations, table->at->realizations);
    if (counted->above_bound)
        fprintf(stream, "  CONTRADICTION: %s exceeds the bound in %zu of them\n", name,
                counted->above_bound);
}

static void print_rows(point_table *table)
{
    const summary *report = table->report;
    const point_summary *at = table->at;
    size_t places[MAX_SCHEMES + 1];
    const size_t count = summary_order(report, places);
    for (size_t i = 0; i < count; i++)
        if (has_row(report, at, places[i]))
            table->rows[table->row_count++] = places[i];
    print_headings(table);
    for (size_t i = 0; i < table->row_count; i++)
        print_row(table, table->rows[i]);
    explain_marks(table);
    explain_failures(table);
    if (at->baseline_is_zero)
        fprintf(table->stream,
                "  no gains: %s leaves a receiver with nothing in every realization\n",
                report->baseline);
    if (report->baseline && at->baseline == NO_INDEX)
        fprintf(table->stream, "  no gains: %s has no such point\n", report->baseline);
    if (at->schemes[summary_bound(report)].realizations == 0)
        fputs("  no upper bound: at this size it needs multi-beam in run.schemes\n", table->stream);
    if (at->measure == metric_of_point(at->point))
        print_gaps(table);
    for (size_t place = 0; place < report->scheme_count; place++)
        print_remarks(table, place);
}

static void print_point(summary *report, const point_summary *at, FILE *stream)
{
    const char *separator = "\n";
    for (size_t k = 0; k < report->key_count; k++) {
        const config_axis *key = &report->keys[k];
        if (isnan(at->at[k]))
            continue;
        if (key->names)
            fprintf(stream, "%s%s=%s", separator, key->column, axis_name(key, at->at[k]));
        else
            fprintf(stream, "%s%s=%.8g", separator, key->column, at->at[k]);
        separator = " ";
    }
    fprintf(stream, ": %zu realization%s\n", at->realizations, at->realizations == 1 ? "" : "s");
    if (!metric_applies(at->measure, at->point))
        fprintf(stream, "  no %s: it needs %s\n", at->measure->label,
                at->measure->needs(at->point));
    else if (at->realizations > 0)
        print_rows(&(point_table){.report = report, .at = at, .stream = stream});
}

static void print_totals(const summary *report, FILE *stream)
{
    const size_t stepping = summary_place(report, WPT_TIME_DIVISION);
    size_t solves = 0, failed = 0, inaccurate = 0;
    uint64_t steps = 0, fallbacks = 0;
    bool all_on_csdp = true;
    for (const point_summary *at = report->points; at < report->points + report->point_count;
         at++) {
        for (size_t place = 0; place < report->scheme_count; place++) {
            solves += at->schemes[place].realizations;
            failed += at->schemes[place].failed;
            inaccurate += at->schemes[place].inaccurate;
            steps += place == stepping ? at->schemes[place].iterations : 0;
            fallbacks += place == stepping ? at->schemes[place].fallbacks : 0;
        }
        all_on_csdp &= at->point->solver.backend == WPT_BACKEND_CSDP;
    }
    fprintf(stream, "%zu solves: %zu failed%s, %zu short of the tolerance.\n", solves, failed,
            failed ? " (left out of the means)" : "", inaccurate);
    if (steps && all_on_csdp)
        fprintf(stream, "%" PRIu64 " steps of time-division, all on CSDP.\n", steps);
    else if (steps)
        fprintf(stream,
                "%" PRIu64 " steps of time-division: %" PRIu64 " fell back to CSDP (%.3g%%).\n",
                steps, fallbacks, 100 * (double)fallbacks / (double)steps);
}

static void print_title(const summary *report, FILE *stream)
{
    const metric *measure = report->measure;
    fprintf(stream, "%s: ", report->path);
    if (measure)
        fprintf(stream, "the %s", measure->label);
    else
        fputs(report->has_demand ? "medians and means" : "means", stream);
    if (measure && measure->option.name)
        fprintf(stream, " (%s %g %s)", measure->option.wording, report->parameter,
                quantity_unit(measure->option.kind));
    if (report->baseline)
        fprintf(stream, " over realizations. Gains are over %s.\n", report->baseline);
    else
        fputs(" over realizations. Gains need multi-beam in run.schemes, or --baseline.\n", stream);
    if (measure && measure->remark)
        fprintf(stream, "%s\n", measure->remark);
}

static const char *terms_of(summary *report, const config *conf)
{
    text_buffer buffer;
    terms_print(conf, text_buffer_open(&buffer));
    return pool_keep(&report->memory, text_buffer_close(&buffer));
}

static bool starts_case(const summary *report, const point_summary *at)
{
    return at == report->points || at->point->conf != at[-1].point->conf;
}

/* Terms that all the cases share stand at the top, and otherwise each case has its own. */
void table_print(summary *report, FILE *stream)
{
    const point_summary *const end = report->points + report->point_count;
    const char *shared = terms_of(report, report->points->point->conf);
    for (const point_summary *at = report->points; shared && at < end; at++)
        if (starts_case(report, at) && strcmp(shared, terms_of(report, at->point->conf)) != 0)
            shared = NULL;
    print_title(report, stream);
    fputs(shared ? shared : "", stream);
    for (const point_summary *at = report->points; at < end; at++) {
        const config *conf = at->point->conf;
        const char *terms = !shared && starts_case(report, at) ? terms_of(report, conf) : "";
        if (*terms)
            fprintf(stream, "\nIn the case %s:\n%s", conf->case_name, terms);
        print_point(report, at, stream);
    }
    fputc('\n', stream);
    print_totals(report, stream);
    if (report->unfinished)
        fprintf(stream, "Note: %s\n", report->unfinished);
}
