#include "sim/run/queue.h"

void queue_init(work_queue *queue, const coverage *needs, size_t threads)
{
    *queue = (work_queue){.needs = needs,
                          .threads = threads,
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

/* Points that pose one problem always stay together, since they share most of their schemes. So do
 * points with the same channels, which share the multi-beam solve, but toward the end such tasks
 * shrink, so that the threads finish together. */
bool queue_take(work_queue *queue, task *taken)
{
    pthread_mutex_lock(&queue->mutex);
    const bool any = queue->left > 0;
    if (any) {
        while (!at_missing(queue))
            step(queue);
        const config *conf = queue->needs->points[queue->point].conf;
        const size_t same_channels = grid_block(conf, CHANGES_PROBLEM);
        const size_t same_problem = grid_block(conf, CHANGES_SCHEME);
        const uint64_t most = queue->threads > 1 ? queue->left / (4 * queue->threads) : queue->left;
        size_t next = queue->needs->points[queue->point].index;
        *taken = (task){queue->realization, queue->point, 0};
        do {
            queue->left -= at_missing(queue);
            taken->point_count++;
            step(queue);
        } while (++next % same_problem != 0 ||
                 (taken->point_count < most && next % same_channels != 0 && at_missing(queue)));
    }
    pthread_mutex_unlock(&queue->mutex);
    return any;
}
