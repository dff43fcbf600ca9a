#include "sim/run/driver.h"

#include "sim/run/crew.h"
#include "sim/store/share.h"
#include "sim/util/clock.h"
#include "sim/util/ticker.h"

#include <inttypes.h>

static void print_start(const coverage *needs, const run_options *options)
{
    fprintf(stderr,
            "%s: %s%" PRIu64 " realizations to compute at %zu grid point%s, on %zu thread%s",
            options->output, needs->is_open_ended ? "at least " : "", needs->missing,
            needs->point_count, needs->point_count == 1 ? "" : "s", options->threads,
            options->threads == 1 ? "" : "s");
    if (needs->missing < needs->wanted)
        fprintf(stderr, "; resuming after %" PRIu64, needs->wanted - needs->missing);
    fputc('\n', stderr);
    coverage_print_partial(needs, stderr);
}

static bool share(const run_plan *plan, store *output, survey *found, failure *why)
{
    bool has_saved = false;
    return found->needs.missing == 0 ||
           (share_stored(output, found->stored, &found->needs, &has_saved, why) &&
            (!has_saved || survey_output(found, output->path, &plan->origin, PARTS_TRUSTED, why)));
}

/* Goes round more than once under run.precision, where what is saved decides what comes next. */
static bool compute(const run_plan *plan, const run_options *options, store *output, survey *found,
                    failure *why)
{
    const coverage *needs = &found->needs;
    if (!share(plan, output, found, why))
        return false;
    if (!options->quiet)
        print_start(needs, options);
    progress meter = progress_start(needs->wanted - needs->missing, options->quiet);
    crew team = {plan, options->threads, output, NULL, &meter};
    bool well = true;
    do {
        result_close(found->stored); /* or the disk could not free the parts that get joined */
        found->stored = NULL;
        team.log = journal_open(output, &plan->origin, options->threads, why);
        well = team.log && crew_compute(&team, needs, why);
        journal_close(team.log);
        well = well && store_compact(output, &plan->origin, why) &&
               survey_output(found, output->path, &plan->origin, PARTS_TRUSTED, why) &&
               share(plan, output, found, why);
    } while (well && needs->missing > 0);
    return well;
}

/* Damage would otherwise come to light only when the file is written anew, after all the work. */
static bool check_file(const result *stored, failure *why)
{
    if (!result_has_file(stored) || source_read_through(stored->sources[0], why))
        return true;
    if (why->status == EXIT_BAD_INPUT)
        failure_append(why, ".\nNothing was changed. Restore it from a copy, or move it away and "
                            "the same command recomputes it");
    return false;
}

static bool say_writing(void *output)
{
    fprintf(stderr, "all is computed and saved; writing %s\n", ((const store *)output)->path);
    return false;
}

/* A large result takes minutes to write, which should not look like a hang. */
static bool write_file(const run_plan *plan, const run_options *options, store *output,
                       result *stored, failure *why)
{
    enum { SILENCE_S = 2 };
    ticker *notice = options->quiet ? NULL : ticker_start(SILENCE_S, say_writing, output, why);
    const bool written = store_finish(output, stored, &plan->origin, true, why);
    ticker_stop(notice);
    return written;
}

static bool complete(const run_plan *plan, const run_options *options, store *output, survey *found,
                     failure *why)
{
    const double start = clock_seconds();
    if (compute(plan, options, output, found, why) &&
        write_file(plan, options, output, found->stored, why)) {
        if (!options->quiet)
            fprintf(stderr, "wrote %s: %" PRIu64 " realizations, after %s\n", options->output,
                    found->needs.wanted, format_duration(clock_seconds() - start).text);
        return true;
    }
    if (why->status != EXIT_RESUMABLE) {
        why->status = EXIT_FAILED;
        failure_append(why, "\nWhat was saved before is safe; the same command goes on from there");
    }
    if (options->again && options->again->scheme_count)
        failure_append(why, "\nTo go on, leave out --redo, which would begin that scheme anew");
    return false;
}

/* Nothing is taken out unless the plan can then go on in the output. */
static bool forget(const run_plan *plan, const removal *what, store *output, failure *why)
{
    result *preview = forget_preview(output, what, why);
    const bool done = preview && plan_check_output(preview, output->path, &plan->origin, why) &&
                      forget_commit(output, preview, why);
    forget_close(preview);
    return done;
}

bool run_execute(const run_plan *plan, const run_options *options, failure *why)
{
    store output;
    survey found = {0};
    bool well = store_open(&output, options->output, why) &&
                (!options->again || forget(plan, options->again, &output, why)) &&
                survey_output(&found, output.path, &plan->origin, PARTS_SET_ASIDE, why);
    if (well && !survey_is_finished(&found))
        well = check_file(found.stored, why) && complete(plan, options, &output, &found, why);
    else if (well && !options->quiet)
        fprintf(stderr, "%s is complete already: nothing to compute\n", options->output);
    if (well && !options->quiet)
        coverage_print_surplus(&found.needs, stderr);
    if (well)
        coverage_print_warnings(&found.needs, stderr);
    well = well && coverage_check_bounds(&found.needs, why);
    survey_free(&found);
    store_close(&output);
    return well;
}
