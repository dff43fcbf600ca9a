#include "sim/summary/number.h"
#include "sim/summary/summary.h"

#include <inttypes.h>
#include <math.h>

static void print_row(const char *name, const tally *counted, bool is_bound, FILE *stream)
{
    const double mean_mw = tally_mean_mw(counted), gain = gain_pct(&counted->gain);
    fprintf(stream, "  %-18s %11s %10s %9s %7s %7zu\n", name,
            show_power(is_bound ? round_power_up(mean_mw) : mean_mw).text,
            show_power(moments_ci95(&counted->power_mw)).text,
            show_gain(is_bound ? round_percent_up(gain) : gain).text,
            show_points(gain_ci95_pct(&counted->gain)).text, counted->failed);
}

/* For the scheme that is proven nearest to the optimum. */
static void print_gap(const point_summary *at, FILE *stream)
{
    const char *name = NULL;
    const proven_gap *least = NULL;
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++) {
        const proven_gap *gap = &at->schemes[scheme].gap;
        if (gap_mean_pct(gap) < (least ? gap_mean_pct(least) : INFINITY)) {
            name = wpt_describe_scheme(scheme)->name;
            least = gap;
        }
    }
    if (least)
        fprintf(stream, "  proven gap of %s: mean %s%%, worst %s%%\n", name,
                show_points(round_percent_up(gap_mean_pct(least))).text,
                show_points(round_percent_up(gap_worst_pct(least))).text);
}

static void print_point(const summary *report, const point_summary *at, FILE *stream)
{
    for (size_t i = 0; i < report->key_count; i++)
        fprintf(stream, "%s%s=%.8g", i ? " " : "\n", report->conf->axes[report->keys[i]].column,
                at->point.at[report->keys[i]]);
    fprintf(stream, ": %zu realization%s\n", at->realizations, at->realizations == 1 ? "" : "s");
    if (at->realizations == 0)
        return;
    fprintf(stream, "  %-18s %11s %10s %9s %7s %7s\n", "scheme", "min DC (mW)", "+-95%", "gain (%)",
            "+-95%", "failed");
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        if (report->conf->schemes[scheme])
            print_row(wpt_describe_scheme(scheme)->name, &at->schemes[scheme], false, stream);
    if (point_skips_bound(report->conf, &at->point))
        fputs("  no upper bound: at this size it needs multi-beam in run.schemes\n", stream);
    else
        print_row("proven upper bound", &at->bound, true, stream);
    print_gap(at, stream);
    if (tally_mean_mw(&at->schemes[WPT_MULTI_BEAM]) == 0)
        fputs("  no gains: multi-beam leaves a receiver with nothing in every realization\n",
              stream);
}

static void print_totals(const summary *report, FILE *stream)
{
    size_t solves = 0, failed = 0, inaccurate = 0;
    uint64_t steps = 0, fallbacks = 0;
    for (const point_summary *at = report->points; at < report->points + report->point_count;
         at++) {
        for (const tally *counted = at->schemes; counted < at->schemes + WPT_SCHEME_COUNT;
             counted++) {
            solves += counted->power_mw.count + counted->failed;
            failed += counted->failed;
            inaccurate += counted->inaccurate;
        }
        steps += at->schemes[WPT_TIME_DIVISION].iterations;
        fallbacks += at->schemes[WPT_TIME_DIVISION].fallbacks;
    }
    fprintf(stream, "%zu solves: %zu failed%s, %zu short of the tolerance.\n", solves, failed,
            failed ? " (left out of the means)" : "", inaccurate);
    if (steps && report->conf->settings.backend == WPT_BACKEND_CSDP)
        fprintf(stream, "%" PRIu64 " steps of time-division, all on CSDP.\n", steps);
    else if (steps)
        fprintf(stream,
                "%" PRIu64 " steps of time-division: %" PRIu64 " fell back to CSDP (%.3g%%).\n",
                steps, fallbacks, 100 * (double)fallbacks / (double)steps);
}

void summary_print_table(const summary *report, FILE *stream)
{
    fprintf(stream, "%s: means over realizations. %s\n", report->path,
            report->conf->schemes[WPT_MULTI_BEAM] ? "Gains are over multi-beam."
                                                  : "Gains need multi-beam in run.schemes.");
    for (size_t i = 0; i < report->point_count; i++)
        print_point(report, &report->points[i], stream);
    fputc('\n', stream);
    print_totals(report, stream);
    if (report->unfinished)
        fprintf(stream, "Note: %s\n", report->unfinished);
}
