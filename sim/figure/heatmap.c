/* One scheme's gain, or its metric, as a colour over two keys. */
#include "sim/figure/gain_scale.h"
#include "sim/figure/key_axis.h"
#include "sim/figure/tics.h"
#include "sim/summary/labels.h"
#include "sim/summary/slice.h"

/* Squares show their numbers while a row or a column has at most so many, in one cell or several.
 */
enum {
    NUMBERED_ACROSS = 11,
    NUMBERED_ACROSS_SMALL = 7,
    NUMBERED_DOWN = 16,
    NUMBERED_DOWN_SMALL = 11
};

typedef struct {
    figure_plan *plan;
    chart *page;
    key_axis x, y;
    bool shows_gain;
    scale colour;
} drawing;

/* NULL where the point's case does not have the scheme. */
static const estimate *number_at(const drawing *figure, const point_summary *at)
{
    const tally *counted = &at->schemes[figure->plan->only_place];
    return counted->is_absent ? NULL : figure->shows_gain ? &counted->gain_pct : &counted->value;
}

/* NaN if it has no colour. */
static double shade_of(const drawing *figure, const estimate *number)
{
    const scale *colour = &figure->colour;
    if (!number || !isfinite(number->value) || (colour->is_log && number->value <= colour->least))
        return NAN;
    return scale_place(colour, number->value);
}

static void choose_colours(drawing *figure)
{
    const figure_plan *plan = figure->plan;
    summary *report = plan->report;
    extent held = {0};
    for (size_t i = 0; i < report->point_count; i++)
        if (number_at(figure, &report->points[i]))
            extent_add(&held, number_at(figure, &report->points[i]));
    if (figure->shows_gain) {
        figure->colour = gain_scale(plan, held.most, false);
    } else {
        figure->colour =
            scale_of_values(figure->page, &held, plan->measure, plan->request->in_db, true);
        figure->colour.axis.label =
            with_unit(&report->memory, metric_label(report, plan->measure, plan->cell_count > 1),
                      figure->colour.unit);
    }
    const bool holds_zero = figure->shows_gain || !figure->colour.is_log;
    double low = holds_zero ? 0 : NAN, high = low;
    for (size_t i = 0; i < report->point_count; i++) {
        low = fmin(low, shade_of(figure, number_at(figure, &report->points[i])));
        high = fmax(high, shade_of(figure, number_at(figure, &report->points[i])));
    }
    const double least_span = figure->colour.is_log ? 0.05 : figure->shows_gain || high == 0;
    figure->colour.axis.low = isnan(low) ? 0 : low;
    figure->colour.axis.high = fmax(high, figure->colour.axis.low + least_span);
    figure->page->colours = figure->colour.axis;
}

static void note_intervals(const drawing *figure)
{
    const summary *report = figure->plan->report;
    const scale *colour = &figure->colour;
    double widest = 0;
    for (size_t i = 0; i < report->point_count; i++) {
        const estimate *number = number_at(figure, &report->points[i]);
        if (isnan(shade_of(figure, number)) || isinf(number->ci95))
            continue;
        const double amount = colour->offset + colour->factor * number->value;
        widest = fmax(widest, colour->factor * number->ci95 * (colour->is_log ? 100 / amount : 1));
    }
    const char *symbol = figure->shows_gain ? "points" : colour->unit;
    if (widest > 0)
        chart_add_line(figure->page, &figure->page->notes,
                       pool_text(&figure->page->memory, "95%% intervals are within ±%.*g%s%s",
                                 widest < 99 ? 2 : 6, widest < 99 ? widest : round(widest),
                                 colour->is_log || !*symbol ? "" : " ",
                                 colour->is_log ? "% of each value" : symbol));
}

static const char *square_label(const drawing *figure, const estimate *number)
{
    pool *memory = &figure->page->memory;
    const scale *colour = &figure->colour;
    const double shade = shade_of(figure, number);
    if (!isfinite(number->value))
        return isnan(number->value) ? "–" : "∞";
    if (colour->axis.rule == TICS_FACTORS)
        return factor_label(memory, 1 + number->value / 100);
    if (colour->axis.rule == TICS_DECADES)
        return pool_text(memory, "%.2g", number->value);
    if (isnan(shade))
        return "−∞";
    if (!figure->shows_gain && !colour->is_log && shade < 9.95)
        return pool_text(memory, "%.2g", shade);
    return pool_text(memory, "%s%.*f", shade < -0.05 ? "−" : "", fabs(shade) < 9.95, fabs(shade));
}

static void draw_square(const drawing *figure, chart_frame *frame, const estimate *number, double x,
                        double y)
{
    const bool is_small = figure->plan->cell_count > 1 || figure->plan->request->for_paper;
    const bool is_numbered =
        figure->x.values.count <= (is_small ? NUMBERED_ACROSS_SMALL : NUMBERED_ACROSS) &&
        figure->y.values.count <= (is_small ? NUMBERED_DOWN_SMALL : NUMBERED_DOWN);
    const chart_axis *colours = &figure->colour.axis;
    const double shade = shade_of(figure, number);
    if (!isnan(shade))
        chart_add_point(figure->page, frame->layers, (chart_point){x, y, shade, shade});
    const char *text =
        pool_text(&figure->page->memory, "%s%s", is_numbered ? square_label(figure, number) : "",
                  mark_of(number, &figure->plan->marks));
    const bool is_dark = shade > colours->low + 0.55 * (colours->high - colours->low);
    if (*text)
        chart_add_tag(figure->page, frame,
                      (chart_tag){x, y, text, .style = is_dark ? STYLE_LIGHT_INK : STYLE_DARK_INK});
}

static void draw_cell(const drawing *figure, size_t cell)
{
    const summary *report = figure->plan->report;
    chart_frame *frame = chart_frame_at(figure->page, cell, 0);
    frame->x = figure->x.axis;
    frame->y = figure->y.axis;
    frame->box.height *= 1.14;
    chart_add_layer(figure->page, frame, LAYER_CELLS, STYLE_DARK_INK);
    for (const point_summary *at = report->points; at < report->points + report->point_count;
         at++) {
        if (!number_at(figure, at) || !plan_has_in_cell(figure->plan, cell, at))
            continue;
        size_t left = 0, right = 0, bottom = 0, top = 0;
        key_axis_range(&figure->x, at, &left, &right);
        key_axis_range(&figure->y, at, &bottom, &top);
        for (size_t i = left; i < right; i++)
            for (size_t j = bottom; j < top; j++)
                draw_square(figure, frame, number_at(figure, at), figure->x.places[i],
                            figure->y.places[j]);
    }
}

bool draw_heatmap(figure_plan *plan, chart *page, failure *why)
{
    summary *report = plan->report;
    size_t swept = 0;
    for (size_t key = 0; key < report->key_count; key++)
        swept += slice_count(report, key) > 1;
    if (swept < 2)
        return fail_input(why, "a heat map needs two swept keys, and %s has %s here", report->path,
                          swept ? "one" : "none");
    if (plan->panels == (PANEL_VALUE | PANEL_GAIN))
        return fail_input(why, "a heat map shows the value or the gain, not both");
    if (!plan_series(plan, false, why))
        return false;
    *page = plan_page(plan, 1);
    drawing figure = {
        plan, page, key_axis_of(report, plan->x, true), key_axis_of(report, plan->y, true),
        .shows_gain = plan->panels ? plan->panels == PANEL_GAIN : plan_expects_gain(plan)};
    choose_colours(&figure);
    note_intervals(&figure);
    for (size_t cell = 0; cell < plan->cell_count; cell++)
        draw_cell(&figure, cell);
    return true;
}
