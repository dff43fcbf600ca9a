/* The table's rows under a demand. */
#include "sim/summary/number.h"
#include "sim/summary/summary.h"

#include <math.h>

static void print_row(const summary *report, const char *name, const tally *counted, bool is_bound,
                      FILE *stream)
{
    const demand_tally *demand = &counted->demand;
    const double mean_w = demand_mean_w(demand), saving_db = demand_saving_db(demand);
    summary_print_name(report, name, stream);
    fprintf(stream, " %11s %10s %11s %7s %7zu %6zu",
            show_power(is_bound ? round_power_down(mean_w) : mean_w).text,
            show_power(moments_ci95(&demand->power_w)).text,
            show_gain(is_bound ? round_percent_up(saving_db) : saving_db).text,
            show_points(demand_saving_ci95_db(demand)).text, counted->failed, demand->unmet);
    if (demand->unmet)
        fprintf(stream, " (%.3g%%)", demand_unmet_pct(demand));
    fputc('\n', stream);
}

void summary_print_powers(const summary *report, const point_summary *at, FILE *stream)
{
    size_t unmet = 0;
    summary_print_name(report, "scheme", stream);
    fprintf(stream, " %11s %10s %11s %7s %7s %6s\n", "power (W)", "+-95%", "saving (dB)", "+-95%",
            "failed", "unmet");
    for (scheme_id scheme = 0; scheme < roster_end(report->schemes); scheme++)
        if (roster_has(report->schemes, scheme)) {
            print_row(report, report->schemes->names[scheme], &at->schemes[scheme], false, stream);
            unmet += at->schemes[scheme].demand.unmet;
        }
    if (tally_count(&at->bound) > 0)
        print_row(report, "proven lower bound", &at->bound, true, stream);
    if (unmet)
        fputs("  the means are over different draws: each leaves out those where it is unmet.\n"
              "  A saving pairs only the draws on which both meet the demand\n",
              stream);
}
