#include "sim/run/queue.h"

void queue_init(work_queue *queue, const coverage *needs, size_t threads)
{
    *queue = (work_queue){.needs = needs,
                          .threads = threads,
                          .same_channels = grid_block(needs->conf, CHANGES_PROBLEM),
                          .mutex = PTHREAD_MUTEX_INITIALIZER,
                          .left = needs->missing};
}

static bool at_missing(const work_queue *queue)
{
    return coverage_lacks(queue->needs, queue->point, queue->realization);
}

static void step(work_queue *queue)
{
    if (++queue->point == queue->needs->point_count) {
        queue->point = 0;
        queue->realization++;
    }
}

/* Points with the same channels stay together, since they share the multi-beam solve. Toward the
 * end the tasks shrink, so that the threads finish together. */
bool queue_take(work_queue *queue, task *taken)
{
    pthread_mutex_lock(&queue->mutex);
    const bool any = queue->left > 0;
    if (any) {
        while (!at_missing(queue))
            step(queue);
        *taken = (task){queue->realization, queue->point, 0};
        const uint64_t most = queue->threads > 1 ? queue->left / (4 * queue->threads) : queue->left;
        do {
            taken->point_count++;
            step(queue);
        } while (taken->point_count < most && queue->point % queue->same_channels != 0 &&
                 at_missing(queue));
        queue->left -= taken->point_count;
    }
    pthread_mutex_unlock(&queue->mutex);
    return any;
}
