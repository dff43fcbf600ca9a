#include "sim/util/ticker.h"

#include "sim/util/memory.h"

#include <errno.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/eventfd.h>
#include <unistd.h>

struct ticker {
    int interval_ms;
    bool (*tick)(void *context);
    void *context;
    int stop_event;
    pthread_t thread;
};

static void *keep_ticking(void *context)
{
    const ticker *running = context;
    struct pollfd stop = {.fd = running->stop_event, .events = POLLIN};
    while (poll(&stop, 1, running->interval_ms) <= 0 && running->tick(running->context))
        continue;
    return NULL;
}

ticker *ticker_start(double interval_s, bool (*tick)(void *context), void *context, failure *why)
{
    ticker *running = allocate(1, sizeof *running);
    *running = (ticker){.interval_ms = (int)(1000 * interval_s),
                        .tick = tick,
                        .context = context,
                        .stop_event = eventfd(0, EFD_CLOEXEC)};
    const int error = running->stop_event < 0
                          ? errno
                          : pthread_create(&running->thread, NULL, keep_ticking, running);
    if (!error)
        return running;
    failure_set(why, EXIT_FAILED, "cannot start a thread: %s", strerror(error));
    close(running->stop_event);
    free(running);
    return NULL;
}

void ticker_stop(ticker *running)
{
    if (!running)
        return;
    eventfd_write(running->stop_event, 1);
    pthread_join(running->thread, NULL);
    close(running->stop_event);
    free(running);
}
