/* The figure of `solve --convergence`: each iterative method's trace, under the proven bound. */
#include "sim/figure/chart.h"
#include "sim/solve/outcome.h"
#include "sim/summary/terms.h"
#include "sim/util/memory.h"

#include <inttypes.h>
#include <stdlib.h>

enum { MOST_MARKERS = 12 };
static const double HEADROOM = 0.06; /* of the values' range */

static void add_trace(chart *page, chart_frame *frame, wpt_value_trace trace, size_t style)
{
    chart_layer *line = chart_add_layer(page, frame, LAYER_LINE, style);
    for (size_t i = 0; i < trace.count; i++)
        chart_add_point(page, line, (chart_point){.x = (double)i, .y = trace.value_mw[i]});
    const size_t stride = 1 + (size_t)frame->x.high / MOST_MARKERS;
    chart_layer *markers = chart_add_layer(page, frame, LAYER_MARKERS, style);
    for (size_t i = 0; i < trace.count; i++)
        if (i % stride == 0 || i + 1 == trace.count)
            chart_add_point(page, markers, (chart_point){.x = (double)i, .y = trace.value_mw[i]});
}

static void add_bound(chart *page, chart_frame *frame, double bound_mw)
{
    for (layer_kind kind = LAYER_LINE; kind <= LAYER_MARKERS; kind++) {
        chart_layer *layer = chart_add_layer(page, frame, kind, STYLE_BOUND);
        chart_add_point(page, layer, (chart_point){.x = frame->x.low, .y = bound_mw});
        chart_add_point(page, layer, (chart_point){.x = frame->x.high, .y = bound_mw});
    }
    chart_add_entry(page, "Proven upper bound", STYLE_BOUND);
}

static void set_axes(const outcome *solved, chart_frame *frame)
{
    double last = 1, low_mw = solved->upper_bound_mw, high_mw = solved->upper_bound_mw;
    for (const wpt_value_trace *trace = solved->traces; trace < solved->traces + WPT_SCHEME_COUNT;
         trace++)
        for (size_t i = 0; i < trace->count; i++) {
            last = fmax(last, (double)i);
            low_mw = fmin(low_mw, trace->value_mw[i]);
            high_mw = fmax(high_mw, trace->value_mw[i]);
        }
    const double room_mw = high_mw > 0 ? HEADROOM * fmax(high_mw - low_mw, high_mw / 100) : 1;
    frame->x = (chart_axis){.label = "Iteration", .high = last, .rule = TICS_WHOLE};
    frame->y = (chart_axis){.label = "Minimum DC power (mW)",
                            .low = fmax(low_mw - room_mw, 0),
                            .high = high_mw + room_mw};
}

bool outcome_draw_convergence(const outcome *solved, const char *path, failure *why)
{
    chart page = chart_start(1, 1);
    chart_frame *frame = chart_frame_at(&page, 0, 0);
    set_axes(solved, frame);
    for (scheme_id scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        if (solved->traces[scheme].count > 0) {
            add_trace(&page, frame, solved->traces[scheme], scheme + 1);
            chart_add_entry(&page, outcome_label(solved, scheme), scheme + 1);
        }
    const bool has_traces = page.entry_count > 0;
    if (!isnan(solved->upper_bound_mw))
        add_bound(&page, frame, solved->upper_bound_mw);

    char *terms = terms_caption(solved->conf);
    char *note = format_text("M = %zu, K = %zu, %.4g dBm, realization %" PRIu64 "%s.",
                             solved->problem.antennas, solved->problem.receivers,
                             solved->point.power_dbm, solved->realization, terms);
    chart_add_line(&page, &page.notes, note);
    if (scene_has_estimates(solved->conf))
        chart_add_line(&page, &page.notes,
                       "The values are on the estimate, while the bound is on the true channels.");
    const bool drawn = (has_traces || fail_run(why, "no trace to draw in %s", path)) &&
                       chart_lay_out(&page, why) && chart_save(&page, path, why);
    chart_free(&page);
    free(note);
    free(terms);
    return drawn;
}
