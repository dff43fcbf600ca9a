#include "sim/summary/notes.h"

#include "sim/summary/labels.h"
#include "sim/summary/slice.h"
#include "sim/summary/terms.h"

#include <stdlib.h>
#include <string.h>

/* Of a gain, in percentage points: less would not show in a figure. */
static const double VISIBLE_PCT = 0.05;

/* The settings of more cases would crowd out the figure, so their names must do. */
enum { MOST_DESCRIBED_CASES = 8 };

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
    return pool_keep(&report->memory, terms_caption(conf));
}

/* NULL unless all the points have the same. */
static const char *shared_terms(summary *report)
{
    const char *terms = terms_of(report, report->points);
    for (size_t i = 1; i < report->point_count; i++)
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

/* Whether all the points have the key, with one value. */
static bool is_shared(const summary *report, size_t key)
{
    for (size_t i = 0; i < report->point_count; i++)
        if (report->points[i].at[key] != report->points[0].at[key])
            return false;
    return true;
}

static bool is_among_terms(const summary *report, const point_summary *at, size_t key)
{
    return at->point && terms_cover(at->point->conf, report->keys[key].key);
}

static const char *with_setting(summary *report, const char *text, const point_summary *at,
                                size_t key)
{
    return pool_text(&report->memory, "%s, %s", text, setting_label(report, key, at->at[key]));
}

static const char *shared_settings(summary *report)
{
    const char *text = "";
    for (size_t key = 0; key < report->key_count; key++) {
        bool is_said = true;
        for (size_t i = 0; is_said && i < report->point_count; i++)
            is_said = is_among_terms(report, &report->points[i], key);
        if (is_shared(report, key) && !is_said)
            text = with_setting(report, text, report->points, key);
    }
    return text;
}

/* Those in which a case differs from others. An axis, a panel or a heading shows the swept ones. */
static const char *own_settings(summary *report, const point_summary *at)
{
    const char *text = "";
    for (size_t key = 0; key < report->key_count; key++)
        if (!isnan(at->at[key]) && !is_shared(report, key) && !slice_is_swept(report, key) &&
            !is_among_terms(report, at, key) &&
            (report->keys[key].is_headline || !summary_is_default(report, key, at->at[key])))
            text = with_setting(report, text, at, key);
    return text;
}

const char *note_setting(summary *report)
{
    const metric *measure = report->points[0].measure;
    const char *option = "", *terms = shared_terms(report);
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
    if (cases == NO_INDEX)
        return note;
    const bool terms_differ = !shared_terms(report);
    const bool has_room = slice_count(report, cases) <= MOST_DESCRIBED_CASES;
    for (size_t first = 0; first < report->point_count;
         first += slice_case_at(report, first).point_count) {
        const point_summary *at = &report->points[first];
        const char *own =
            pool_text(&report->memory, "%s%s", has_room ? own_settings(report, at) : "",
                      terms_differ ? terms_of(report, at) : "");
        if (*own)
            note = joined(report, note,
                          pool_text(&report->memory, "%s:%s.",
                                    value_label(report, cases, at->at[cases]), own + 1));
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
