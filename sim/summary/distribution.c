#include "sim/summary/distribution.h"

#include "sim/summary/number.h"
#include "sim/summary/samples.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum { MAX_STEPS = 200 };

static void print_corner(const summary *report, const point_summary *at, scheme_id scheme,
                         double power_mw, double probability, FILE *stream)
{
    summary_print_csv_lead(report, at, scheme, stream);
    fprintf(stream, "%s,%s\n", show_field(power_mw).text, show_field(probability).text);
}

/* Reorders the values. */
static void print_scheme(const summary *report, const point_summary *at, scheme_id scheme,
                         double *values_mw, FILE *stream)
{
    size_t count = 0;
    for (size_t i = 0; i < at->realizations; i++)
        if (!isnan(values_mw[i]))
            values_mw[count++] = values_mw[i];
    gsl_sort(values_mw, 1, count);
    if (count == 0)
        print_corner(report, at, scheme, NAN, NAN, stream);
    const size_t steps = count < MAX_STEPS ? count : MAX_STEPS;
    for (size_t step = 1, below = 0; step <= steps; step++) {
        const size_t rank = step * count / steps;
        const double foot_mw = values_mw[below], top_mw = values_mw[rank - 1];
        print_corner(report, at, scheme, foot_mw, (double)below / (double)count, stream);
        print_corner(report, at, scheme, top_mw, (double)rank / (double)count, stream);
        below = rank;
    }
}

bool distribution_print_csv(const summary *report, FILE *stream, failure *why)
{
    summary_print_csv_lead_names(report, stream);
    fputs("min_dc_mw,probability\n", stream);
    bool read = true;
    for (size_t i = 0; read && i < report->point_count; i++) {
        samples drawn;
        read = samples_read(&drawn, report, &report->points[i], why);
        for (scheme_id scheme = 0; read && scheme < roster_end(report->schemes); scheme++)
            if (roster_has(report->schemes, scheme))
                print_scheme(report, &report->points[i], scheme, drawn.values_mw[scheme], stream);
        samples_free(&drawn);
    }
    return read;
}
