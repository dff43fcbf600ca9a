#include "sim/summary/csv.h"

#include "sim/summary/labels.h"
#include "sim/summary/number.h"

#include <inttypes.h>
#include <string.h>

/* The same calls print the header and the rows, so the two cannot drift apart. */
typedef struct {
    FILE *stream;
    bool is_header, is_started;
} csv_line;

/* As RFC 4180 asks; a '#' would start a comment for numpy and gnuplot. */
static void put_text(csv_line *line, const char *name, const char *value)
{
    const char *text = line->is_header ? name : value;
    const char *quote = strpbrk(text, ",;\"#\r\n") ? "\"" : "";
    fprintf(line->stream, "%s%s", line->is_started ? "," : "", quote);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', line->stream);
        fputc(*text, line->stream);
    }
    fputs(quote, line->stream);
    line->is_started = true;
}

static void put_number(csv_line *line, const char *name, double value)
{
    put_text(line, name, show_field(value).text);
}

static void put_count(csv_line *line, const char *name, uint64_t count)
{
    put_number(line, name, (double)count);
}

static void put_estimate(csv_line *line, const char *name, const char *ci_name, estimate number)
{
    put_number(line, name, number.value);
    put_number(line, ci_name, number.ci95);
}

static void end_line(csv_line *line)
{
    fputc('\n', line->stream);
    line->is_started = false;
}

static void put_lead(csv_line *line, const summary *report, const point_summary *at, size_t place)
{
    for (size_t k = 0; k < report->key_count; k++) {
        const config_axis *key = &report->keys[k];
        put_text(line, key->column,
                 key->names && !isnan(at->at[k]) ? axis_name(key, at->at[k])
                                                 : show_field(at->at[k]).text);
    }
    put_text(line, "scheme", report->schemes[place].name);
    put_count(line, "realizations", at->schemes[place].realizations);
    put_count(line, "failed", at->schemes[place].failed);
    put_count(line, "complete", !report->unfinished);
}

static void put_min_dc(csv_line *line, const tally *counted, const tally *bound, bool has_demand)
{
    put_estimate(line, "mean_min_dc_mw", "ci95_mw", counted->min_dc_mw.mean);
    put_estimate(line, "gain_pct", "gain_ci95_pct", counted->min_dc_mw.gain_pct);
    put_estimate(line, "upper_bound_mw", "bound_ci95_mw", bound->min_dc_mw.mean);
    put_estimate(line, "bound_gain_pct", "bound_gain_ci95_pct", bound->min_dc_mw.gain_pct);
    put_number(line, "mean_min_energy_mj", counted->min_energy_mj);
    put_count(line, "inaccurate", counted->inaccurate);
    put_count(line, "iterations", counted->iterations);
    put_count(line, "fallbacks", counted->fallbacks);
    put_number(line, "mean_gap_pct", counted->mean_gap_pct);
    put_number(line, "worst_gap_pct", counted->worst_gap_pct);
    put_count(line, "paired", (has_demand ? counted->power_w : counted->min_dc_mw).gain_pct.count);
}

static void put_power(csv_line *line, const tally *counted, const tally *bound)
{
    put_estimate(line, "mean_power_w", "power_ci95_w", counted->power_w.mean);
    put_estimate(line, "saving_db", "saving_ci95_db", estimate_in_db(counted->power_w.gain_pct));
    put_count(line, "unmet", counted->power_w.unmet);
    put_estimate(line, "power_bound_w", "power_bound_ci95_w", bound->power_w.mean);
    put_estimate(line, "bound_saving_db", "bound_saving_ci95_db",
                 estimate_in_db(bound->power_w.gain_pct));
    put_count(line, "bound_unmet", bound->power_w.unmet);
    put_number(line, "median_power_w", counted->median_power_w);
    put_count(line, "power_ci_reliable", estimate_is_reliable(&counted->power_w.mean));
}

static void put_metric(csv_line *line, const point_summary *at, const tally *counted,
                       const tally *bound)
{
    put_text(line, "metric", at->measure->name);
    put_text(line, "unit", at->measure->unit);
    put_estimate(line, "value", "value_ci95", counted->value);
    put_count(line, "ci_reliable", estimate_is_reliable(&counted->value));
    put_estimate(line, "value_gain_pct", "value_gain_ci95_pct", counted->gain_pct);
    put_count(line, "gain_ci_reliable", estimate_is_reliable(&counted->gain_pct));
    put_count(line, "substituted", counted->substituted);
    put_number(line, "own_gain_pct", counted->own_gain_pct);
    put_number(line, "draws_needed", counted->value.draws_needed);
    put_number(line, "gain_draws_needed", counted->gain_pct.draws_needed);
    put_number(line, "value_low", counted->value.low);
    put_number(line, "value_high", counted->value.high);
    put_count(line, "value_draws", counted->value.count);
    put_count(line, "value_unmet", counted->unmet);
    put_number(line, "bound_value", bound->value.value);
    put_number(line, "bound_value_gain_pct", bound->gain_pct.value);
    put_count(line, "bound_ci_reliable", estimate_is_reliable(&bound->value));
    put_count(line, "bound_gain_ci_reliable", estimate_is_reliable(&bound->gain_pct));
}

static void put_summary(csv_line *line, const summary *report, const point_summary *at,
                        size_t place)
{
    const tally *counted = &at->schemes[place], *bound = &at->schemes[summary_bound(report)];
    put_lead(line, report, at, place);
    put_min_dc(line, counted, bound, point_has_demand(at->point));
    if (report->has_demand)
        put_power(line, counted, bound);
    put_metric(line, at, counted, bound);
    put_text(line, "baseline", report->baseline ? report->baseline : "");
    put_text(line, "label", plain_scheme_label(report, place));
    end_line(line);
}

/* A scheme without a curve still has a row, which counts its failures. */
static void put_distribution(csv_line *line, const summary *report, const point_summary *at,
                             size_t place)
{
    const tally *counted = &at->schemes[place];
    const profile_point none = {NAN, NO_ESTIMATE};
    for (size_t i = 0; i == 0 || (i < counted->profile_count && !line->is_header); i++) {
        const profile_point *corner = counted->profile_count ? &counted->profile[i] : &none;
        put_lead(line, report, at, place);
        put_number(line, at->measure->column, corner->x);
        put_number(line, "probability", corner->y.value);
        end_line(line);
    }
}

static void put_receivers(csv_line *line, const summary *report, const point_summary *at,
                          size_t place)
{
    const tally *counted = &at->schemes[place];
    for (size_t i = 0; i < (line->is_header ? 1 : counted->profile_count); i++) {
        put_lead(line, report, at, place);
        put_number(line, "receiver", counted->profile[i].x);
        put_estimate(line, "mean_dc_mw", "ci95_mw", counted->profile[i].y);
        put_count(line, "ci_reliable", estimate_is_reliable(&counted->profile[i].y));
        end_line(line);
    }
}

static void print_table(const summary *report, FILE *stream,
                        void (*put)(csv_line *, const summary *, const point_summary *, size_t))
{
    csv_line line = {stream, .is_header = true};
    put(&line, report, report->points, 0);
    line.is_header = false;
    for (const point_summary *at = report->points; at < report->points + report->point_count; at++)
        for (size_t place = 0; place < report->scheme_count; place++)
            if (!at->schemes[place].is_absent)
                put(&line, report, at, place);
}

void csv_print(const summary *report, FILE *stream)
{
    print_table(report, stream, put_summary);
}

void csv_print_distributions(const summary *report, FILE *stream)
{
    print_table(report, stream, put_distribution);
}

void csv_print_receivers(const summary *report, FILE *stream)
{
    print_table(report, stream, put_receivers);
}
