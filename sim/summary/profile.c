#include "sim/summary/profile.h"

#include "sim/summary/draws.h"

#include <stdlib.h>

enum { MAX_STEPS = 200 };

static void add_corner(summary *report, tally *counted, double value, double probability)
{
    profile_point corner = {value, NO_ESTIMATE};
    corner.y.value = probability;
    POOL_APPEND(&report->memory, counted->profile, counted->profile_count, corner);
}

static void add_distribution(summary *report, tally *counted, const draws *drawn, size_t place)
{
    size_t total = drawn->count;
    double *values = draws_compared(drawn, IN_METRIC, place);
    double *sorted = sorted_values(values, &total);
    const size_t count = total - counted->unmet, steps = count < MAX_STEPS ? count : MAX_STEPS;
    for (size_t step = 1, below = 0; step <= steps; step++) {
        const size_t rank = step * count / steps;
        add_corner(report, counted, sorted[below], (double)below / (double)total);
        add_corner(report, counted, sorted[rank - 1], (double)rank / (double)total);
        below = rank;
    }
    free(sorted);
    free(values);
}

bool profile_distributions(summary *report, failure *why)
{
    bool read = true;
    for (size_t i = 0; read && i < report->point_count; i++) {
        const point_summary *at = &report->points[i];
        draws drawn;
        read = draws_read(&drawn, report, at->index, at->measure, why);
        for (size_t place = 0; read && place <= summary_bound(report); place++)
            add_distribution(report, &at->schemes[place], &drawn, place);
        draws_free(&drawn);
    }
    return read;
}

typedef struct {
    const summary *report;
    const bool *is_dropped; /* from the next draw on */
    running_mean *means;    /* [place][receiver] */
} receiver_sums;

static bool add_draw(const record *row, const record_layout *layout, void *context, failure *why)
{
    (void)why;
    receiver_sums *sums = context;
    if (*sums->is_dropped++)
        return true;
    for (size_t place = 0; place < sums->report->scheme_count; place++) {
        const scheme_id scheme = sums->report->schemes[place].id;
        if (!wpt_succeeded(row->schemes[scheme].status))
            continue;
        const double *dc_mw = record_dc_mw(row, layout, scheme);
        for (size_t k = 0; k < layout->receivers; k++)
            running_mean_add(&sums->means[place * layout->receivers + k], dc_mw[k]);
    }
    return true;
}

static bool add_receivers(summary *report, const point_summary *at, const draws *drawn,
                          failure *why)
{
    const size_t receivers = point_receivers(at->point);
    receiver_sums sums = {report, drawn->is_dropped,
                          allocate(report->scheme_count * receivers, sizeof(running_mean))};
    const bool read = result_scan(report->stored, at->index, RECORD_VALUES, add_draw, &sums, why);
    for (size_t place = 0; place < report->scheme_count; place++)
        for (size_t k = 0; k < receivers; k++) {
            tally *counted = &at->schemes[place];
            profile_point mean = {(double)k + 1,
                                  running_mean_estimate(&sums.means[place * receivers + k])};
            if (isinf(counted->value.draws_needed))
                mean.y.draws_needed = INFINITY;
            POOL_APPEND(&report->memory, counted->profile, counted->profile_count, mean);
        }
    free(sums.means);
    return read;
}

bool profile_receivers(summary *report, failure *why)
{
    bool read = true;
    for (size_t i = 0; read && i < report->point_count; i++) {
        draws drawn;
        read = draws_read(&drawn, report, report->points[i].index, MIN_DC_POWER, why) &&
               add_receivers(report, &report->points[i], &drawn, why);
        draws_free(&drawn);
    }
    return read;
}
