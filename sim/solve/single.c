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
    job->solved.solutions[scheme] =
        design_solve(job->solver, scheme, &job->solved.schedules[scheme]);
    job->solved.power_w[scheme] = design_power_w(job->solver, scheme);
    job->solved.traces[scheme] = wpt_solution_trace(job->solver->designer, scheme);
}

static void take_own_outcome(single *job, size_t index)
{
    outcome *solved = &job->solved;
    const scheme_id scheme = roster_find(&solved->schemes, solved->conf->own[index].name);
    own_answer *answer = &job->own[index].answer;
    wpt_solution *solution = &job->own_solutions[index];
    if (answer->schedule.slots > WPT_MAX_SLOTS)
        answer_fail(answer, "it has %zu slots. A run takes them all, but solve shows at most %d",
                    answer->schedule.slots, WPT_MAX_SLOTS);
    if (!answer->reason && !schedule_to_beams(&answer->schedule, solved->problem.antennas))
        answer_fail(answer, "its covariances cannot be split into beams");
    *solution = answer->reason ? FAILED_SOLUTION
                               : score_as_solution(&job->own[index].score, &answer->schedule);
    solution->winner = (wpt_scheme)scheme;
    solved->solutions[scheme] = solution;
    solved->schedules[scheme] = schedule_beams(&answer->schedule);
    solved->power_w[scheme] = answer->reason ? NAN : job->own[index].score.power_w;
    solved->reasons[scheme] = answer->reason;
    if (!answer->reason && job->own[index].score.violation > WPT_FEASIBILITY_TOLERANCE)
        fprintf(stderr, "note: the schedule of %s was repaired; its violation was %.3g\n",
                solved->schemes.names[scheme], job->own[index].score.violation);
}

static bool solve_own_schemes(single *job, failure *why)
{
    const config *conf = job->solved.conf;
    own_solver solver = {0};
    bool well = true;
    for (size_t s = 0; well && s < conf->own_count; s++) {
        well = own_solve(&solver, &conf->own[s], job->solver, (uint32_t)job->solved.realization,
                         &job->drawn, &job->own[s], why);
        if (well)
            take_own_outcome(job, s);
    }
    own_solver_end(&solver);
    return well;
}

static void certify_power(single *job, const wpt_certify_settings *settings)
{
    outcome *solved = &job->solved;
    wpt_power_certificate proof;
    solved->certify_status = wpt_certify_power(job->solver->prover, settings, &proof);
    solved->power_bound_w = proof.power_bound_w;
    solved->certificate = (wpt_certificate){NAN, NAN, proof.gap, proof.boxes, proof.closed};
}

static void certify(single *job)
{
    outcome *solved = &job->solved;
    progress shown = {isatty(STDERR_FILENO), solved->conf->certify_gap, clock_seconds(), 0};
    const wpt_certify_settings settings = {.gap = solved->conf->certify_gap,
                                           .max_boxes = solved->conf->certify_boxes,
                                           .progress = show_progress,
                                           .progress_context = &shown};
    stop_on_signals();
    if (config_has_demand(solved->conf))
        certify_power(job, &settings);
    else
        solved->certify_status = wpt_certify(job->solver->prover, &settings, &solved->certificate);
    if (shown.on_terminal)
        fputs("\r\033[K", stderr);
    solved->upper_bound_mw = fmin(solved->upper_bound_mw, solved->certificate.upper_bound_mw);
    solve(job, WPT_COLUMN_GENERATION);
}

/* A bound below a schedule's value is a fault of ours, and then nothing counts as proven. */
static void check_bound(outcome *solved)
{
    for (scheme_id scheme = 0; scheme < MAX_SCHEMES; scheme++)
        if (wpt_gap(outcome_value_mw(solved, scheme), solved->upper_bound_mw) < 0 ||
            solved->power_w[scheme] < solved->power_bound_w) {
            solved->refuted_bound_mw = solved->upper_bound_mw;
            solved->upper_bound_mw = solved->power_bound_w = solved->certificate.gap = NAN;
            solved->certificate.closed = false;
            solved->certify_status = WPT_FAILED;
        }
}

static bool load(single *job, const scenario *scene, failure *why)
{
    outcome *solved = &job->solved;
    job->harvester = point_harvester(&solved->point, why);
    if (!job->harvester)
        return false;
    stage_init(&solved->set, &solved->point);
    job->drawn = scenario_draw(scene, &solved->point, solved->realization);
    solved->receiver_position_m = job->drawn.receiver_position_m;
    solved->problem = point_problem(&solved->point, job->drawn.channels, job->harvester);
    wpt_init();
    job->solver = design_create(should_stop, NULL);
    const wpt_status status = design_load(job->solver, &solved->point, solved->realization,
                                          &solved->problem, &job->drawn);
    solved->options = job->solver->options;
    if (!wpt_succeeded(status))
        failure_set(why, status == WPT_INVALID ? EXIT_BAD_INPUT : EXIT_FAILED,
                    "cannot set up the problem: %s", wpt_status_text(status));
    return wpt_succeeded(status);
}

bool single_solve(single *job, const scenario *scene, uint64_t realization, const roster *schemes,
                  failure *why)
{
    *job = (single){.solved = {.conf = scene->conf,
                               .point = grid_point_at(scene->conf, 0),
                               .realization = realization,
                               .schemes = *schemes,
                               .power_bound_w = NAN,
                               .refuted_bound_mw = NAN,
                               .certificate = {NAN, NAN, NAN, 0, false}}};
    if (!load(job, scene, why))
        return false;
    outcome *solved = &job->solved;
    if (!wpt_succeeded(wpt_upper_bound(job->solver->prover, &solved->upper_bound_mw)))
        solved->upper_bound_mw = NAN;
    if (config_has_demand(scene->conf) &&
        wpt_power_bound(job->solver->prover, NULL, &solved->power_bound_w) != WPT_OK)
        solved->upper_bound_mw = NAN;
    for (scheme_id scheme = 0; scheme < MAX_SCHEMES; scheme++) {
        solved->power_w[scheme] = NAN;
        if (roster_has(schemes, scheme) && !scheme_is_added(scheme))
            solve(job, (wpt_scheme)scheme);
    }
    if (!solve_own_schemes(job, why))
        return false;
    if (scene->conf->certify_gap > 0)
        certify(job);
    check_bound(solved);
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
    const outcome *solved = &job->solved;
    if (!isnan(solved->refuted_bound_mw))
        return fail_run(why,
                        "a schedule beats the bound of %.10g mW, so nothing is proven. This is a "
                        "fault of wptsim: please report it",
                        solved->refuted_bound_mw);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        if (solved->solutions[scheme] && !check_status(solved->solutions[scheme]->status,
                                                       wpt_describe_scheme(scheme)->name, why))
            return false;
    for (size_t s = 0; s < solved->conf->own_count; s++)
        if (job->own[s].answer.reason) {
            char *cause = answer_explain(&job->own[s].answer);
            failure_set(why, EXIT_FAILED, "%s gave no result: %s", solved->conf->own[s].name,
                        cause);
            free(cause);
            return false;
        }
    return check_status(isnan(solved->upper_bound_mw) ? WPT_FAILED : WPT_OK, "the bound", why) &&
           check_status(solved->certify_status, "the certification", why);
}
