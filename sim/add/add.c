#include "sim/add/add.h"

#include "sim/add/name.h"
#include "sim/input/schedules/schedule_file.h"
#include "sim/own/admit.h"
#include "sim/own/scoring.h"
#include "sim/run/problem_line.h"
#include "sim/run/replay.h"
#include "sim/store/coverage.h"
#include "sim/store/store.h"
#include "sim/util/memory.h"

#include <complex.h>
#include <inttypes.h>
#include <stdlib.h>

typedef struct {
    schedule_file file;
    size_t *rows; /* that the result has, by point */
    scheme_id scheme;
    replay posed;
    schedule_block block; /* of the point being written */
    size_t rows_left;
    packed_record edited;
    uint64_t failed, repaired, above_bound;
    double worst_violation;
} addition;

static bool begin_point(addition *work, const record *row, size_t point, failure *why)
{
    const schedule_block *block = &work->block;
    if (!schedule_file_block(&work->file, &work->block, why))
        return false;
    work->rows_left = block->rows;
    if (block->rows == work->rows[point] && block->antennas == point_antennas(&row->point))
        return true;
    char *place = point_describe(&row->point);
    failure_set(why, EXIT_BAD_INPUT,
                "%s: %s has the wrong shape: R = %zu realizations and M = %zu antennas, where the "
                "result has %zu and %zu at %s. The axes of duration are %s",
                work->file.path, block->label, block->rows, block->antennas, work->rows[point],
                point_antennas(&row->point), place, work->file.from_matlab ? "N x R" : "R x N");
    free(place);
    return false;
}

/* Sets *is_failed if the row holds a NaN. */
static bool read_schedule(addition *work, held_schedule *held, row_notes *notes, bool *is_failed,
                          failure *why)
{
    const schedule_block *block = &work->block;
    const size_t slots = block->slots, count = slots * block_slot_entries(block);
    *held = schedule_allocate(slots, block->antennas, block->has_beams);
    wpt_complex *entries = block->has_beams ? held->beams : held->covariance_w;
    work->rows_left--;
    if (!schedule_file_row(&work->file, block, notes, held->duration, entries, why))
        return false;
    for (size_t n = 0; n < slots; n++)
        *is_failed |= isnan(held->duration[n]) != 0;
    for (size_t i = 0; i < count; i++)
        *is_failed |= isnan(creal(entries[i])) || isnan(cimag(entries[i]));
    return true;
}

static bool score(addition *work, held_schedule *held, const record_layout *layout, double seconds,
                  failure *why)
{
    const replay *posed = &work->posed;
    own_score scored;
    if (!score_schedule(held, &posed->point, &posed->problem, posed->options, &scored, why))
        return false;
    work->repaired += scored.violation > WPT_FEASIBILITY_TOLERANCE;
    work->worst_violation = fmax(work->worst_violation, scored.violation);
    packed_set_score(&work->edited, layout, work->scheme, held, &scored, seconds);
    return true;
}

static void blame(const addition *work, const record *row, failure *why)
{
    char *place = point_describe(&row->point);
    failure_prefix(why, "%s: %s (%s), realization %" PRIu32, work->file.path, work->block.label,
                   place, row->realization);
    free(place);
}

static const record *edit(const record *row, const record_layout *layout, size_t point,
                          void *context, failure *why)
{
    addition *work = context;
    held_schedule held = {0};
    row_notes notes = {0};
    bool is_failed = false;
    packed_clear(&work->edited, layout);
    bool well = (work->rows_left > 0 || begin_point(work, row, point, why)) &&
                replay_pose(&work->posed, row, layout, why) &&
                read_schedule(work, &held, &notes, &is_failed, why);
    if (well && !isnan(notes.problem_id) &&
        notes.problem_id != problem_id(&row->point, replay_known(&work->posed))) {
        well =
            fail_input(why, "its problem_id is not that of this problem: the result was replaced "
                            "after the problems were read, or the row was never written");
        blame(work, row, why);
    }
    if (well && is_failed) {
        work->failed++;
        packed_set_failure(&work->edited, layout, work->scheme, "", notes.seconds);
    } else if (well && !score(work, &held, layout, notes.seconds, why)) {
        blame(work, row, why);
        well = false;
    }
    schedule_free(&held);
    packed_complete(&work->edited, layout, row);
    work->above_bound += record_beats_bound(work->edited.row, work->scheme);
    return well ? work->edited.row : NULL;
}

static bool check_result(const result *stored, const char *path, failure *why)
{
    if (!result_has_file(stored) || stored->part_count || stored->damaged_count)
        return fail_input(why,
                          "%s is unfinished. Finish its run, or add to a copy of what is saved: "
                          "wptsim merge -o COPY.h5 %s",
                          path, path);
    if (!replay_has_channels(result_manifest(stored)->study))
        return fail_input(why,
                          "%s does not hold the channels of its channel.file, under run.store = "
                          "values; run it with run.store = all or beams",
                          path);
    return true;
}

static bool check_points(const result *stored, const char *path, const schedule_file *file,
                         failure *why)
{
    return file->point_count == stored->point_count ||
           fail_input(why, "%s has schedules for %zu grid points, and %s has %zu", file->path,
                      file->point_count, path, stored->point_count);
}

static void count_row(const record *row, const record_layout *layout, size_t point, void *rows)
{
    (void)row;
    (void)layout;
    ((size_t *)rows)[point]++;
}

static bool report(const addition *work, const char *path, const char *name, bool replaces,
                   uint64_t count, failure *why)
{
    printf("%s: %s %s: %" PRIu64 " realizations, %" PRIu64 " failed (NaN), %" PRIu64 " repaired",
           path, replaces ? "replaced" : "added", name, count, work->failed, work->repaired);
    if (work->repaired)
        printf(" (the largest violation was %.3g)", work->worst_violation);
    putchar('\n');
    return !work->above_bound ||
           fail_run(why,
                    "contradiction: %" PRIu64 " of the values exceed their proven bound; 'wptsim "
                    "verify' checks both",
                    work->above_bound);
}

static bool rewrite(addition *work, store *output, result *stored, const char *name, failure *why)
{
    const manifest *origin = result_manifest(stored);
    roster *schemes = &stored->holds.schemes;
    const bool replaces = roster_find(schemes, name) != MAX_SCHEMES;
    if (study_own_scheme(origin->study, name))
        return fail_input(why,
                          "%s has %s from a [scheme] section; choose another name, or take it out "
                          "with 'wptsim remove'",
                          output->path, name);
    work->rows = allocate(stored->point_count, sizeof *work->rows);
    const coverage_visitor counter = {.visit = count_row, .context = work->rows};
    coverage cover;
    bool well = coverage_find_visiting(&cover, stored, origin, &counter, why) &&
                roster_add(schemes, name, why);
    work->scheme = roster_find(schemes, name);
    stored->edit = edit;
    stored->edit_context = work;
    well = well && store_finish(output, stored, origin, !cover.missing, why) &&
           report(work, output->path, name, replaces, cover.records, why);
    coverage_free(&cover);
    replay_destroy(&work->posed);
    free(work->edited.row);
    free(work->rows);
    return well;
}

bool add_check(const char *path, const char *name, failure *why)
{
    result *stored = admit_name(name, why) ? result_open(path, why) : NULL;
    const bool well =
        stored && check_result(stored, path, why) && roster_add(&stored->holds.schemes, name, why);
    result_close(stored);
    return well;
}

bool add_scheme(const char *path, const char *name, const char *schedules_path, failure *why)
{
    addition work = {0};
    store output = {0};
    result *stored = admit_name(name, why) ? result_open(path, why) : NULL;
    bool well = stored != NULL;
    result_close(stored); /* that was for an early message; what counts is read under the lock */
    well = well && schedule_file_open(&work.file, schedules_path, why) &&
           store_open_for_edit(&output, path, why);
    stored = well ? result_gather(path, PARTS_CHECKED, why) : NULL;
    well = stored && check_result(stored, path, why) &&
           check_points(stored, path, &work.file, why) &&
           rewrite(&work, &output, stored, name, why);
    result_close(stored);
    store_close(&output);
    schedule_file_close(&work.file);
    return well;
}
