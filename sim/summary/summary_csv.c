#include "sim/summary/number.h"
#include "sim/summary/summary.h"

#include <inttypes.h>
#include <string.h>

/* As RFC 4180 asks; a '#' would start a comment for numpy and gnuplot. */
static void print_text(const char *text, FILE *stream)
{
    const char *quote = strpbrk(text, ",;\"#") ? "\"" : "";
    fputs(quote, stream);
    for (; *text; text++) {
        if (*text == '"')
            fputc('"', stream);
        fputc(*text, stream);
    }
    fputs(quote, stream);
}

void summary_print_csv_lead_names(const summary *report, FILE *stream)
{
    for (size_t i = 0; i < report->key_count; i++)
        fprintf(stream, "%s,", report->keys[i]->column);
    fputs("scheme,realizations,failed,complete,", stream);
}

void summary_print_csv_lead(const summary *report, const point_summary *at, scheme_id scheme,
                            FILE *stream)
{
    for (size_t i = 0; i < report->key_count; i++)
        fprintf(stream, "%s,", show_field(point_value(&at->point, report->keys[i])).text);
    const tally *counted = &at->schemes[scheme];
    print_text(report->schemes->names[scheme], stream);
    fprintf(stream, ",%zu,%zu,%d,", tally_count(counted), counted->failed, !report->unfinished);
}

static void print_tally(const tally *counted, FILE *stream)
{
    fprintf(stream, "%s,%s,%s,%s,", show_field(tally_mean_mw(counted)).text,
            show_field(moments_ci95(&counted->power_mw)).text,
            show_field(gain_pct(&counted->gain)).text,
            show_field(gain_ci95_pct(&counted->gain)).text);
}

static void print_demand(const demand_tally *counted, FILE *stream)
{
    fprintf(stream, ",%s,%s,%s,%s,%zu", show_field(demand_mean_w(counted)).text,
            show_field(moments_ci95(&counted->power_w)).text,
            show_field(demand_saving_db(counted)).text,
            show_field(demand_saving_ci95_db(counted)).text, counted->unmet);
}

static void print_row(const summary *report, const point_summary *at, scheme_id scheme,
                      FILE *stream)
{
    const tally *counted = &at->schemes[scheme];
    const double energy_mj = tally_mean_mw(counted) * at->point.duration_s;
    summary_print_csv_lead(report, at, scheme, stream);
    print_tally(counted, stream);
    print_tally(&at->bound, stream);
    fprintf(stream, "%s,%zu,%" PRIu64 ",%" PRIu64 ",", show_field(energy_mj).text,
            counted->inaccurate, counted->iterations, counted->fallbacks);
    const bool has_demand = config_has_demand(report->conf);
    const paired_gain *pairs = has_demand ? &counted->demand.saving : &counted->gain;
    fprintf(stream, "%s,%s,%zu", show_field(gap_mean_pct(&counted->gap)).text,
            show_field(gap_worst_pct(&counted->gap)).text, pairs->base.count);
    if (has_demand) {
        print_demand(&counted->demand, stream);
        print_demand(&at->bound.demand, stream);
    }
    fputc('\n', stream);
}

void summary_print_csv(const summary *report, FILE *stream)
{
    summary_print_csv_lead_names(report, stream);
    fputs("mean_min_dc_mw,ci95_mw,gain_pct,gain_ci95_pct,"
          "upper_bound_mw,bound_ci95_mw,bound_gain_pct,bound_gain_ci95_pct,"
          "mean_min_energy_mj,inaccurate,iterations,fallbacks,mean_gap_pct,worst_gap_pct,paired",
          stream);
    if (config_has_demand(report->conf))
        fputs(",mean_power_w,power_ci95_w,saving_db,saving_ci95_db,unmet,power_bound_w,"
              "power_bound_ci95_w,bound_saving_db,bound_saving_ci95_db,bound_unmet",
              stream);
    fputc('\n', stream);
    for (size_t i = 0; i < report->point_count; i++)
        for (scheme_id scheme = 0; scheme < roster_end(report->schemes); scheme++)
            if (roster_has(report->schemes, scheme))
                print_row(report, &report->points[i], scheme, stream);
}
