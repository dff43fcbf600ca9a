#include "sim/solve/single.h"

#include "sim/summary/number.h"
#include "sim/util/clock.h"
#include "sim/util/stop.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <unistd.h>

static bool should_stop(void *context)
{
    (void)context;
    return stop_requested();
}

typedef struct {
    bool on_terminal;
    double wanted_gap;
    double start_s;
    double due_s; /* of the next line, from the start */
} progress;

static void show_progress(const wpt_certificate *so_far, void *context)
{
    progress *shown = context;
    const double elapsed_s = clock_seconds() - shown->start_s;
    if (elapsed_s < shown->due_s)
        return;
    shown->due_s = elapsed_s + (shown->on_terminal ? 0.2 : fmax(2, elapsed_s / 4));
    fprintf(stderr, "%scertifying %g%%: %s%% proven at box %" PRIu64 ", after %.0f s%s",
            shown->on_terminal ? "\r" : "", 100 * shown->wanted_gap,
            show_points(round_percent_up(100 * so_far->gap)).text, so_far->boxes, elapsed_s,
            shown->on_terminal ? "\033[K" : "\n");
}

static void solve(single *job, wpt_scheme scheme)
{
    job->found.solutions[scheme] = design_solve(job->solver, scheme, &job->found.schedules[scheme]);
    job->found.power_w[scheme] = design_power_w(job->solver, scheme);
    job->found.traces[scheme] = wpt_solution_trace(job->solver->designer, scheme);
}

static void take_own_outcome(single *job, size_t index)
{
    outcome *found = &job->found;
    const scheme_id scheme = roster_find(&found->schemes, found->conf->own[index].name);
    own_answer *answer = &job->own[index].answer;
    wpt_solution *solution = &job->own_solutions[index];
    if (answer->schedule.slots > WPT_MAX_SLOTS)
        answer_fail(answer, "it has %zu slots. A run takes them all, but solve shows at most %d",
                    answer->schedule.slots, WPT_MAX_SLOTS);
    if (!answer->reason && !schedule_to_beams(&answer->schedule, found->problem.antennas))
        answer_fail(answer, "its covariances cannot be split into beams");
    *solution = answer->reason ? FAILED_SOLUTION
                               : score_as_solution(&job->own[index].score, &answer->schedule);
    solution->winner = (wpt_scheme)scheme;
    found->solutions[scheme] = solution;
    found->schedules[scheme] = schedule_beams(&answer->schedule);
    found->power_w[scheme] = answer->reason ? NAN : job->own[index].score.power_w;
    found->reasons[scheme] = answer->reason;
    if (!answer->reason && job->own[index].score.violation > WPT_FEASIBILITY_TOLERANCE)
        fprintf(stderr, "note: the schedule of %s was repaired; its violation was %.3g\n",
                found->schemes.names[scheme], job->own[index].score.violation);
}

static bool solve_own_schemes(single *job, failure *why)
{
    const config *conf = job->found.conf;
    own_solver solver = {0};
    bool solved = true;
    for (size_t s = 0; solved && s < conf->own_count; s++) {
        solved = own_solve(&solver, &conf->own[s], job->solver, (uint32_t)job->found.realization,
                           &job->drawn, &job->own[s], why);
        if (solved)
            take_own_outcome(job, s);
    }
    own_solver_end(&solver);
    return solved;
}

static void certify_power(single *job, const wpt_certify_settings *settings)
{
    outcome *found = &job->found;
    wpt_power_certificate proof;
    found->certify_status = wpt_certify_power(job->solver->prover, settings, &proof);
    found->power_bound_w = proof.power_bound_w;
    found->certificate = (wpt_certificate){NAN, NAN, proof.gap, proof.boxes, proof.closed};
}

static void certify(single *job)
{
    outcome *found = &job->found;
    progress shown = {isatty(STDERR_FILENO), found->conf->certify_gap, clock_seconds(), 0};
    const wpt_certify_settings settings = {.gap = found->conf->certify_gap,
                                           .max_boxes = found->conf->certify_boxes,
                                           .progress = show_progress,
                                           .progress_context = &shown};
    stop_on_signals();
    if (config_has_demand(found->conf))
        certify_power(job, &settings);
    else
        found->certify_status = wpt_certify(job->solver->prover, &settings, &found->certificate);
    if (shown.on_terminal)
        fputs("\r\033[K", stderr);
    found->upper_bound_mw = fmin(found->upper_bound_mw, found->certificate.upper_bound_mw);
    solve(job, WPT_COLUMN_GENERATION);
}

/* A bound below a schedule's value is a fault of ours, and then nothing counts as proven. */
static void check_bound(outcome *found)
{
    for (scheme_id scheme = 0; scheme < MAX_SCHEMES; scheme++)
        if (wpt_gap(outcome_value_mw(found, scheme), found->upper_bound_mw) < 0 ||
            found->power_w[scheme] < found->power_bound_w) {
            found->refuted_bound_mw = found->upper_bound_mw;
            found->upper_bound_mw = found->power_bound_w = found->certificate.gap = NAN;
            found->certificate.closed = false;
            found->certify_status = WPT_FAILED;
        }
}

static bool load(single *job, const scenario *scene, failure *why)
{
    outcome *found = &job->found;
    job->harvester = point_harvester(&found->point, why);
    if (!job->harvester)
        return false;
    stage_init(&found->set, &found->point);
    job->drawn = scenario_draw(scene, &found->point, found->realization);
    found->receiver_position_m = job->drawn.receiver_position_m;
    found->problem = point_problem(&found->point, job->drawn.channels, job->harvester);
    wpt_init();
    job->solver = design_create(should_stop, NULL);
    const wpt_status status =
        design_load(job->solver, &found->point, found->realization, &found->problem, &job->drawn);
    found->options = job->solver->options;
    if (!wpt_succeeded(status))
        failure_set(why, status == WPT_INVALID ? EXIT_BAD_INPUT : EXIT_FAILED,
                    "cannot set up the problem: %s", wpt_status_text(status));
    return wpt_succeeded(status);
}

bool single_solve(single *job, const scenario *scene, uint64_t realization, const roster *schemes,
                  failure *why)
{
    *job = (single){.found = {.conf = scene->conf,
                              .point = grid_point_at(scene->conf, 0),
                              .realization = realization,
                              .schemes = *schemes,
                              .power_bound_w = NAN,
                              .refuted_bound_mw = NAN,
                              .certificate = {NAN, NAN, NAN, 0, false}}};
    if (!load(job, scene, why))
        return false;
    outcome *found = &job->found;
    if (!wpt_succeeded(wpt_upper_bound(job->solver->prover, &found->upper_bound_mw)))
        found->upper_bound_mw = NAN;
    if (config_has_demand(scene->conf) &&
        wpt_power_bound(job->solver->prover, NULL, &found->power_bound_w) != WPT_OK)
        found->upper_bound_mw = NAN;
    for (scheme_id scheme = 0; scheme < MAX_SCHEMES; scheme++) {
        found->power_w[scheme] = NAN;
        if (roster_has(schemes, scheme) && !scheme_is_added(scheme))
            solve(job, (wpt_scheme)scheme);
    }
    if (!solve_own_schemes(job, why))
        return false;
    if (scene->conf->certify_gap > 0)
        certify(job);
    check_bound(found);
    return true;
}

void single_free(single *job)
{
    for (size_t s = 0; s < MAX_OWN_SCHEMES; s++)
        answer_free(&job->own[s].answer);
    design_destroy(job->solver);
    wpt_harvester_destroy(job->harvester);
    scene_draw_free(&job->drawn);
}

static bool check_status(wpt_status status, const char *what, failure *why)
{
    if (status == WPT_INTERRUPTED)
        failure_set(why, EXIT_RESUMABLE, "stopped during %s; what is printed holds", what);
    else if (!wpt_succeeded(status))
        failure_set(why, EXIT_FAILED, "%s gave no result: %s", what, wpt_status_text(status));
    return wpt_succeeded(status);
}

bool single_check(const single *job, failure *why)
{
    const outcome *found = &job->found;
    if (!isnan(found->refuted_bound_mw))
        return fail_run(why,
                        "a schedule beats the bound of %.10g mW, so nothing is proven. This is a "
                        "fault of wptsim: please report it",
                        found->refuted_bound_mw);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        if (found->solutions[scheme] &&
            !check_status(found->solutions[scheme]->status, wpt_describe_scheme(scheme)->name, why))
            return false;
    for (size_t s = 0; s < found->conf->own_count; s++)
        if (job->own[s].answer.reason) {
            char *cause = answer_explain(&job->own[s].answer);
            failure_set(why, EXIT_FAILED, "%s gave no result: %s", found->conf->own[s].name, cause);
            free(cause);
            return false;
        }
    return check_status(isnan(found->upper_bound_mw) ? WPT_FAILED : WPT_OK, "the bound", why) &&
           check_status(found->certify_status, "the certification", why);
}
