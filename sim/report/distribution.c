#include "sim/report/distribution.h"

#include "sim/report/number.h"
#include "sim/report/samples.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>

enum { MAX_CORNERS = 400 };

static void print_corner(const summary *report, const point_summary *at, wpt_scheme scheme,
                         double power_mw, double probability, FILE *stream)
{
    summary_print_csv_lead(report, at, scheme, stream);
    fprintf(stream, "%s,%s\n", show_field(power_mw).text, show_field(probability).text);
}

/* Reorders the values. */
static void print_scheme(const summary *report, const point_summary *at, wpt_scheme scheme,
                         double *values_mw, FILE *stream)
{
    size_t count = 0;
    for (size_t i = 0; i < at->realizations; i++)
        if (!isnan(values_mw[i]))
            values_mw[count++] = values_mw[i];
    gsl_sort(values_mw, 1, count);
    print_corner(report, at, scheme, count ? values_mw[0] : NAN, count ? 0 : NAN, stream);
    const size_t corners = count < MAX_CORNERS ? count : MAX_CORNERS;
    for (size_t corner = 1; corner <= corners; corner++) {
        const size_t rank = corner * count / corners;
        print_corner(report, at, scheme, values_mw[rank - 1], (double)rank / (double)count, stream);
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
        for (wpt_scheme scheme = 0; read && scheme < WPT_SCHEME_COUNT; scheme++)
            if (report->conf->schemes[scheme])
                print_scheme(report, &report->points[i], scheme, drawn.values_mw[scheme], stream);
        samples_free(&drawn);
    }
    return read;
}
