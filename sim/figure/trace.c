#include "sim/figure/trace.h"

#include "sim/figure/tics.h"
#include "sim/summary/labels.h"

#include <string.h>

static const double MOST_DECADES = 9;

double scale_place(const scale *along, double value)
{
    const double linear = along->offset + along->factor * fmax(value, along->least);
    return isnan(value) ? NAN : along->is_log ? 10 * log10(fmax(linear, 1e-300)) : linear;
}

void extent_add(extent *held, const estimate *number)
{
    const double value = number->value;
    held->has_zero |= value == 0;
    held->has_infinity |= isinf(value);
    if (!isfinite(value) || value <= 0)
        return;
    const double low = number->low > 0 ? fmin(number->low, value) : value;
    held->least = held->most > 0 ? fmin(held->least, value) : value;
    held->low = held->most > 0 ? fmin(held->low, low) : low;
    held->most = fmax(held->most, value);
    held->high = fmax(held->high, isfinite(number->high) ? fmax(number->high, value) : value);
}

extent extent_of(const trace_list *list)
{
    extent held = {0};
    for (const trace *curve = list->traces; curve < list->traces + list->count; curve++)
        for (size_t i = 0; i < curve->count; i++)
            extent_add(&held, &curve->readings[i].y);
    return held;
}

/* The unit in which numbers up to this one are short. */
static void choose_prefix(scale *along, double most)
{
    static const char *const LADDERS[][4] = {{"mW", "µW", "nW", "pW"}, {"s", "ms", "µs", "ns"}};
    for (size_t i = 0; i < COUNT_OF(LADDERS); i++)
        for (size_t step = 1; step < COUNT_OF(LADDERS[i]); step++)
            if (strcmp(along->unit, LADDERS[i][step - 1]) == 0 && most > 0 &&
                most * along->factor < 0.1) {
                along->unit = LADDERS[i][step];
                along->factor *= 1e3;
            }
}

static void fit_logarithmic(chart *page, scale *along, const extent *held, bool in_db)
{
    const double top = scale_place(along, held->high), least = scale_place(along, held->least);
    const double bottom = fmax(scale_place(along, held->low), top - 10 * MOST_DECADES);
    const double margin = fmax(0.05 * (top - bottom), 0.1);
    along->axis = (chart_axis){NULL, bottom - margin, top + margin,
                               .rule = in_db ? TICS_ROUND : TICS_DECADES};
    if (!held->has_zero && least >= bottom)
        return;
    const char *lowest = in_db ? number_label(&page->memory, round(least), 4)
                               : scientific_label(&page->memory, held->least);
    chart_add_line(page, &page->notes,
                   held->has_zero ? "Values off the scale: down to zero"
                                  : pool_text(&page->memory, "Values off the scale: down to %s %s",
                                              lowest, along->unit));
}

scale scale_of_values(chart *page, const extent *held, const metric *measure, bool in_db,
                      bool from_zero)
{
    in_db = (in_db || measure->prefers_db) && measure->unit_mw > 0 && held->high > 0;
    scale along = {.unit = in_db ? "dBm" : measure->unit,
                   .factor = in_db ? measure->unit_mw : 1,
                   .is_log = in_db || (!held->has_zero && held->most > 100 * held->least)};
    if (along.is_log) {
        fit_logarithmic(page, &along, held, in_db);
        return along;
    }
    choose_prefix(&along, held->high);
    const double low = from_zero || held->has_zero ? 0 : along.factor * held->low;
    const double high = held->high > 0 ? along.factor * held->high : 1;
    const double margin = fmax(0.05 * (high - low), 0.01 * high);
    along.axis = (chart_axis){NULL, held->has_zero ? -0.6 * margin : fmax(low - margin, 0),
                              high + margin, .rule = TICS_ROUND};
    return along;
}

double near_axis(const chart_axis *axis, double at)
{
    const double reach = 30 * (axis->high - axis->low);
    return fmin(fmax(at, axis->low - reach), axis->high + reach);
}

/* A line breaks where a value is missing or infinite. */
static void draw_line(chart *page, chart_frame *frame, const scale *along, const trace *curve)
{
    chart_layer *line = NULL;
    for (const reading *at = curve->readings; at < curve->readings + curve->count; at++) {
        if (!at->is_joined || !isfinite(at->y.value)) {
            line = NULL;
            continue;
        }
        line = line ? line : chart_add_layer(page, frame, LAYER_LINE, curve->of->style);
        const double y = near_axis(&frame->y, scale_place(along, at->y.value));
        chart_add_point(page, line, (chart_point){.x = at->x, .y = y});
    }
}

static void draw_markers(chart *page, chart_frame *frame, const scale *along, const trace *curve,
                         layer_kind kind, marks_used *used)
{
    const size_t style = curve->of->style;
    chart_layer *layer = chart_add_layer(page, frame, kind, style);
    for (const reading *at = curve->readings; at < curve->readings + curve->count; at++) {
        const double y = scale_place(along, at->y.value);
        const bool has_bar = !isnan(at->y.low) && !isnan(at->y.high);
        if (!at->has_marker || has_bar != (kind == LAYER_BARS) ||
            !(frame->y.low <= y && y <= frame->y.high))
            continue;
        chart_point point = {at->x, y, y, y};
        if (has_bar) {
            point.low = near_axis(&frame->y, scale_place(along, at->y.low));
            point.high = near_axis(&frame->y, scale_place(along, at->y.high));
        }
        chart_add_point(page, layer, point);
        const char *mark = mark_of(&at->y, used);
        if (*mark)
            chart_add_tag(page, frame, (chart_tag){at->x, y, mark, style, .is_raised = true});
    }
}

void draw_traces(chart *page, size_t cell, chart_frame *frame, const scale *along,
                 const trace_list *list, marks_used *used)
{
    const trace *const end = list->traces + list->count;
    frame->y = along->axis;
    for (const trace *curve = list->traces; curve < end; curve++)
        if (curve->cell == cell)
            draw_line(page, frame, along, curve);
    for (const trace *curve = list->traces; curve < end; curve++)
        if (curve->cell == cell) {
            draw_markers(page, frame, along, curve, LAYER_BARS, used);
            draw_markers(page, frame, along, curve, LAYER_MARKERS, used);
        }
}
