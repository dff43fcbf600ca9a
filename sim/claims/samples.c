#include "sim/claims/samples.h"

#include "sim/util/memory.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <stdlib.h>

typedef struct {
    const summary *report;
    size_t room;
    samples *drawn;
} collecting;

static bool collect(const record *row, const record_layout *layout, void *context, failure *why)
{
    const collecting *into = context;
    samples *drawn = into->drawn;
    if (drawn->count == into->room)
        return fail_run(why, "%s changed while it was read", into->report->path);
    const size_t i = drawn->count++;
    drawn->realization[i] = row->realization;
    for (scheme_id scheme = 0; scheme < roster_end(layout->schemes); scheme++)
        drawn->values_mw[scheme][i] = row->schemes[scheme].min_dc_mw;
    drawn->values_mw[ALGORITHM_1_ALONE][i] = row->schemes[WPT_TIME_DIVISION].own_min_dc_mw;
    const double *dc_mw = record_dc_mw(row, layout, WPT_ISOTROPIC);
    drawn->values_mw[ISOTROPIC_RECEIVER_MEAN][i] =
        dc_mw ? gsl_stats_mean(dc_mw, 1, layout->receivers) : NAN;
    return true;
}

bool samples_read(samples *drawn, const summary *report, const point_summary *at, failure *why)
{
    *drawn = (samples){.realization = allocate(at->realizations, sizeof(uint32_t))};
    for (size_t measured = 0; measured < QUANTITY_COUNT; measured++)
        if (measured < roster_end(&report->stored->holds.schemes) || measured >= MAX_SCHEMES)
            drawn->values_mw[measured] = allocate(at->realizations, sizeof(double));
    collecting context = {report, at->realizations, drawn};
    return result_scan(report->stored, at->index, RECORD_VALUES, collect, &context, why);
}

void samples_free(samples *drawn)
{
    free(drawn->realization);
    for (size_t measured = 0; measured < QUANTITY_COUNT; measured++)
        free(drawn->values_mw[measured]);
}
