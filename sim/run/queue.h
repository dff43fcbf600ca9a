/* Hands the missing work to threads, a realization at a time, so that all grid points advance
 * together and the share that is done is also the share of the time. */
#ifndef SIM_RUN_QUEUE_H
#define SIM_RUN_QUEUE_H

#include "sim/store/coverage.h"

#include <pthread.h>

/* One realization at neighbouring points of the coverage, some of which may have it already. */
typedef struct {
    uint32_t realization;
    size_t first_point;
    size_t point_count;
} task;

typedef struct {
    const coverage *needs;
    size_t threads;
    pthread_mutex_t mutex;
    uint64_t left;
    uint32_t realization; /* where the search goes on */
    size_t point;
} work_queue;

void queue_init(work_queue *queue, const coverage *needs, size_t threads);

/* False when nothing is left. */
bool queue_take(work_queue *queue, task *taken);

#endif
