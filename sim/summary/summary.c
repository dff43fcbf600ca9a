#include "sim/summary/summary.h"

#include "sim/store/gather.h"
#include "sim/summary/choices.h"
#include "sim/summary/csv.h"
#include "sim/summary/slice.h"
#include "sim/summary/tally.h"
#include "sim/util/files.h"

#include <inttypes.h>
#include <string.h>

static bool is_default(const config *defaults, const config_axis *axis, double value)
{
    const config_axis *usual = config_axis_of(defaults, axis->key);
    if (!usual || strcmp(usual->column, axis->column) != 0)
        return false;
    if (usual->names && axis->names) /* a table has them in an order of its own */
        return strcmp(axis_name(usual, axis_first(usual)), axis_name(axis, value)) == 0;
    return axis_first(usual) == value;
}

static bool is_in_every_case(const study *whole, const config_axis *axis)
{
    for (size_t c = 0; c < whole->case_count; c++) {
        const config_axis *own = config_axis_of(whole->cases[c], axis->key);
        if (!own || strcmp(own->column, axis->column) != 0)
            return false;
    }
    return true;
}

/* A key that only some cases have, unless it has the value that goes without saying. */
static bool sets_cases_apart(const summary *report, const config_axis *axis)
{
    return !is_in_every_case(report->stored->origin.study, axis) &&
           !is_default(report->defaults, axis, axis_first(axis));
}

bool summary_is_default(const summary *report, size_t key, double value)
{
    return is_default(report->defaults, &report->keys[key], value);
}

static bool states_demand(const config_axis *axis)
{
    return strcmp(axis->key, "system.demand") == 0 || strcmp(axis->key, "system.energy") == 0;
}

static void list_keys(summary *report)
{
    const result *stored = report->stored;
    const config_axis *const end = stored->dimensions + stored->dimension_count;
    for (const config_axis *axis = stored->dimensions; axis < end; axis++)
        if (axis->is_headline)
            POOL_APPEND(&report->memory, report->keys, report->key_count, *axis);
    for (const config_axis *axis = stored->dimensions; axis < end; axis++)
        if (!axis->is_headline &&
            (axis->list.count > 1 || states_demand(axis) || sets_cases_apart(report, axis)))
            POOL_APPEND(&report->memory, report->keys, report->key_count, *axis);
}

/* The first label that a case gives it. */
static const char *label_in(const study *whole, const char *scheme)
{
    const char *label = scheme;
    for (size_t c = 0; c < whole->case_count && label == scheme; c++)
        label = config_scheme_label(whole->cases[c], scheme);
    return label;
}

static void list_schemes(summary *report)
{
    const roster *schemes = &report->stored->holds.schemes;
    for (scheme_id id = 0; id < roster_end(schemes); id++)
        if (roster_has(schemes, id))
            report->schemes[report->scheme_count++] = (summary_scheme){
                id, schemes->names[id], label_in(report->stored->origin.study, schemes->names[id])};
}

static void list_points(summary *report)
{
    report->point_count = result_point_count(report->stored);
    report->points = pool_allocate(&report->memory, report->point_count, sizeof *report->points);
    for (size_t i = 0; i < report->point_count; i++) {
        const grid_point *point = result_point(report->stored, i);
        double *at = pool_allocate(&report->memory, report->key_count, sizeof *at);
        for (size_t k = 0; k < report->key_count; k++)
            at[k] = point_value(point, &report->keys[k]);
        report->points[i] = (point_summary){.index = i, .point = point, .at = at};
        report->has_demand |= point_has_demand(point);
    }
}

/* A case has the schemes that it asks for, and any that it holds. Its points are neighbours. */
static void mark_absent_schemes(summary *report)
{
    const roster *schemes = &report->stored->holds.schemes;
    point_summary *const last = report->points + report->point_count;
    for (point_summary *first = report->points, *end = first; first < last; first = end) {
        const config *conf = first->point->conf;
        while (end < last && end->point->conf == conf)
            end++;
        for (size_t place = 0; conf->case_name && place < report->scheme_count; place++) {
            bool has_it = config_asks_for(conf, schemes, report->schemes[place].id);
            for (const point_summary *at = first; at < end; at++)
                has_it |= at->schemes[place].realizations > 0;
            for (point_summary *at = first; at < end; at++)
                at->schemes[place].is_absent = !has_it;
        }
    }
}

static void print_notes(const summary *report)
{
    const coverage *held = &report->held;
    if (report->unfinished)
        fprintf(stderr, "%s: %s\n", report->path, report->unfinished);
    for (const summary_scheme *scheme = report->schemes;
         scheme < report->schemes + report->scheme_count; scheme++)
        if (held->records_with[scheme->id] < held->records_for[scheme->id])
            fprintf(stderr,
                    "%s: %s has %" PRIu64 " of the %" PRIu64 " realizations; its mean is over "
                    "those, and its gain and gap pair only those\n",
                    report->path, scheme->name, held->records_with[scheme->id],
                    held->records_for[scheme->id]);
    size_t unbounded = 0;
    for (const point_summary *at = report->points; at < report->points + report->point_count; at++)
        unbounded += at->schemes[summary_bound(report)].realizations < at->realizations;
    if (unbounded)
        fprintf(stderr,
                "%s: the upper bound is left out at %zu large grid point%s, where it is slow; add "
                "multi-beam to run.schemes to have it\n",
                report->path, unbounded, unbounded == 1 ? "" : "s");
}

static bool choose_part(summary *report, const summary_request *request, failure *why)
{
    bool chosen = choose_labels(report, request, why);
    for (size_t i = 0; chosen && i < request->where.count; i++)
        chosen = slice_where(report, request->where.items[i], why);
    return chosen && choose_schemes(report, request->schemes, why);
}

static bool open_result(summary *report, const summary_request *request, failure *why)
{
    report->stored = result_open(report->path, why);
    if (!report->stored)
        return false;
    list_keys(report);
    list_schemes(report);
    list_points(report);
    if (report->scheme_count == 0)
        return fail_input(why, "%s holds no scheme yet", report->path);
    if (!choose_baseline(report, request->baseline, why) || !choose_part(report, request, why) ||
        !choose_metric(report, request, why) || !tally_points(report, why))
        return false;
    char *unfinished = coverage_note(&report->held);
    report->unfinished = unfinished ? pool_keep(&report->memory, unfinished) : NULL;
    mark_absent_schemes(report);
    print_notes(report);
    return true;
}

bool summary_open(summary *report, const char *path, const summary_request *request, failure *why)
{
    *report = (summary){.path = path, .defaults = config_parse("the defaults", "", 0, why)};
    if (!report->defaults)
        return false;
    if (!request->takes_table || !path_ends_with(path, ".csv"))
        return open_result(report, request, why);
    if (request->metric || request->baseline)
        return fail_input(why, "%s has its metric and its baseline; for others, name the result",
                          path);
    return csv_read(report, why) && choose_part(report, request, why);
}

void summary_close(summary *report)
{
    coverage_free(&report->held);
    result_close(report->stored);
    config_free(report->defaults);
    pool_free(&report->memory);
}

bool summary_check(const summary *report, failure *why)
{
    if (coverage_check_bounds(&report->held, why))
        return true;
    failure_prefix(why, "%s", report->path);
    return false;
}

size_t summary_place(const summary *report, scheme_id scheme)
{
    for (size_t place = 0; place < report->scheme_count; place++)
        if (report->schemes[place].id == scheme)
            return place;
    return NO_INDEX;
}

size_t summary_order(const summary *report, size_t places[MAX_SCHEMES + 1])
{
    size_t count = 0;
    for (size_t place = 0; place <= report->scheme_count; place++) {
        if (place == report->bound_place)
            places[count++] = summary_bound(report);
        if (place < report->scheme_count)
            places[count++] = place;
    }
    return count;
}

bool summary_metric(const summary *report, const metric **measure, failure *why)
{
    *measure = report->points[0].measure;
    for (size_t i = 1; i < report->point_count; i++)
        if (report->points[i].measure != *measure)
            return fail_input(why,
                              "only some cases of %s have a demand; choose cases with --where "
                              "case=NAME, or one --metric for all",
                              report->path);
    return true;
}
