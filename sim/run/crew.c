#include "sim/run/crew.h"

#include "sim/run/queue.h"
#include "sim/run/worker.h"
#include "sim/util/clock.h"
#include "sim/util/stop.h"

#include <math.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const crew *team;
    work_queue queue;
    atomic_uint_fast64_t solved;
    atomic_bool faulted;
    failure fault; /* the first that a worker met */
} shift;

static bool should_stop(void *context)
{
    (void)context;
    return stop_requested();
}

static void solve_task(shift *work, worker *self, const task *taken)
{
    for (size_t i = 0; i < taken->point_count && !stop_requested(); i++) {
        if (!coverage_lacks(work->queue.needs, taken->first_point + i, taken->realization))
            continue;
        const grid_point point = coverage_point(work->queue.needs, taken->first_point + i);
        const work_order order =
            coverage_order(work->queue.needs, taken->first_point + i, taken->realization);
        packed_record packed;
        failure why;
        if (worker_solve(self, &point, taken->realization, &order, &packed, &why)) {
            journal_add(work->team->log, packed);
            work->solved++;
        } else if (why.status != EXIT_RESUMABLE && !atomic_exchange(&work->faulted, true)) {
            work->fault = why;
            stop_request();
        }
    }
}

static void *solve_all(void *context)
{
    shift *work = context;
#pragma omp parallel num_threads((int)work->team->threads)
    {
        /* A team of one does not count as a team, so a library with OpenMP would open its own. */
        omp_set_num_threads(1);
        worker self = worker_create(work->team->plan, work->team->watch, should_stop, NULL);
        self.own.quiet = work->team->meter->quiet;
        for (task taken; !stop_requested() && queue_take(&work->queue, &taken);)
            solve_task(work, &self, &taken);
        worker_destroy(&self);
    }
    return NULL;
}

/* Waits a moment for the thread to end. */
static bool has_ended(pthread_t thread)
{
    enum { MOMENT_NS = 25000000, SECOND_NS = 1000000000 };
    struct timespec until;
    clock_gettime(CLOCK_REALTIME, &until);
    until.tv_sec += (until.tv_nsec + MOMENT_NS) / SECOND_NS;
    until.tv_nsec = (until.tv_nsec + MOMENT_NS) % SECOND_NS;
    return pthread_timedjoin_np(thread, NULL, &until) == 0;
}

static bool conclude(const shift *work, bool saving, failure *why)
{
    progress_clear(work->team->meter);
    if (!saving || !journal_save(work->team->log, why))
        return false;
    if (work->faulted)
        *why = work->fault;
    return !work->faulted && keep_going(why);
}

/* The workers still use the run's memory, and the compactor its lock, so there is no way back
 * through the callers. */
static _Noreturn void abandon(const shift *work, bool saving, failure *why)
{
    conclude(work, saving, why);
    lock_release_at_exit(work->team->output->lock);
    fprintf(stderr, "wptsim: %s\n", why->message);
    _Exit((int)why->status);
}

bool crew_compute(const crew *team, const coverage *needs, failure *why)
{
    enum { PATIENCE_S = 2 };
    shift work = {.team = team};
    queue_init(&work.queue, needs, team->threads);
    pthread_t solvers;
    const int error = pthread_create(&solvers, NULL, solve_all, &work);
    if (error)
        return fail_run(why, "cannot start a thread: %s", strerror(error));

    bool saving = true;
    for (double give_up_at = INFINITY; !has_ended(solvers);) {
        if (saving && (stop_requested() || journal_is_due(team->log)))
            saving = journal_save(team->log, why);
        if (!saving)
            stop_request();
        if (stop_requested())
            give_up_at = fmin(give_up_at, clock_seconds() + PATIENCE_S);
        if (clock_seconds() > give_up_at)
            abandon(&work, saving, why);
        progress_show(team->meter, needs->wanted - needs->missing + work.solved, needs->wanted,
                      needs->is_open_ended);
    }
    return conclude(&work, saving, why);
}
