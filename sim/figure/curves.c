/* Curves against one key, in panels one above the other: the metric, the gain, the proven gap, and
 * the share of unmet draws. */
#include "sim/figure/gain_scale.h"
#include "sim/figure/key_axis.h"
#include "sim/summary/labels.h"

/* Unasked, the gaps are drawn if the best scheme's lie in this range, and below the largest gain.
 * The band of the optimum is then too narrow to see. Such a close-up leaves out the schemes that
 * are many times as far off. */
static const double CLOSE_UP_LEAST_PCT = 0.01, CLOSE_UP_MOST_PCT = 5, CLOSE_UP_FACTOR = 4;

/* Of the distance between two names on an axis. */
static const double NAME_WIDTH = 0.6;

typedef struct {
    figure_plan *plan;
    chart *page;
    key_axis x;
    bool has_band;
    size_t row; /* the next to be drawn */
} drawing;

static estimate bare(double value)
{
    estimate number = NO_ESTIMATE;
    number.value = value;
    return number;
}

static estimate value_of(const tally *counted)
{
    return counted->value;
}

static estimate gain_of(const tally *counted)
{
    return counted->gain_pct;
}

static estimate gap_of(const tally *counted)
{
    return bare(isinf(counted->value.value) ? NAN : counted->mean_gap_pct);
}

static estimate unmet_pct_of(const tally *counted)
{
    const double count = (double)counted->value.count;
    return bare(count > 0 ? 100 * (double)counted->unmet / count : NAN);
}

/* It has a reading at each value of x at which the series has a point. */
static trace trace_of(const drawing *figure, size_t cell, const series *of,
                      estimate (*read)(const tally *))
{
    summary *report = figure->plan->report;
    const key_axis *x = &figure->x;
    const size_t count = x->values.count;
    trace curve = {cell, of, 0, pool_allocate(&report->memory, count, sizeof(reading))};
    for (size_t i = 0; i < count; i++)
        curve.readings[i].x = NAN;
    for (const point_summary *at = report->points; at < report->points + report->point_count;
         at++) {
        const tally *counted = plan_tally(figure->plan, cell, of, at);
        size_t i = 0, end = 0;
        if (counted)
            key_axis_range(x, at, &i, &end);
        for (; i < end; i++)
            curve.readings[i] = (reading){
                x->places[i],
                of->place == summary_bound(report) ? bare(read(counted).value) : read(counted),
                .is_joined = isfinite(x->values.values[i]) && x->axis.rule != TICS_NAMED};
    }
    for (size_t i = 0; i < count; i++)
        if (!isnan(curve.readings[i].x))
            curve.readings[curve.count++] = curve.readings[i];
    for (size_t i = 0; i < curve.count; i++)
        curve.readings[i].has_marker = !curve.readings[i].is_joined || gets_marker(i, curve.count);
    return curve;
}

static trace_list traces_of(const drawing *figure, estimate (*read)(const tally *), bool with_bound)
{
    const figure_plan *plan = figure->plan;
    trace_list list = {0};
    for (size_t cell = 0; cell < plan->cell_count; cell++)
        for (const series *of = plan->series; of < plan->series + plan->series_count; of++)
            if (with_bound || of->place != summary_bound(plan->report))
                POOL_APPEND(&plan->report->memory, list.traces, list.count,
                            trace_of(figure, cell, of, read));
    return list;
}

/* NaN if there is none. */
static double highest(const trace *curves, size_t count)
{
    double most = NAN;
    for (const trace *curve = curves; curve < curves + count; curve++)
        for (size_t i = 0; i < curve->count; i++)
            most = fmax(most, curve->readings[i].y.value);
    return most;
}

/* Along names, the series stand side by side. */
static void spread_series(const figure_plan *plan, const trace_list *list)
{
    for (const trace *curve = list->traces; curve < list->traces + list->count; curve++) {
        const double share =
            ((double)(curve->of - plan->series) + 0.5) / (double)plan->series_count;
        for (size_t i = 0; i < curve->count; i++)
            curve->readings[i].x += NAME_WIDTH * (share - 0.5);
    }
}

static void draw_row(drawing *figure, const scale *along, const trace_list *list, double height)
{
    if (figure->x.axis.rule == TICS_NAMED)
        spread_series(figure->plan, list);
    for (size_t cell = 0; cell < figure->plan->cell_count; cell++) {
        chart_frame *frame = chart_frame_at(figure->page, cell, figure->row);
        frame->x = figure->x.axis;
        if (figure->row > 0)
            frame->box.height *= height;
        draw_traces(figure->page, cell, frame, along, list, &figure->plan->marks);
    }
    figure->row++;
}

static bool has_short_labels(const drawing *figure)
{
    const figure_plan *plan = figure->plan;
    return figure->page->row_count > 1 && (plan->cell_count > 1 || plan->request->for_paper);
}

static void add_note(const drawing *figure, const char *note)
{
    chart_add_line(figure->page, &figure->page->notes, note);
}

static void draw_values(drawing *figure)
{
    const figure_plan *plan = figure->plan;
    const trace_list values = traces_of(figure, value_of, true);
    const extent held = extent_of(&values);
    scale along = scale_of_values(figure->page, &held, plan->measure, plan->request->in_db, true);
    along.axis.label = with_unit(
        &figure->page->memory,
        metric_label(plan->report, plan->measure, plan->cell_count > 1 || has_short_labels(figure)),
        along.unit);
    if (held.has_infinity)
        add_note(figure, "A curve has no point where half of its draws are unmet");
    draw_row(figure, &along, &values, 1);
}

static trace bound_gains(const drawing *figure, size_t cell)
{
    const series bound = {.place = summary_bound(figure->plan->report)};
    trace curve = trace_of(figure, cell, &bound, gain_of);
    curve.of = NULL;
    return curve;
}

static double best_gain_at(const trace_list *gains, size_t cell, double x, size_t *hints)
{
    double best_pct = NAN;
    for (size_t t = 0; t < gains->count; t++) {
        const trace *curve = &gains->traces[t];
        while (hints[t] < curve->count && curve->readings[hints[t]].x < x)
            hints[t]++;
        if (curve->cell == cell && hints[t] < curve->count && curve->readings[hints[t]].x == x)
            best_pct = fmax(best_pct, curve->readings[hints[t]].y.value);
    }
    return best_pct;
}

/* From the best scheme up to the bound. A point that no line reaches gets a box. */
static void draw_band(const drawing *figure, size_t cell, const scale *along,
                      const trace_list *gains)
{
    chart *page = figure->page;
    chart_frame *frame = chart_frame_at(page, cell, figure->row);
    const trace bound = bound_gains(figure, cell);
    const chart_axis *x = &figure->x.axis;
    const double half_box = x->rule == TICS_NAMED ? NAME_WIDTH / 2 : (x->high - x->low) / 44;
    size_t *hints = pool_allocate(&page->memory, gains->count, sizeof *hints);
    chart_layer *band = NULL;
    for (const reading *at = bound.readings; at < bound.readings + bound.count; at++) {
        const double best_pct = best_gain_at(gains, cell, at->x, hints);
        const bool is_known = isfinite(best_pct + at->y.value);
        const bool is_alone = !at->is_joined || bound.count == 1;
        if (is_known && (!band || is_alone))
            band = chart_add_layer(page, frame, LAYER_BAND, STYLE_BAND);
        for (int side = -is_alone; is_known && side <= is_alone; side += 2)
            chart_add_point(
                page, band,
                (chart_point){.x = at->x + side * half_box,
                              .low = near_axis(&along->axis, scale_place(along, best_pct)),
                              .high = near_axis(&along->axis, scale_place(along, at->y.value))});
        band = is_known && !is_alone ? band : NULL;
    }
}

static void note_gains(const drawing *figure)
{
    summary *report = figure->plan->report;
    pool *memory = &report->memory;
    bool lacks_gain = false;
    for (size_t i = 0; i < report->point_count; i++)
        lacks_gain |= report->points[i].baseline_is_zero;
    if (has_short_labels(figure))
        add_note(figure, pool_text(memory, "%ss are over %s", gain_word(figure->plan->measure),
                                   baseline_label(report)));
    if (figure->has_band)
        add_note(figure, pool_text(memory, "The band runs from the best scheme to the %s",
                                   bound_name(report)));
    if (lacks_gain)
        add_note(figure, pool_text(memory, "No gain exists where %s harvests nothing",
                                   baseline_label(report)));
}

static double highest_bound_gain_pct(const drawing *figure)
{
    double most = NAN;
    for (size_t cell = 0; cell < figure->plan->cell_count; cell++) {
        const trace bound = bound_gains(figure, cell);
        most = fmax(most, highest(&bound, 1));
    }
    return most;
}

static void draw_gains(drawing *figure)
{
    const trace_list gains = traces_of(figure, gain_of, true);
    note_gains(figure);
    const scale along = gain_scale_of_traces(figure->plan, figure->page, &gains,
                                             figure->has_band ? highest_bound_gain_pct(figure) : 0,
                                             has_short_labels(figure));
    for (size_t cell = 0; figure->has_band && cell < figure->plan->cell_count; cell++)
        draw_band(figure, cell, &along, &gains);
    if (figure->has_band)
        chart_add_entry(figure->page, "Optimum lies here", STYLE_BAND);
    draw_row(figure, &along, &gains, 0.76);
}

/* The least gap that any scheme keeps to everywhere. */
static double closest_gap_pct(const trace_list *gaps)
{
    double closest = NAN;
    for (size_t t = 0; t < gaps->count; t++)
        closest = fmin(closest, highest(&gaps->traces[t], 1));
    return closest;
}

static void draw_percentages(drawing *figure, const char *label, const trace_list *list,
                             bool may_use_decades)
{
    static const metric PERCENTAGE = {.unit = "%"};
    extent held = extent_of(list);
    held.has_zero |= !may_use_decades;
    scale along = scale_of_values(figure->page, &held, &PERCENTAGE, false, true);
    along.axis.label = label;
    if (held.has_infinity)
        add_note(figure, "A gap is infinite where a scheme harvests nothing in some draw");
    draw_row(figure, &along, list, 0.46);
}

static void draw_gaps(drawing *figure, bool is_close_up)
{
    trace_list gaps = traces_of(figure, gap_of, false);
    const double most_pct = CLOSE_UP_FACTOR * closest_gap_pct(&gaps);
    size_t kept = 0;
    for (size_t t = 0; t < gaps.count; t++)
        if (!is_close_up || highest(&gaps.traces[t], 1) <= most_pct)
            gaps.traces[kept++] = gaps.traces[t];
    add_note(figure, kept < gaps.count ? "Mean gaps to the proven bound, of the nearest schemes"
                                       : "Mean gaps to the proven bound");
    gaps.count = kept;
    draw_percentages(figure, "Proven gap (%)", &gaps, !is_close_up);
}

static double highest_of(const drawing *figure, estimate (*read)(const tally *))
{
    const trace_list list = traces_of(figure, read, false);
    return highest(list.traces, list.count);
}

static bool competes_in_metric(const figure_plan *plan)
{
    for (size_t i = 0; i < plan->report->point_count; i++) {
        const grid_point *point = plan->report->points[i].point;
        if (point ? plan->measure != metric_of_point(point)
                  : plan->measure != (plan->report->has_demand ? LEAST_POWER : MIN_DC_POWER))
            return false;
    }
    return true;
}

static unsigned usual_panels(const drawing *figure)
{
    const figure_plan *plan = figure->plan;
    const summary *report = plan->report;
    if (plan->request->for_paper)
        return PANEL_VALUE;
    const bool has_gain = plan_expects_gain(plan) && !isnan(highest_of(figure, gain_of));
    const trace_list gaps = traces_of(figure, gap_of, false);
    const double closest_pct = closest_gap_pct(&gaps);
    const bool has_close_up = has_gain && plan->measure == MIN_DC_POWER && !report->has_demand &&
                              plan->cell_count == 1 && plan->curves == NO_INDEX &&
                              report->bound_place != NO_INDEX && CLOSE_UP_LEAST_PCT < closest_pct &&
                              closest_pct < fmin(CLOSE_UP_MOST_PCT, highest_of(figure, gain_of));
    return PANEL_VALUE | (has_gain ? PANEL_GAIN : 0) | (has_close_up ? PANEL_GAP : 0) |
           (highest_of(figure, unmet_pct_of) > 0 ? PANEL_UNMET : 0);
}

bool draw_curves(figure_plan *plan, chart *page, failure *why)
{
    summary *report = plan->report;
    if (plan->panels & PANEL_GAP && !competes_in_metric(plan))
        return fail_input(why, "--panels gap: no gap is proven for the %s", plan->measure->label);
    drawing figure = {plan, page, key_axis_of(report, plan->x, false), false, 0};
    if (!plan_series(plan, report->has_chosen_schemes, why))
        return false;
    const unsigned panels = plan->panels ? plan->panels : usual_panels(&figure);

    /* Unless it is listed by name, the bound is a band among the gains, or else one more curve. */
    const bool shows_bound = !report->has_chosen_schemes && plan->curves == NO_INDEX;
    figure.has_band = shows_bound && panels & PANEL_GAIN && !isnan(highest_bound_gain_pct(&figure));
    if (shows_bound && !figure.has_band && panels & PANEL_VALUE) {
        plan->series_count = 0;
        plan_series(plan, true, why);
    }
    *page = plan_page(plan, (size_t)__builtin_popcount(panels));
    if (panels & PANEL_VALUE)
        draw_values(&figure);
    if (panels & PANEL_GAIN)
        draw_gains(&figure);
    if (panels & PANEL_GAP)
        draw_gaps(&figure, !plan->panels);
    if (panels & PANEL_UNMET) {
        const trace_list unmet = traces_of(&figure, unmet_pct_of, false);
        draw_percentages(&figure, "Unmet (%)", &unmet, false);
    }
    return true;
}
