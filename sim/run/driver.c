#include "sim/run/driver.h"

#include "sim/run/crew.h"
#include "sim/run/redo.h"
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

static bool share(const run_plan *plan, store *output, survey *surveyed, failure *why)
{
    bool has_saved = false;
    return surveyed->needs.missing == 0 ||
           (share_stored(output, surveyed->stored, &surveyed->needs, &has_saved, why) &&
            (!has_saved ||
             survey_output(surveyed, output->path, &plan->origin, PARTS_TRUSTED, why)));
}

/* Goes round more than once under run.precision, where what is saved decides what comes next. */
static bool compute(const run_plan *plan, const run_options *options, store *output,
                    survey *surveyed, first_draws *watch, failure *why)
{
    const coverage *needs = &surveyed->needs;
    if (!share(plan, output, surveyed, why))
        return false;
    if (!options->quiet)
        print_start(needs, options);
    progress meter = progress_start(needs->wanted - needs->missing, options->quiet);
    crew team = {plan, options->threads, output, NULL, &meter, watch};
    bool well = true;
    do {
        result_close(surveyed->stored); /* or the disk could not free the parts that get joined */
        surveyed->stored = NULL;
        team.log = journal_open(output, &plan->origin, options->threads, why);
        well = team.log && crew_compute(&team, needs, why);
        journal_close(team.log);
        well = well && store_compact(output, &plan->origin, why) &&
               survey_output(surveyed, output->path, &plan->origin, PARTS_TRUSTED, why) &&
               share(plan, output, surveyed, why);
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

static bool complete(const run_plan *plan, const run_options *options, store *output,
                     survey *surveyed, first_draws *watch, failure *why)
{
    const double start = clock_seconds();
    if (compute(plan, options, output, surveyed, watch, why) &&
        write_file(plan, options, output, surveyed->stored, why)) {
        if (!options->quiet)
            fprintf(stderr, "wrote %s: %" PRIu64 " realizations, after %s\n", options->output,
                    surveyed->needs.wanted, format_duration(clock_seconds() - start).text);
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

static first_draws *watch_first_draws(const run_plan *plan, const result *stored, failure *why)
{
    census before;
    first_draws *watch =
        census_take(&before, stored, why) ? first_draws_create(plan->origin.study, &before) : NULL;
    census_free(&before);
    return watch;
}

static bool report_own_schemes(const result *stored, const char *path, failure *why)
{
    census failures;
    const bool read = census_take(&failures, stored, why);
    if (read)
        census_print(&failures, stderr);
    if (read && census_has_failures(&failures))
        fprintf(stderr, "'wptsim status %s' shows how to reproduce a failure\n", path);
    census_free(&failures);
    return read;
}

bool run_execute(const run_plan *plan, const run_options *options, failure *why)
{
    store output;
    survey surveyed = {0};
    bool well = store_open(&output, options->output, why) &&
                redo_prepare(&output, &plan->origin, options->again, why) &&
                survey_output(&surveyed, output.path, &plan->origin, PARTS_SET_ASIDE, why);
    first_draws *watch = NULL;
    if (well && !survey_is_finished(&surveyed))
        well = check_file(surveyed.stored, why) &&
               (watch = watch_first_draws(plan, surveyed.stored, why)) &&
               complete(plan, options, &output, &surveyed, watch, why);
    else if (well && !options->quiet)
        fprintf(stderr, "%s is complete already: nothing to compute\n", options->output);
    if (well && !options->quiet)
        coverage_print_surplus(&surveyed.needs, stderr);
    if (well)
        coverage_print_warnings(&surveyed.needs, stderr);
    /* A shard may have too few draws to tell. */
    well = well && report_own_schemes(surveyed.stored, options->output, why) &&
           coverage_check_bounds(&surveyed.needs, why) &&
           (!watch || plan->origin.shard.count > 1 || first_draws_check(watch, why));
    first_draws_destroy(watch);
    survey_free(&surveyed);
    store_close(&output);
    return well;
}
