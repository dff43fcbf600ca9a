#include "sim/figure/plan.h"

#include "sim/summary/choices.h"
#include "sim/summary/labels.h"
#include "sim/summary/slice.h"

#include <stdlib.h>
#include <string.h>

static bool has_role(const figure_plan *plan, size_t key)
{
    return key == plan->x || key == plan->y || key == plan->curves || plan->gives_cells[key];
}

static bool has_failures(const summary *report, size_t place)
{
    for (size_t i = 0; i < report->point_count; i++)
        if (report->points[i].schemes[place].failed)
            return true;
    return false;
}

/* Whether a key can change a scheme that is drawn, the baseline, or the draws that are left out. */
static bool matters(const figure_plan *plan, size_t key)
{
    const summary *report = plan->report;
    const config_axis *axis = &report->keys[key];
    bool changes = report->baseline && axis_changes(axis, report->baseline);
    for (size_t place = 0; place < report->scheme_count; place++)
        changes |= axis_changes(axis, report->schemes[place].name) &&
                   (plan->only_place == NO_INDEX || plan->only_place == place ||
                    has_failures(report, place));
    return changes;
}

/* A swept number suits an axis best, then a swept name, and last one that does not matter; then the
 * most values, and then the power. */
static size_t fitness(const figure_plan *plan, size_t key)
{
    const summary *report = plan->report;
    const config_axis *axis = &report->keys[key];
    const size_t rank = !slice_is_swept(report, key) ? 0
                        : !matters(plan, key)        ? 1
                        : axis->names                ? 2
                                                     : 3;
    const size_t count = rank ? slice_count(report, key) : 0;
    return 2 * (rank * (report->point_count + 1) + count) + !strcmp(axis->key, "system.power");
}

/* NO_INDEX if every key has a role. */
static size_t fittest_free_key(const figure_plan *plan)
{
    size_t best = NO_INDEX;
    for (size_t key = 0; key < plan->report->key_count; key++)
        if (!has_role(plan, key) && slice_count(plan->report, key) > 0 &&
            (best == NO_INDEX || fitness(plan, key) >= fitness(plan, best)))
            best = key;
    return best;
}

static bool give_named_role(figure_plan *plan, const char *option, const char *name, size_t *role,
                            failure *why)
{
    size_t key = NO_INDEX;
    if (!name)
        return true;
    if (!slice_find_key(plan->report, name, &key, why))
        return false;
    if (has_role(plan, key))
        return fail_input(why, "--%s %s: that key is already on an axis", option, name);
    if (slice_count(plan->report, key) == 0)
        return fail_input(why, "--%s %s: these cases do not have that key", option, name);
    *role = key;
    return true;
}

static bool belongs_with(const figure_plan *plan, const point_summary *at,
                         const point_summary *cell)
{
    for (size_t key = 0; key < plan->report->key_count; key++)
        if (plan->gives_cells[key] && !isnan(at->at[key]) && at->at[key] != cell->at[key])
            return false;
    return true;
}

bool plan_has_in_cell(const figure_plan *plan, size_t cell, const point_summary *at)
{
    return belongs_with(plan, at, plan->cells[cell]);
}

/* A point that has more of the keys takes over the cell of one that lacks them. False if the cells
 * are too many. */
static bool list_cells(figure_plan *plan)
{
    const summary *report = plan->report;
    plan->cell_count = 0;
    for (const point_summary *at = report->points; at < report->points + report->point_count;
         at++) {
        size_t cell = 0;
        while (cell < plan->cell_count && !plan_has_in_cell(plan, cell, at) &&
               !belongs_with(plan, plan->cells[cell], at))
            cell++;
        if (cell == MAX_CELLS)
            return false;
        if (cell == plan->cell_count || !plan_has_in_cell(plan, cell, at))
            plan->cells[cell] = at;
        plan->cell_count += cell == plan->cell_count;
    }
    return true;
}

/* The cells along a key that does not matter would all be alike. Each case keeps its first value,
 * unnamed. */
static void forget_key(summary *report, size_t key)
{
    size_t count = 0;
    for (size_t first = 0; first < report->point_count;) {
        const summary part = slice_case_at(report, first);
        const double kept = part.points->at[key];
        for (point_summary *at = part.points; at < part.points + part.point_count; at++)
            if (!islessgreater(at->at[key], kept)) {
                at->at[key] = NAN;
                report->points[count++] = *at;
            }
        first += part.point_count;
    }
    report->point_count = count;
}

/* Leaves each case so many cells. The earlier keys keep more of their values. */
static void thin_cases(summary *report, const size_t *keys, size_t key_count, size_t cells)
{
    size_t count = 0;
    for (size_t first = 0; first < report->point_count;) {
        summary part = slice_case_at(report, first);
        first += part.point_count;
        for (size_t i = 0, room = cells; i < key_count; i++) {
            slice_thin(&part, keys[i], room);
            room /= slice_is_swept(&part, keys[i]) ? slice_count(&part, keys[i]) : 1;
        }
        memmove(report->points + count, part.points, part.point_count * sizeof *part.points);
        count += part.point_count;
    }
    report->point_count = count;
}

/* The cases come first, since no other key can stand for them. */
static bool give_cells(figure_plan *plan, failure *why)
{
    summary *report = plan->report;
    for (size_t key = 0; key < report->key_count; key++)
        if (!has_role(plan, key) && !matters(plan, key))
            forget_key(report, key);
    const size_t cases = slice_case_key(report);
    size_t room = MAX_CELLS, count = 0;
    if (cases != NO_INDEX && !has_role(plan, cases) && slice_is_swept(report, cases)) {
        slice_thin(report, cases, room);
        room /= slice_count(report, cases);
        plan->gives_cells[cases] = true;
    }
    size_t *keys = pool_allocate(&report->memory, report->key_count, sizeof *keys);
    for (size_t key; (key = fittest_free_key(plan)) != NO_INDEX && slice_is_swept(report, key);) {
        plan->gives_cells[key] = true;
        keys[count++] = key;
    }
    if (list_cells(plan))
        return true;
    thin_cases(report, keys, count, room);
    return list_cells(plan) ||
           fail_input(why, "these cases need over %d panels; choose some with --where", MAX_CELLS);
}

/* The last of the schemes that the most points have. */
static size_t usual_scheme(const summary *report)
{
    size_t usual = 0, most = 0;
    for (size_t place = 0; place < report->scheme_count; place++) {
        size_t count = 0;
        for (size_t i = 0; i < report->point_count; i++)
            count += !report->points[i].schemes[place].is_absent;
        usual = count >= most ? place : usual;
        most = count >= most ? count : most;
    }
    return usual;
}

/* A heat map shows one scheme. So do the curves of a key, unless several schemes are listed. */
static bool choose_only_scheme(figure_plan *plan, bool is_map, failure *why)
{
    const summary *report = plan->report;
    const char *name = plan->request->scheme;
    size_t places[MAX_SCHEMES + 1];
    const bool lists_several =
        !name && report->has_chosen_schemes && summary_order(report, places) > 1;
    plan->only_place = NO_INDEX;
    if (!is_map && (plan->curves == NO_INDEX || lists_several))
        return true;
    plan->only_place = usual_scheme(report);
    return !name || choose_scheme(report, "scheme", name, &plan->only_place, why);
}

bool plan_keys(figure_plan *plan, size_t axis_count, failure *why)
{
    summary *report = plan->report;
    const figure_request *request = plan->request;
    plan->x = plan->y = plan->curves = NO_INDEX;
    plan->gives_cells = pool_allocate(&report->memory, report->key_count, sizeof(bool));
    if (!give_named_role(plan, "x", request->x, &plan->x, why) ||
        !give_named_role(plan, "y", request->y, &plan->y, why) ||
        !give_named_role(plan, "curves", request->curves, &plan->curves, why) ||
        !choose_only_scheme(plan, axis_count == 2, why))
        return false;
    if (plan->curves != NO_INDEX)
        slice_thin(report, plan->curves,
                   report->keys[plan->curves].names ? CURVE_STYLES : MAX_CURVES);
    size_t *const axes[] = {&plan->x, &plan->y};
    for (size_t i = 0; i < axis_count && i < COUNT_OF(axes); i++) {
        if (*axes[i] == NO_INDEX)
            *axes[i] = fittest_free_key(plan);
        if (*axes[i] == NO_INDEX)
            return fail_input(why, "%s has no key left for an axis", report->path);
    }
    return give_cells(plan, why);
}

static bool has_own_style(scheme_id scheme)
{
    return !scheme_is_added(scheme) && scheme < CURVE_STYLES;
}

/* A built-in scheme looks the same in every figure. The others take the free styles, from the last.
 */
static size_t style_of(const summary *report, size_t place)
{
    if (place == summary_bound(report))
        return STYLE_BOUND;
    if (has_own_style(report->schemes[place].id))
        return report->schemes[place].id + 1;
    size_t free_styles[CURVE_STYLES], count = 0, earlier = 0;
    for (scheme_id scheme = CURVE_STYLES; scheme-- > 0;)
        if (!has_own_style(scheme) || summary_place(report, scheme) == NO_INDEX)
            free_styles[count++] = scheme + 1;
    for (size_t other = 0; other < place; other++)
        earlier += !has_own_style(report->schemes[other].id);
    return count ? free_styles[earlier % count] : 1 + earlier % CURVE_STYLES;
}

static void add_series(figure_plan *plan, series one)
{
    POOL_APPEND(&plan->report->memory, plan->series, plan->series_count, one);
}

static bool has_key_value(const figure_plan *plan, double value, const point_summary *at)
{
    return plan->curves == NO_INDEX || at->at[plan->curves] == value ||
           (isnan(value) && isnan(at->at[plan->curves]));
}

/* The cases that lack the key share one more curve, which has NaN for its value. */
static void add_key_series(figure_plan *plan, size_t place)
{
    static const size_t STYLES[CURVE_STYLES] = {4, 5, 2, 3, 6, 7, 9, 1, 8, 10, 11, 12};
    summary *report = plan->report;
    const number_list values = slice_values(report, plan->curves);
    for (size_t i = 0; i <= values.count; i++) {
        const double value = i < values.count ? values.values[i] : NAN;
        bool exists = false;
        for (const point_summary *at = report->points; at < report->points + report->point_count;
             at++)
            exists |= has_key_value(plan, value, at) && !at->schemes[place].is_absent &&
                      (!at->point || metric_applies(at->measure, at->point));
        if (!exists)
            continue;
        const char *label = setting_label(report, plan->curves, value);
        if (plan->only_place == NO_INDEX)
            label = pool_text(&report->memory, "%s, %s", scheme_label(report, place), label);
        add_series(plan, (series){place, value, label, STYLES[plan->series_count % CURVE_STYLES]});
    }
    free(values.values);
}

bool plan_series(figure_plan *plan, bool wants_bound, failure *why)
{
    summary *report = plan->report;
    size_t places[MAX_SCHEMES + 1] = {plan->only_place};
    const size_t count = plan->only_place == NO_INDEX ? summary_order(report, places) : 1;
    const bool has_key = plan->curves != NO_INDEX;
    for (const size_t *place = places; place < places + count; place++) {
        bool exists = false;
        for (const point_summary *at = report->points; at < report->points + report->point_count;
             at++)
            exists |= *place == summary_bound(report)
                          ? wants_bound && !isnan(at->schemes[*place].value.value)
                          : !at->schemes[*place].is_absent;
        if (exists && has_key)
            add_key_series(plan, *place);
        else if (exists)
            add_series(plan, (series){*place, NAN, scheme_label(report, *place),
                                      style_of(report, *place)});
    }
    return plan->series_count > 0 || fail_input(why, "these cases do not have that scheme");
}

const tally *plan_tally(const figure_plan *plan, size_t cell, const series *one,
                        const point_summary *at)
{
    const tally *counted = &at->schemes[one->place];
    return plan_has_in_cell(plan, cell, at) && has_key_value(plan, one->key_value, at) &&
                   !counted->is_absent
               ? counted
               : NULL;
}

bool plan_expects_gain(const figure_plan *plan)
{
    const summary *report = plan->report;
    return report->baseline && (plan->measure->has_gain_panel || report->has_chosen_baseline) &&
           (plan->only_place == NO_INDEX ||
            strcmp(report->baseline, report->schemes[plan->only_place].name) != 0);
}

chart plan_page(const figure_plan *plan, size_t row_count)
{
    chart page = chart_start(plan->cell_count, row_count);
    for (size_t cell = 0; plan->cell_count > 1 && cell < plan->cell_count; cell++)
        chart_frame_at(&page, cell, 0)->title =
            settings_label(plan->report, plan->cells[cell], plan->gives_cells);
    const bool has_legend = plan->curves != NO_INDEX || plan->only_place == NO_INDEX;
    for (size_t i = 0; has_legend && i < plan->series_count; i++)
        chart_add_entry(&page, plan->series[i].label, plan->series[i].style);
    return page;
}
