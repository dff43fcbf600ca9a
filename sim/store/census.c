#include "sim/store/census.h"

#include "sim/config/quantity.h"
#include "sim/util/memory.h"
#include "sim/util/shell.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static size_t index_of(const census *counted, const own_scheme *scheme)
{
    size_t i = 0;
    while (i < counted->count && !own_scheme_is_same(counted->schemes[i].scheme, scheme))
        i++;
    return i;
}

const scheme_census *census_of(const census *counted, const own_scheme *scheme)
{
    const size_t i = index_of(counted, scheme);
    return i < counted->count ? &counted->schemes[i] : NULL;
}

static scheme_census *entry_for(census *counted, const own_scheme *scheme)
{
    const size_t i = index_of(counted, scheme);
    if (i == counted->count) {
        counted->schemes = reallocate(counted->schemes, ++counted->count, sizeof *counted->schemes);
        counted->schemes[i] = (scheme_census){.scheme = scheme};
    }
    return &counted->schemes[i];
}

static const char *skip_number(const char *text)
{
    return *text >= '0' && *text <= '9' ? text + strspn(text, "0123456789.e+-") : text;
}

static bool are_alike(const char *left, const char *right)
{
    for (; *(left = skip_number(left)) == *(right = skip_number(right)); left++, right++)
        if (!*left)
            return true;
    return false;
}

/* The result may be a stranger's, so nothing that could steer a terminal is kept. */
static void count_failure(scheme_census *of, const record *row, const char *stored_reason)
{
    failed_draws draw = {.point = row->point, .realization = row->realization};
    for (size_t i = 0; i + 1 < TEXT_BYTES && stored_reason[i]; i++)
        draw.reason[i] = (char)((unsigned char)stored_reason[i] < ' ' ? ' ' : stored_reason[i]);
    size_t kind = 0;
    while (kind < of->reason_count && !are_alike(of->reasons[kind].reason, draw.reason))
        kind++;
    of->failed++;
    if (kind == MAX_LISTED_REASONS)
        return;
    if (kind == of->reason_count)
        of->reasons[of->reason_count++] = draw;
    of->reasons[kind].count++;
}

static bool count_record(const record *row, const record_layout *layout, void *counted,
                         failure *why)
{
    (void)why;
    for (scheme_id s = BUILT_IN_SCHEMES; s < roster_end(layout->schemes); s++) {
        const own_scheme *scheme = config_own_scheme(row->point.conf, layout->schemes->names[s]);
        if (!scheme || !record_has(row, s))
            continue;
        scheme_census *of = entry_for(counted, scheme);
        const double *violation = record_array(row, layout, s, ARRAY_VIOLATION);
        if (!wpt_succeeded(row->schemes[s].status)) {
            count_failure(of, row, record_array(row, layout, s, ARRAY_REASON));
            continue;
        }
        of->solved++;
        of->repaired += *violation > WPT_FEASIBILITY_TOLERANCE;
        of->worst_violation = fmax(of->worst_violation, *violation);
    }
    return true;
}

bool census_take(census *counted, const result *stored, failure *why)
{
    *counted = (census){0};
    for (size_t p = 0; p < result_point_count(stored); p++)
        if (result_point(stored, p)->conf->own_count > 0 &&
            !result_scan(stored, p, RECORD_VALUES, count_record, counted, why))
            return false;
    return true;
}

void census_free(census *counted)
{
    free(counted->schemes);
    *counted = (census){0};
}

bool census_has_failures(const census *counted)
{
    for (size_t i = 0; i < counted->count; i++)
        if (counted->schemes[i].failed)
            return true;
    return false;
}

static void print_failures(const scheme_census *of, FILE *out)
{
    fprintf(out, "%s failed on %" PRIu64 " of %" PRIu64 " draws:\n", of->scheme->name, of->failed,
            of->failed + of->solved);
    uint64_t unlisted = of->failed;
    for (const failed_draws *kind = of->reasons; kind < of->reasons + of->reason_count; kind++) {
        char *place = point_describe(&kind->point);
        fprintf(out, "  %" PRIu64 " x %s\n      %sat %s, realization %" PRIu32 "\n", kind->count,
                kind->reason, kind->count > 1 ? "first " : "", place, kind->realization);
        free(place);
        unlisted -= kind->count;
    }
    if (unlisted)
        fprintf(out, "  %" PRIu64 " for other reasons\n", unlisted);
}

void census_print(const census *counted, FILE *out)
{
    for (const scheme_census *of = counted->schemes; of < counted->schemes + counted->count; of++) {
        if (of->repaired)
            fprintf(out,
                    "%s: %" PRIu64 " of %" PRIu64
                    " schedules were repaired; the largest violation was %.3g\n",
                    of->scheme->name, of->repaired, of->solved, of->worst_violation);
        if (of->failed)
            print_failures(of, out);
    }
}

static void print_setting(const config_axis *axis, double value, FILE *out)
{
    char *assignment =
        format_text("%s=%s%s", axis->key,
                    axis->names ? axis_name(axis, value) : number_format(value).text, axis->unit);
    fputs(" --set", out);
    shell_word(out, assignment);
    free(assignment);
}

static void print_solve(const own_scheme *scheme, const failed_draws *draw, FILE *out)
{
    const config *conf = draw->point.conf;
    fputs("  wptsim solve failed-draw.ini", out);
    if (conf->case_name) {
        fputs(" --case", out);
        shell_word(out, conf->case_name);
    }
    for (const config_axis *axis = conf->axes; axis < conf->axes + conf->axis_count; axis++) {
        const double value = axis_get(axis, &draw->point);
        if (strcmp(axis->key, CASE_KEY) != 0 && (axis->list.count > 1 || value != axis_first(axis)))
            print_setting(axis, value, out);
    }
    fprintf(out, " --set run.schemes=none --scheme %s --realization %" PRIu32 "\n", scheme->name,
            draw->realization);
}

void census_print_advice(const census *counted, const char *path, FILE *out)
{
    bool is_begun = false;
    for (const scheme_census *of = counted->schemes; of < counted->schemes + counted->count; of++)
        for (size_t kind = 0; kind < of->reason_count && !of->scheme->is_kept; kind++) {
            if (!is_begun) {
                fputs("To see a failure in full, run its code again, from the folder of the run:\n"
                      "  wptsim status",
                      out);
                shell_word(out, path);
                fputs(" --config >failed-draw.ini\n", out);
            }
            is_begun = true;
            print_solve(of->scheme, &of->reasons[kind], out);
        }
    if (is_begun)
        fputs("'wptsim run' with --retry computes the failed draws again.\n", out);
}
