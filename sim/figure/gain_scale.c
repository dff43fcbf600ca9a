#include "sim/figure/gain_scale.h"

#include "sim/figure/tics.h"
#include "sim/summary/labels.h"

/* A loss of nearly everything has no place on a logarithmic axis. */
static const double DEEPEST_PCT = -99.99;

static bool shows_db(const figure_plan *plan)
{
    return plan->request->in_db || plan->measure->prefers_db;
}

scale gain_scale(const figure_plan *plan, double best_pct, bool is_short)
{
    pool *memory = &plan->report->memory;
    const bool by_factors = !shows_db(plan) && best_pct > LARGE_GAIN_PCT;
    scale along = {.unit = "%", .factor = 1, .least = -100};
    if (shows_db(plan) || by_factors)
        along = (scale){.axis.rule = by_factors ? TICS_FACTORS : TICS_ROUND,
                        .unit = by_factors ? "" : "dB",
                        .factor = 0.01,
                        .offset = 1,
                        .is_log = true,
                        .least = -100};
    const char *name = by_factors ? "Ratio" : gain_word(plan->measure);
    if (by_factors && plan->measure->lower_is_better)
        name = "Factor of gain";
    if (!is_short)
        name = pool_text(memory, "%s %s %s", name,
                         by_factors && !plan->measure->lower_is_better ? "to" : "over",
                         baseline_label(plan->report));
    along.axis.label = with_unit(memory, name, along.unit);
    return along;
}

static const char *gain_label(const figure_plan *plan, double gain_pct)
{
    pool *memory = &plan->report->memory;
    const char *sign = gain_pct < 0 ? "−" : "";
    if (plan->measure->prefers_db)
        return pool_text(memory, "%s%.1f dB", sign, fabs(10 * log10(1 + gain_pct / 100)));
    if (gain_pct > LARGE_GAIN_PCT)
        return factor_label(memory, 1 + gain_pct / 100);
    return pool_text(memory, "%s%.*f%%", sign, fabs(gain_pct) < 9.95, fabs(gain_pct));
}

static bool may_cut_losses(const figure_plan *plan, const series *of)
{
    const summary *report = plan->report;
    return plan->curves == NO_INDEX && !report->has_chosen_schemes &&
           !report->has_chosen_baseline && of->place < report->scheme_count &&
           !scheme_is_added(report->schemes[of->place].id);
}

static double find_bottom(const figure_plan *plan, const scale *along, const trace_list *gains,
                          double top, bool some_gain)
{
    const double deepest = along->is_log ? scale_place(along, DEEPEST_PCT) : -100;
    double bottom = 0;
    for (const trace *curve = gains->traces; curve < gains->traces + gains->count; curve++) {
        const double cut = some_gain && may_cut_losses(plan, curve->of) ? -0.7 * top : -INFINITY;
        for (const reading *at = curve->readings; at < curve->readings + curve->count; at++) {
            const double y = scale_place(along, at->y.value), low = scale_place(along, at->y.low);
            if (y < fmax(cut, deepest))
                bottom = fmin(bottom, fmax(deepest, -0.5 * top));
            else
                bottom = fmin(bottom, low >= deepest ? low : y);
        }
    }
    return bottom;
}

static void note_off_scale(const figure_plan *plan, chart *page, const scale *along,
                           const trace_list *gains, double bound_pct)
{
    const char *list = "";
    for (const series *of = plan->series; of < plan->series + plan->series_count; of++) {
        double worst_pct = 0;
        for (const trace *curve = gains->traces; curve < gains->traces + gains->count; curve++)
            for (size_t i = 0; curve->of == of && i < curve->count; i++)
                worst_pct = fmin(worst_pct, curve->readings[i].y.value);
        if (scale_place(along, worst_pct) < along->axis.low)
            list = pool_text(&page->memory, "%s, %s to %s", list, of->label,
                             gain_label(plan, worst_pct));
    }
    if (scale_place(along, bound_pct) > along->axis.high)
        list = pool_text(&page->memory, "%s, bound to %s", list, gain_label(plan, bound_pct));
    if (*list)
        chart_add_line(
            page, &page->notes,
            pool_text(&page->memory, "%ss off the scale:%s", gain_word(plan->measure), list + 1));
}

scale gain_scale_of_traces(const figure_plan *plan, chart *page, const trace_list *gains,
                           double bound_pct, bool is_short)
{
    double best_pct = 0, highest_pct = 1;
    for (const trace *curve = gains->traces; curve < gains->traces + gains->count; curve++)
        for (const reading *at = curve->readings; at < curve->readings + curve->count; at++)
            if (isfinite(at->y.value)) {
                best_pct = fmax(best_pct, at->y.value);
                highest_pct = fmax(highest_pct, isfinite(at->y.high) ? at->y.high : at->y.value);
            }
    scale along = gain_scale(plan, best_pct, is_short);
    double top = scale_place(&along, highest_pct);
    const double most_for_bound = fmax((along.is_log ? 1.5 : 4) * top, scale_place(&along, 25));
    top = fmax(top, fmin(scale_place(&along, fmax(bound_pct, 0)), most_for_bound));
    const double bottom = find_bottom(plan, &along, gains, top, best_pct > 0.1);
    along.axis.low = bottom - 0.06 * (top - bottom);
    along.axis.high = top + 0.06 * (top - bottom);
    note_off_scale(plan, page, &along, gains, bound_pct);
    return along;
}
