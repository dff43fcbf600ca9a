#include "sim/summary/notes.h"

#include "sim/summary/labels.h"
#include "sim/summary/slice.h"
#include "sim/summary/terms.h"

#include <stdlib.h>
#include <string.h>

/* Of a gain, in percentage points: less would not show in a figure. */
static const double VISIBLE_PCT = 0.05;

static const char *joined(summary *report, const char *first, const char *second)
{
    return pool_text(&report->memory, "%s%s%s", first, *first && *second ? " " : "", second);
}

const char *mark_of(const estimate *number, marks_used *used)
{
    if (!estimate_is_marked(number))
        return "";
    if (isinf(number->draws_needed)) {
        used->has_bias = true;
        return "†";
    }
    used->draws_needed = fmax(used->draws_needed, number->draws_needed);
    return "*";
}

const char *note_marks(summary *report, const marks_used *used)
{
    const char *few = pool_text(
        &report->memory, "* Unreliable interval: it needs about %.0f draws.", used->draws_needed);
    return joined(report, used->draws_needed > 0 ? few : "",
                  used->has_bias ? "† Biased: it leaves out failed or unmet draws." : "");
}

static const char *terms_of(summary *report, const point_summary *at)
{
    if (!at->point)
        return "";
    const config *conf = at->point->conf;
    return pool_keep(&report->memory, terms_caption(conf, &conf->rectifier));
}

/* The terms of these neighbouring points if they all have the same, or else NULL. */
static const char *shared_terms(summary *report, size_t first, size_t end)
{
    const char *terms = terms_of(report, &report->points[first]);
    for (size_t i = first + 1; i < end; i++)
        if (report->stored && report->points[i].point->conf != report->points[i - 1].point->conf &&
            strcmp(terms, terms_of(report, &report->points[i])) != 0)
            return NULL;
    return terms;
}

static const char *count_draws(summary *report)
{
    size_t fewest = SIZE_MAX, most = 0;
    for (const point_summary *at = report->points; at < report->points + report->point_count; at++)
        for (const tally *counted = at->schemes; counted < at->schemes + report->scheme_count;
             counted++)
            if (!counted->is_absent) {
                fewest = counted->realizations < fewest ? counted->realizations : fewest;
                most = counted->realizations > most ? counted->realizations : most;
            }
    if (fewest < most)
        return pool_text(&report->memory, "%zu to %zu realizations", fewest, most);
    return pool_text(&report->memory, "%zu realization%s", most, most == 1 ? "" : "s");
}

/* The keys that have one value, in every case that has them. */
static const char *shared_settings(summary *report)
{
    const char *text = "";
    for (size_t key = 0; key < report->key_count; key++) {
        const number_list present = slice_values(report, key);
        if (present.count == 1)
            text = pool_text(&report->memory, "%s, %s", text,
                             setting_label(report, key, present.values[0]));
        free(present.values);
    }
    return text;
}

const char *note_setting(summary *report)
{
    const metric *measure = report->points[0].measure;
    const char *option = "", *terms = shared_terms(report, 0, report->point_count);
    if (measure->option.name && !isnan(report->parameter))
        option = pool_text(&report->memory, ", %s %s %s", measure->option.wording,
                           number_label(&report->memory, report->parameter, 4),
                           quantity_unit(measure->option.kind));
    const char *setting =
        pool_text(&report->memory, "%s%s%s", shared_settings(report), terms ? terms : "", option);
    setting += *setting ? strlen(", ") : 0;
    return pool_text(&report->memory, "%s%s%s", setting, *setting ? "; " : "", count_draws(report));
}

const char *note_terms(summary *report)
{
    const char *remark = report->points[0].measure->remark, *note = remark ? remark : "";
    const size_t cases = slice_case_key(report);
    if (cases == NO_INDEX || shared_terms(report, 0, report->point_count))
        return note;
    for (size_t first = 0, end = 0; first < report->point_count; first = end) {
        const double value = report->points[first].at[cases];
        while (end < report->point_count && report->points[end].at[cases] == value)
            end++;
        const char *terms = shared_terms(report, first, end);
        if (terms && *terms)
            note = joined(
                report, note,
                pool_text(&report->memory, "%s:%s.", value_label(report, cases, value), terms + 1));
    }
    return note;
}

const char *note_failures(summary *report)
{
    const char *note = report->unfinished ? "Unfinished run." : "";
    bool drops = false;
    for (size_t place = 0; place < report->scheme_count; place++) {
        size_t failed = 0, solves = 0;
        for (size_t i = 0; i < report->point_count; i++) {
            failed += report->points[i].schemes[place].failed;
            solves += report->points[i].schemes[place].realizations;
            drops |= report->points[i].dropped > 0;
        }
        if (failed)
            note = joined(report, note,
                          pool_text(&report->memory, "%s failed in %zu of %zu draws.",
                                    scheme_label(report, place), failed, solves));
    }
    return joined(report, note, drops ? "Every scheme is shown without those draws." : "");
}

const char *note_substitutes(summary *report, size_t place)
{
    double share_pct = 0, own_worth_pct = 0;
    for (size_t i = 0; i < report->point_count; i++) {
        const tally *counted = &report->points[i].schemes[place];
        if (!counted->substituted ||
            (report->baseline && !(fabs(counted->borrowed_pct) >= VISIBLE_PCT)))
            continue;
        share_pct =
            fmax(share_pct, 100 * (double)counted->substituted / (double)counted->realizations);
        own_worth_pct = fmax(own_worth_pct, counted->gain_pct.value - counted->own_gain_pct);
    }
    if (share_pct == 0)
        return "";
    const char *worth = pool_text(&report->memory, ", which adds up to %.*f points to its gain",
                                  own_worth_pct < 1 ? 2 : 1, own_worth_pct);
    return pool_text(&report->memory,
                     "%s uses another scheme's schedule in up to %.3g%% of the draws%s.",
                     scheme_label(report, place), share_pct, own_worth_pct > 0 ? worth : "");
}
