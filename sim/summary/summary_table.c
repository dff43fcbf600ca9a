#include "sim/summary/number.h"
#include "sim/summary/summary.h"
#include "sim/summary/terms.h"

#include <inttypes.h>
#include <math.h>

static const char BOUND_NAME[] = "proven upper bound";

static int count_characters(const char *utf8)
{
    int count = 0;
    for (; *utf8; utf8++)
        count += (*utf8 & 0xc0) != 0x80;
    return count;
}

void summary_print_name(const summary *report, const char *name, FILE *stream)
{
    int width = count_characters(BOUND_NAME);
    for (scheme_id scheme = 0; scheme < roster_end(report->schemes); scheme++)
        if (count_characters(report->schemes->names[scheme]) > width)
            width = count_characters(report->schemes->names[scheme]);
    fprintf(stream, "  %s%*s", name, width - count_characters(name), "");
}

static void print_row(const summary *report, const char *name, const tally *counted, bool is_bound,
                      FILE *stream)
{
    summary_print_name(report, name, stream);
    const double mean_mw = tally_mean_mw(counted), gain = gain_pct(&counted->gain);
    fprintf(stream, " %11s %10s %9s %7s %7zu\n",
            show_power(is_bound ? round_power_up(mean_mw) : mean_mw).text,
            show_power(moments_ci95(&counted->power_mw)).text,
            show_gain(is_bound ? round_percent_up(gain) : gain).text,
            show_points(gain_ci95_pct(&counted->gain)).text, counted->failed);
}

/* For the scheme that is proven nearest to the optimum, and for each that a user added. */
static void print_gaps(const summary *report, const point_summary *at, FILE *stream)
{
    scheme_id nearest = MAX_SCHEMES;
    double least_pct = INFINITY;
    for (scheme_id scheme = 0; !scheme_is_added(scheme); scheme++)
        if (gap_mean_pct(&at->schemes[scheme].gap) < least_pct) {
            nearest = scheme;
            least_pct = gap_mean_pct(&at->schemes[scheme].gap);
        }
    for (scheme_id scheme = 0; scheme < roster_end(report->schemes); scheme++) {
        const proven_gap *gap = &at->schemes[scheme].gap;
        if (gap->count && (scheme == nearest || scheme_is_added(scheme)))
            fprintf(stream, "  proven gap of %s: mean %s%%, worst %s%%\n",
                    report->schemes->names[scheme],
                    show_points(round_percent_up(gap_mean_pct(gap))).text,
                    show_points(round_percent_up(gap_worst_pct(gap))).text);
    }
}

static void print_remarks(const summary *report, const point_summary *at, FILE *stream)
{
    for (scheme_id scheme = 0; scheme < roster_end(report->schemes); scheme++) {
        const tally *counted = &at->schemes[scheme];
        const char *name = report->schemes->names[scheme];
        if (roster_has(report->schemes, scheme) && tally_count(counted) < at->realizations)
            fprintf(stream, "  %s has %zu of these %zu realizations, and is paired on those only\n",
                    name, tally_count(counted), at->realizations);
        if (counted->above_bound)
            fprintf(stream, "  CONTRADICTION: %s exceeds the bound in %zu of them\n", name,
                    counted->above_bound);
    }
}

static void print_values(const summary *report, const point_summary *at, FILE *stream)
{
    summary_print_name(report, "scheme", stream);
    fprintf(stream, " %11s %10s %9s %7s %7s\n", "min DC (mW)", "+-95%", "gain (%)", "+-95%",
            "failed");
    for (scheme_id scheme = 0; scheme < roster_end(report->schemes); scheme++)
        if (roster_has(report->schemes, scheme))
            print_row(report, report->schemes->names[scheme], &at->schemes[scheme], false, stream);
    if (tally_count(&at->bound) > 0)
        print_row(report, BOUND_NAME, &at->bound, true, stream);
    if (tally_mean_mw(&at->schemes[WPT_MULTI_BEAM]) == 0)
        fputs("  no gains: multi-beam leaves a receiver with nothing in every realization\n",
              stream);
}

static void print_point(const summary *report, const point_summary *at, FILE *stream)
{
    for (size_t i = 0; i < report->key_count; i++)
        fprintf(stream, "%s%s=%.8g", i ? " " : "\n", report->keys[i]->column,
                point_value(&at->point, report->keys[i]));
    fprintf(stream, ": %zu realization%s\n", at->realizations, at->realizations == 1 ? "" : "s");
    if (at->realizations == 0)
        return;
    if (config_has_demand(report->conf))
        summary_print_powers(report, at, stream);
    else
        print_values(report, at, stream);
    if (tally_count(&at->bound) == 0)
        fputs("  no upper bound: at this size it needs multi-beam in run.schemes\n", stream);
    print_gaps(report, at, stream);
    print_remarks(report, at, stream);
}

static void print_totals(const summary *report, FILE *stream)
{
    size_t solves = 0, failed = 0, inaccurate = 0;
    uint64_t steps = 0, fallbacks = 0;
    for (const point_summary *at = report->points; at < report->points + report->point_count;
         at++) {
        for (const tally *counted = at->schemes; counted < at->schemes + MAX_SCHEMES; counted++) {
            solves += tally_count(counted);
            failed += counted->failed;
            inaccurate += counted->inaccurate;
        }
        steps += at->schemes[WPT_TIME_DIVISION].iterations;
        fallbacks += at->schemes[WPT_TIME_DIVISION].fallbacks;
    }
    fprintf(stream, "%zu solves: %zu failed%s, %zu short of the tolerance.\n", solves, failed,
            failed ? " (left out of the means)" : "", inaccurate);
    if (steps && report->points[0].point.solver.backend == WPT_BACKEND_CSDP)
        fprintf(stream, "%" PRIu64 " steps of time-division, all on CSDP.\n", steps);
    else if (steps)
        fprintf(stream,
                "%" PRIu64 " steps of time-division: %" PRIu64 " fell back to CSDP (%.3g%%).\n",
                steps, fallbacks, 100 * (double)fallbacks / (double)steps);
}

void summary_print_table(const summary *report, FILE *stream)
{
    fprintf(stream, "%s: means over realizations. %s\n", report->path,
            roster_has(report->schemes, WPT_MULTI_BEAM) ? "Gains are over multi-beam."
                                                        : "Gains need multi-beam in run.schemes.");
    terms_print(report->conf, &result_config(report->stored)->rectifier, stream);
    for (size_t i = 0; i < report->point_count; i++)
        print_point(report, &report->points[i], stream);
    fputc('\n', stream);
    print_totals(report, stream);
    if (report->unfinished)
        fprintf(stream, "Note: %s\n", report->unfinished);
}
