#include "sim/summary/choices.h"

#include "sim/summary/slice.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static size_t find_scheme(const summary *report, const char *name)
{
    size_t nearly = NO_INDEX;
    for (size_t place = 0; place < report->scheme_count; place++) {
        if (strcmp(name, report->schemes[place].name) == 0)
            return place;
        if (nearly == NO_INDEX && strcasecmp(name, report->schemes[place].name) == 0)
            nearly = place;
    }
    return nearly;
}

static bool refuse_scheme(const summary *report, const char *option, const char *name,
                          const char *others, failure *why)
{
    failure_set(why, EXIT_BAD_INPUT, "--%s %s: choose from", option, name);
    for (size_t place = 0; place < report->scheme_count; place++) {
        failure_append(why, place ? ", " : " ");
        failure_append(why, report->schemes[place].name);
    }
    failure_append(why, others);
    return false;
}

bool choose_scheme(const summary *report, const char *option, const char *name, size_t *place,
                   failure *why)
{
    *place = find_scheme(report, name);
    return *place != NO_INDEX || refuse_scheme(report, option, name, "", why);
}

/* Each point gets the point of that case that agrees with it in the keys which the case sweeps. */
static bool choose_baseline_case(summary *report, const char *name, failure *why)
{
    const size_t key = slice_case_key(report);
    if (key == NO_INDEX)
        return fail_input(why, "--baseline case=%s: %s has no cases", name, report->path);
    summary base = *report;
    base.points = pool_allocate(&report->memory, report->point_count, sizeof *base.points);
    memcpy(base.points, report->points, report->point_count * sizeof *base.points);
    double chosen = 0;
    if (!slice_find_value(report, key, name, &chosen, why)) {
        failure_prefix(why, "--baseline case=%s", name);
        return false;
    }
    slice_keep(&base, key, &(number_list){1, &chosen});
    bool *is_swept = pool_allocate(&report->memory, report->key_count, sizeof *is_swept);
    for (size_t k = 0; k < report->key_count; k++)
        is_swept[k] = slice_count(&base, k) > 1;
    for (point_summary *at = report->points; at < report->points + report->point_count; at++) {
        at->baseline = NO_INDEX;
        for (size_t i = 0; at->baseline == NO_INDEX && i < base.point_count; i++) {
            size_t k = 0;
            while (k < report->key_count && (!is_swept[k] || at->at[k] == base.points[i].at[k]))
                k++;
            at->baseline = k == report->key_count ? base.points[i].index : NO_INDEX;
        }
    }
    report->baseline = pool_text(&report->memory, "case=%s", axis_name(&report->keys[key], chosen));
    return true;
}

bool choose_baseline(summary *report, const char *name, failure *why)
{
    static const char CASE[] = "case=";
    const size_t place = name ? find_scheme(report, name) : summary_place(report, WPT_MULTI_BEAM);
    report->has_chosen_baseline = name != NULL;
    report->baseline_id = MAX_SCHEMES;
    if (name && place == NO_INDEX && strncasecmp(name, CASE, strlen(CASE)) == 0)
        return choose_baseline_case(report, name + strlen(CASE), why);
    if (name && place == NO_INDEX)
        return refuse_scheme(report, "baseline", name,
                             slice_case_key(report) == NO_INDEX ? "" : ", case=NAME", why);
    for (point_summary *at = report->points; at < report->points + report->point_count; at++)
        at->baseline = place == NO_INDEX ? NO_INDEX : at->index;
    if (place != NO_INDEX) {
        report->baseline = report->schemes[place].name;
        report->baseline_id = report->schemes[place].id;
    }
    return true;
}

/* As the result spells it; NULL if no scheme and no value of a key has this name. */
static const char *find_labelled(const summary *report, const char *name)
{
    const size_t place = find_scheme(report, name);
    if (place != NO_INDEX)
        return report->schemes[place].name;
    for (const config_axis *key = report->keys; key < report->keys + report->key_count; key++)
        for (const char *const *value = key->names; value && *value; value++)
            if (strcasecmp(name, *value) == 0)
                return *value;
    return strcasecmp(name, BOUND_NAME) == 0 ? BOUND_NAME : NULL;
}

bool choose_labels(summary *report, const summary_request *request, failure *why)
{
    report->labels_are_tex = request->labels_are_tex;
    for (size_t i = 0; i < request->labels.count; i++) {
        const char *given = request->labels.items[i], *name = NULL;
        const char *equals = strchr(given, '=');
        if (!equals)
            return fail_input(why, "--label %s: write NAME=TEXT, such as tdma=Baseline", given);
        for (; equals; equals = strchr(equals + 1, '=')) { /* a name may hold one too */
            name = find_labelled(report,
                                 pool_text(&report->memory, "%.*s", (int)(equals - given), given));
            if (name)
                break;
        }
        if (!name)
            return refuse_scheme(report, "label", given, ", " BOUND_NAME ", or a case", why);
        POOL_APPEND(&report->memory, report->labels, report->label_count,
                    ((custom_label){name, equals + 1}));
    }
    return true;
}

/* Keeps the schemes at these places, in this order. */
static void keep_schemes(summary *report, const size_t *places, size_t count)
{
    const summary before = *report;
    for (size_t i = 0; i < count; i++)
        report->schemes[i] = before.schemes[places[i]];
    report->scheme_count = count;
    for (point_summary *at = report->points; at < report->points + report->point_count; at++) {
        const tally *all = at->schemes;
        if (!all)
            continue;
        at->schemes = pool_allocate(&report->memory, count + 1, sizeof *all);
        for (size_t i = 0; i <= count; i++)
            at->schemes[i] = all[i < count ? places[i] : summary_bound(&before)];
    }
}

static bool can_be_listed(const char *name, const void *report)
{
    return find_scheme(report, name) != NO_INDEX || strcasecmp(name, BOUND_NAME) == 0;
}

bool choose_schemes(summary *report, const char *names, failure *why)
{
    report->has_chosen_schemes = names != NULL;
    report->bound_place = names ? NO_INDEX : report->scheme_count;
    if (!names)
        return true;
    size_t places[MAX_SCHEMES], count = 0;
    bool is_taken[MAX_SCHEMES] = {false};
    for (const char *rest = names; rest;) {
        const char *name =
            pool_keep(&report->memory, slice_take_name(&rest, can_be_listed, report));
        const size_t place = find_scheme(report, name);
        if (!can_be_listed(name, report))
            return refuse_scheme(report, "schemes", name, ", " BOUND_NAME, why);
        if (place == NO_INDEX) {
            report->bound_place = count;
        } else if (!is_taken[place]) {
            is_taken[place] = true;
            places[count++] = place;
        }
    }
    if (count == 0)
        return fail_input(why, "--schemes %s: name at least one scheme", names);
    keep_schemes(report, places, count);
    return true;
}

static bool read_parameter(summary *report, const char *text, failure *why)
{
    const metric *measure = report->measure;
    if (!text)
        return fail_input(why, "--metric %s needs --%s, such as --%s %s", measure->name,
                          measure->option.name, measure->option.name, measure->option.example);
    number_list given = {0};
    const bool read = quantity_parse(measure->option.kind, text, &given, why) &&
                      ((given.count == 1 && given.values[0] > 0 && isfinite(given.values[0])) ||
                       fail_input(why, "give one value above 0"));
    if (read)
        report->parameter = given.values[0];
    else
        failure_prefix(why, "--%s %s", measure->option.name, text);
    free(given.values);
    return read;
}

bool choose_metric(summary *report, const summary_request *request, failure *why)
{
    const metric *measure = request->metric ? metric_find(request->metric) : NULL;
    if (request->metric && !measure) {
        failure_set(why, EXIT_BAD_INPUT, "--metric %s: choose from", request->metric);
        for (size_t i = 0; metric_at(i); i++) {
            failure_append(why, i ? ", " : " ");
            failure_append(why, metric_at(i)->name);
        }
        return false;
    }
    bool applies = false;
    for (point_summary *at = report->points; at < report->points + report->point_count; at++) {
        at->measure = measure ? measure : metric_of_point(at->point);
        applies |= metric_applies(at->measure, at->point);
    }
    report->measure = measure;
    if (measure && !applies)
        return fail_input(why, "--metric %s needs a run with %s, and %s has none%s", measure->name,
                          measure->needs(report->points[0].point), report->path,
                          request->where.count ? " at these points" : "");
    return !measure || !measure->option.name || read_parameter(report, request->parameter, why);
}
