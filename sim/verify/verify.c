#include "sim/verify/verify.h"

#include "sim/run/progress.h"
#include "sim/run/replay.h"
#include "sim/store/coverage.h"
#include "sim/store/gather.h"
#include "sim/verify/check.h"

#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    const char *path;
    const contents *holds;
    replay posed;
    design *solver;
    uint64_t total, seen, sample;
    progress meter;
    findings checked;
} audit;

static bool check(const record *row, const record_layout *layout, void *context, failure *why)
{
    audit *work = context;
    if (!replay_pose(&work->posed, row, layout, why))
        return false;
    const subject stored = {.conf = row->point.conf,
                            .row = row,
                            .layout = layout,
                            .posed = &work->posed,
                            .is_mixed = work->holds->provenance_count > 1,
                            .solver = work->solver,
                            .checked = &work->checked};
    if (!check_record(&stored, why)) {
        failure_prefix(why, "%s is damaged", work->path);
        return false;
    }
    work->seen++;
    if ((work->seen * work->sample + work->total / 2) / work->total > work->checked.resolved)
        check_on_csdp(&stored);
    work->meter.quiet |= work->checked.faults > 0; /* a bar would run into their lines */
    progress_show(&work->meter, work->seen, work->total, false);
    return true;
}

static bool check_points(const result *stored, audit *work, failure *why)
{
    bool well = true;
    for (size_t p = 0; well && p < result_point_count(stored); p++)
        well = result_scan(stored, p, RECORD_WHOLE, check, work, why);
    progress_clear(&work->meter);
    return well;
}

static void print_findings(const char *path, const study *whole, const audit *work)
{
    const findings *checked = &work->checked;
    bool has_estimates = false, certifies = false;
    for (size_t c = 0; c < whole->case_count; c++) {
        has_estimates |= scene_has_estimates(whole->cases[c]);
        certifies |= whole->cases[c]->certify_gap > 0;
    }
    printf("%s: %" PRIu64 " realizations, %" PRIu64 " faults\n", path, work->seen, checked->faults);
    if (whole->cases[0]->store != STORE_VALUES)
        printf("  %" PRIu64 " schedules scored again: largest relative difference %.2g, largest "
               "infeasibility %.2g\n",
               checked->schedules, checked->worst_difference, checked->worst_violation);
    else
        puts("  no schedules are stored (run.store = values): values were checked only against "
             "each other and the bound");
    printf("  %" PRIu64 " bounds proven again\n", checked->bounds);
    if (has_estimates)
        puts(
            "  values and bounds are on the true channels; schemes were compared on the estimates");
    if (certifies)
        puts("  certified bounds were checked against the values, not proven again");
    if (checked->failed_solves)
        printf("  %" PRIu64 " solves are stored as failed\n", checked->failed_solves);
    if (checked->resolved)
        printf("  %" PRIu64 " realizations solved again on CSDP; largest relative differences:\n",
               checked->resolved);
    for (wpt_scheme s = 0; checked->resolved && s < WPT_SCHEME_COUNT; s++)
        if (roster_has(&work->holds->schemes, s))
            printf("    %-18s %-8.2g %s\n", wpt_describe_scheme(s)->name, checked->worst_on_csdp[s],
                   wpt_scheme_is_convex(s) ? "(convex: must agree)" : "(local: may differ)");
}

static bool verify_open(const char *path, const result *stored, size_t sample, failure *why)
{
    const manifest *origin = result_manifest(stored);
    if (sample > 0 && !replay_has_channels(origin->study))
        return fail_input(why,
                          "%s cannot be solved again: under run.store = values it does not "
                          "hold the channels of its channel.file",
                          path);
    audit work = {.path = path,
                  .holds = &stored->holds,
                  .solver = design_create(NULL, NULL),
                  .sample = sample,
                  .meter = progress_start(0, false)};
    coverage held;
    bool read = coverage_find(&held, stored, origin, why);
    char *note = coverage_note(&held);
    work.total = held.records;
    coverage_free(&held);
    read = read && check_points(stored, &work, why);
    design_destroy(work.solver);
    replay_destroy(&work.posed);
    if (read)
        print_findings(path, origin->study, &work);
    if (read && note)
        printf("  %s\n", note);
    free(note);
    if (read && (work.checked.faults || stored->damaged_count))
        return fail_run(why, "%s does not verify: %s", path,
                        work.checked.faults ? "stored values are wrong" : "a part is damaged");
    return read;
}

bool verify_result(const char *path, size_t sample, failure *why)
{
    result *stored = result_open(path, why);
    const bool verified = stored && verify_open(path, stored, sample, why);
    result_close(stored);
    return verified;
}
