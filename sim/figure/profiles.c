/* Figures with a cell for each grid point: the distribution of a metric, and the receivers. */
#include "sim/figure/trace.h"
#include "sim/summary/labels.h"
#include "sim/summary/profile.h"

enum { MARKER_LEVELS = 3 };

static trace_list traces_of(const figure_plan *plan)
{
    summary *report = plan->report;
    trace_list list = {0};
    for (size_t cell = 0; cell < plan->cell_count; cell++)
        for (const series *of = plan->series; of < plan->series + plan->series_count; of++)
            for (size_t p = 0; p < report->point_count; p++) {
                const tally *counted = plan_tally(plan, cell, of, &report->points[p]);
                if (!counted)
                    continue;
                const trace curve = {
                    cell, of, counted->profile_count,
                    pool_allocate(&report->memory, counted->profile_count, sizeof(reading))};
                for (size_t i = 0; i < curve.count; i++)
                    curve.readings[i] =
                        (reading){counted->profile[i].x, counted->profile[i].y, .is_joined = true};
                POOL_APPEND(&report->memory, list.traces, list.count, curve);
            }
    return list;
}

/* Each series has a marker where it crosses each of a few levels of its own. */
static void add_level_markers(const figure_plan *plan, chart *page, chart_frame *frame,
                              const trace *curve)
{
    const double shift = ((double)(curve->of - plan->series) + 0.5) / (double)plan->series_count;
    chart_layer *markers = chart_add_layer(page, frame, LAYER_MARKERS, curve->of->style);
    for (size_t i = 0, step = 0; i < curve->count && step < MARKER_LEVELS;) {
        const reading *at = &curve->readings[i];
        const double level = ((double)step + shift) / MARKER_LEVELS;
        if (at->y.value >= level && at->x >= frame->x.low)
            chart_add_point(page, markers, (chart_point){at->x, level, level, level});
        if (at->y.value >= level)
            step++;
        else
            i++;
    }
}

static void draw_distribution(figure_plan *plan, chart *page, size_t cell, const trace_list *list)
{
    static const scale PROBABILITY = {{"Cumulative probability", -0.02, 1.02, .rule = TICS_ROUND},
                                      .factor = 1};
    const trace *const end = list->traces + list->count;
    extent held = {0};
    for (const trace *curve = list->traces; curve < end; curve++)
        for (size_t i = 0; curve->cell == cell && i < curve->count; i++)
            extent_add(&held, &(estimate){.value = curve->readings[i].x});
    const char *notes = page->notes; /* what is off the scale shows as the curve's first step */
    const scale across = scale_of_values(page, &held, plan->measure, plan->request->in_db, false);
    page->notes = notes;
    chart_frame *frame = chart_frame_at(page, cell, 0);
    frame->x = across.axis;
    frame->x.label = with_unit(
        &page->memory, capitalized(&page->memory, metric_name(plan->report, plan->measure, false)),
        across.unit);
    for (const trace *curve = list->traces; curve < end; curve++)
        for (size_t i = 0; curve->cell == cell && i < curve->count; i++)
            curve->readings[i].x = near_axis(&frame->x, scale_place(&across, curve->readings[i].x));
    draw_traces(page, cell, frame, &PROBABILITY, list, &plan->marks);
    for (const trace *curve = list->traces; curve < end; curve++)
        if (curve->cell == cell)
            add_level_markers(plan, page, frame, curve);
}

bool draw_distributions(figure_plan *plan, chart *page, failure *why)
{
    summary *report = plan->report;
    if ((report->stored && !profile_distributions(report, why)) ||
        !plan_series(plan, report->has_chosen_schemes, why))
        return false;
    *page = plan_page(plan, 1);
    const trace_list list = traces_of(plan);
    for (size_t cell = 0; cell < plan->cell_count; cell++)
        draw_distribution(plan, page, cell, &list);
    bool ends_early = false;
    for (const trace *curve = list.traces; curve < list.traces + list.count; curve++)
        ends_early |= curve->count == 0 || curve->readings[curve->count - 1].y.value < 1;
    if (ends_early && plan->measure->may_be_infinite)
        chart_add_line(page, &page->notes, "A curve ends below 1 by the share of unmet draws");
    return true;
}

bool draw_receivers(figure_plan *plan, chart *page, failure *why)
{
    summary *report = plan->report;
    if (report->measure)
        return fail_input(why, "--kind receivers shows DC powers, and takes no --metric");
    if (!profile_receivers(report, why) || !plan_series(plan, false, why))
        return false;
    *page = plan_page(plan, 1);
    const trace_list list = traces_of(plan);
    const extent held = extent_of(&list);
    scale along = scale_of_values(page, &held, MIN_DC_POWER, plan->request->in_db, true);
    along.axis.label = with_unit(&page->memory, "Mean DC power", along.unit);
    for (size_t cell = 0; cell < plan->cell_count; cell++) {
        size_t receivers = 1;
        for (const trace *curve = list.traces; curve < list.traces + list.count; curve++)
            for (size_t i = 0; curve->cell == cell && i < curve->count; i++) {
                curve->readings[i].has_marker = curve->count <= 32 || gets_marker(i, curve->count);
                receivers = i + 1 > receivers ? i + 1 : receivers;
            }
        const double margin = fmax(0.4, 0.03 * (double)receivers);
        chart_frame *frame = chart_frame_at(page, cell, 0);
        frame->x =
            (chart_axis){"Receiver", 1 - margin, (double)receivers + margin, .rule = TICS_WHOLE};
        draw_traces(page, cell, frame, &along, &list, &plan->marks);
    }
    return true;
}
