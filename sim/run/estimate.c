/* --dry-run. The grid is cut into a few stretches, and trials at points of each stand for it. */
#include "sim/run/driver.h"

#include "sim/run/progress.h"
#include "sim/run/worker.h"
#include "sim/store/solution.h"
#include "sim/util/clock.h"
#include "sim/util/ticker.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { MAX_STRETCHES = 8, MAX_TRIALS = 3, COLUMN_OVERHEAD_BYTES = 400 };
static const double BUDGET_S = 8; /* for all trials */
static const double GRACE_S = 1;  /* for the last of them to notice */

typedef struct {
    const coverage *needs;
    size_t threads;
    double give_up_at;
    double deadline; /* of the current stretch */
    double seconds;  /* on one thread */
    double bytes;
    size_t trials;
    bool cut_short; /* a trial outlasted its budget, so both are too low */
} cost;

static void print_axis(const config_axis *axis)
{
    enum { SHOWN_VALUES = 16 };
    const size_t count = axis->list.count;
    printf("  %-28s", axis->key);
    for (size_t i = 0; i < count; i++)
        if (axis->names)
            printf("%s%s", i ? ", " : "", axis_name(axis, axis->list.values[i]));
        else if (i + 1 < SHOWN_VALUES || i + 1 == count)
            printf("%s%s%.8g", i ? ", " : "", i >= SHOWN_VALUES ? "..., " : "",
                   axis->list.values[i]);
    printf("%s%s\n", axis->unit[0] ? " " : "", axis->unit);
}

static void print_grid(const config *conf, const roster *schemes)
{
    if (conf->case_name)
        printf("%s[case %s]\n", conf->blank.case_index ? "\n" : "", conf->case_name);
    printf("Grid: %zu point%s\n", grid_size(conf), grid_size(conf) == 1 ? "" : "s");
    for (const config_axis *axis = conf->axes; axis < conf->axes + conf->axis_count; axis++)
        if (axis->list.count > 1 || (axis->is_headline && !axis->names))
            print_axis(axis);
    const char *separator = "Schemes: ";
    for (scheme_id s = 0; s < roster_end(schemes); s++)
        if (config_asks_for(conf, schemes, s)) {
            printf("%s%s", separator, schemes->names[s]);
            separator = ", ";
        }
    printf("\nRealizations: %" PRIu32, conf->realizations);
    if (conf->precision > 0)
        printf(" to %" PRIu32 ", until the 95%% interval is within %g%%,", conf->max_realizations,
               100 * conf->precision);
    puts(" at each point");
}

static short_text format_bytes(double bytes)
{
    static const char *const UNITS[] = {"kB", "MB", "GB", "TB"};
    size_t unit = 0;
    double amount = bytes / 1000;
    for (; amount >= 999.5 && unit < 3; unit++)
        amount /= 1000;
    short_text out;
    snprintf(out.text, sizeof out.text, "%.3g %s", amount, UNITS[unit]);
    return out;
}

static void print_cost(const cost *total)
{
    const coverage *needs = total->needs;
    const size_t threads = total->threads;
    const char *about = total->cut_short ? "more than" : "about";
    const size_t busy = needs->missing < threads ? needs->missing : threads;
    printf("Estimated from %zu trial solves:\n", total->trials);
    printf("  time   %s %s on %zu thread%s (%.3g core-hours)\n", about,
           format_duration(total->seconds / (double)busy).text, threads, threads == 1 ? "" : "s",
           total->seconds / 3600);
    if (total->bytes > 0)
        printf("  disk   %s %s, and twice that while the file is being written\n", about,
               format_bytes(total->bytes).text);
    double most = 0;
    for (const point_coverage *at = needs->points; at < needs->points + needs->point_count; at++)
        most += at->conf->precision > 0 ? at->conf->max_realizations : at->missing;
    if (needs->is_open_ended)
        printf("  run.precision may ask for up to %.0f times as much\n",
               most / (double)needs->missing);
}

typedef struct {
    const cost *before;
    double missing; /* the realizations that it stands for */
    double started_at;
} trial;

/* CSDP cannot be interrupted, and one large solve takes minutes, so the program ends under it. */
static bool give_up(void *context)
{
    const trial *running = context;
    cost total = *running->before;
    total.seconds += running->missing * (clock_seconds() - running->started_at);
    total.cut_short = true;
    print_cost(&total);
    _Exit(fflush(stdout) == 0 ? EXIT_DONE : EXIT_FAILED);
}

static bool is_past(void *deadline)
{
    return clock_seconds() > *(const double *)deadline;
}

/* What points with other schemes' keys share is solved once for all of them. `row` may be NULL. */
static double seconds_unshared(const record *row, const roster *schemes, double seconds)
{
    if (!row)
        return seconds;
    const config *conf = row->point.conf;
    for (scheme_id s = 0; s < roster_end(schemes); s++)
        if (record_has(row, s))
            seconds +=
                row->schemes[s].seconds * (double)(grid_variants(conf, schemes->names[s]) - 1);
    return seconds / (double)grid_block(conf, CHANGES_SCHEME);
}

/* Adds the cost of the grid points from first to before end. */
static bool try_stretch(worker *self, size_t first, size_t end, double budget_s, cost *total,
                        failure *why)
{
    const coverage *needs = total->needs;
    double missing = 0, seconds = 0, unshared_s = 0, bytes = 0, trials = 0;
    for (size_t p = first; p < end; p++)
        missing += needs->points[p].missing;
    const double start = clock_seconds();
    total->deadline = start + budget_s;
    bool well = true;
    for (size_t t = 0; well && missing > 0 && t < MAX_TRIALS && seconds < budget_s / 4; t++) {
        const double place = fmod((double)(total->trials + 1) * 0.6180339887, 1); /* spreads well */
        const size_t index = first + (size_t)(place * (double)(end - first));
        const grid_point point = coverage_point(needs, index);
        packed_record packed = {0};
        const uint32_t realization = (uint32_t)(total->trials++ % point.conf->realizations);
        const work_order order = coverage_order(needs, index, realization);
        self->own.loading_s = 0;
        trial running = {total, missing, clock_seconds()};
        ticker *watch = ticker_start(fmax(total->give_up_at - running.started_at, budget_s),
                                     give_up, &running, why);
        well = watch && worker_solve(self, &point, realization, &order, &packed, why);
        ticker_stop(watch);
        record_layout layout;
        record_layout_init(&layout, &self->schemes, &point, RECORD_WHOLE);
        seconds = clock_seconds() - start;
        unshared_s += seconds_unshared(packed.row, &self->schemes,
                                       clock_seconds() - running.started_at - self->own.loading_s);
        bytes +=
            missing * (double)(well ? packed_file_bytes(&packed, &layout) : layout.plain_bytes) +
            (double)((end - first) * layout.column_count * COLUMN_OVERHEAD_BYTES);
        trials++;
        free(packed.row);
    }
    total->seconds += missing * unshared_s / fmax(trials, 1);
    total->bytes += bytes / fmax(trials, 1);
    total->cut_short |= !well;
    return well || why->status == EXIT_RESUMABLE;
}

bool run_estimate(const run_plan *plan, const run_options *options, failure *why)
{
    survey surveyed = {0};
    const coverage *needs = &surveyed.needs;
    bool well = survey_output(&surveyed, options->output, &plan->origin, PARTS_CHECKED, why);
    if (well) {
        for (size_t c = 0; c < plan->scene_count; c++)
            print_grid(plan->scenes[c].conf, &needs->schemes);
        fputs(study_has_cases(plan->origin.study) ? "\n" : "", stdout);
        printf("To compute: %" PRIu64 " of %" PRIu64 " realizations, for %s\n", needs->missing,
               needs->wanted, options->output);
        coverage_print_partial(needs, stdout);
        fflush(stdout);
    }
    cost total = {.needs = needs,
                  .threads = options->threads,
                  .give_up_at = clock_seconds() + BUDGET_S + GRACE_S};
    const size_t points = needs->point_count,
                 count = points < MAX_STRETCHES ? points : MAX_STRETCHES;
    first_draws *watch = first_draws_create(plan->origin.study, NULL);
    worker self = worker_create(plan, watch, is_past, &total.deadline);
    self.own.quiet = true;
    for (size_t s = 0; well && s < count; s++)
        well = try_stretch(&self, s * points / count, (s + 1) * points / count,
                           BUDGET_S / (double)count, &total, why);
    if (well && needs->missing > 0)
        print_cost(&total);
    well = well && first_draws_check(watch, why);
    worker_destroy(&self);
    first_draws_destroy(watch);
    survey_free(&surveyed);
    return well;
}
