#include "sim/summary/distribution.h"

#include "sim/summary/number.h"
#include "sim/summary/samples.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum { MAX_STEPS = 200 };

static void print_corner(const summary *report, const point_summary *at, scheme_id scheme,
                         double value, double probability, FILE *stream)
{
    summary_print_csv_lead(report, at, scheme, stream);
    fprintf(stream, "%s,%s\n", show_field(value).text, show_field(probability).text);
}

/* Reorders the values. Unmet demands keep the curve below 1. */
static void print_scheme(const summary *report, const point_summary *at, scheme_id scheme,
                         double *values, FILE *stream)
{
    size_t count = 0;
    for (size_t i = 0; i < at->realizations; i++)
        if (!isnan(values[i]))
            values[count++] = values[i];
    gsl_sort(values, 1, count);
    if (count == 0)
        print_corner(report, at, scheme, NAN, NAN, stream);
    const double total = (double)(count + at->schemes[scheme].demand.unmet);
    const size_t steps = count < MAX_STEPS ? count : MAX_STEPS;
    for (size_t step = 1, below = 0; step <= steps; step++) {
        const size_t rank = step * count / steps;
        const double foot = values[below], top = values[rank - 1];
        print_corner(report, at, scheme, foot, (double)below / total, stream);
        print_corner(report, at, scheme, top, (double)rank / total, stream);
        below = rank;
    }
}

bool distribution_print_csv(const summary *report, FILE *stream, failure *why)
{
    summary_print_csv_lead_names(report, stream);
    const bool has_demand = config_has_demand(report->conf);
    fprintf(stream, "%s,probability\n", has_demand ? "power_w" : "min_dc_mw");
    bool read = true;
    for (size_t i = 0; read && i < report->point_count; i++) {
        samples drawn;
        read = samples_read(&drawn, report, &report->points[i], why);
        for (scheme_id scheme = 0; read && scheme < roster_end(report->schemes); scheme++)
            if (roster_has(report->schemes, scheme))
                print_scheme(report, &report->points[i], scheme,
                             has_demand ? drawn.power_w[scheme] : drawn.values_mw[scheme], stream);
        samples_free(&drawn);
    }
    return read;
}
