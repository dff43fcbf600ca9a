#include "sim/store/parts/journal.h"

#include "sim/util/clock.h"
#include "sim/util/memory.h"
#include "sim/util/stop.h"
#include "sim/util/ticker.h"

#include <pthread.h>
#include <stdlib.h>
#include <unistd.h>

enum {
    COMPACT_INTERVAL_S = 1,
    DUE_BYTES = 256 << 10, /* for each thread */
    FULL_BYTES = 16 << 20
};

typedef struct {
    size_t count, room;
    packed_record *records;
} batch;

struct journal {
    store *output;
    const manifest *origin;
    size_t threads;
    double saved_at, interval_s;
    pthread_mutex_t mutex; /* guards unsaved */
    batch unsaved;
    atomic_size_t unsaved_bytes;
    ticker *compactor;
    atomic_bool compaction_failed;
    failure compaction_fault;
};

static bool compact(void *context)
{
    journal *log = context;
    if (store_compact(log->output, log->origin, &log->compaction_fault))
        return true;
    log->compaction_failed = log->compaction_fault.status != EXIT_RESUMABLE;
    return false;
}

/* A draw of a user's scheme may have taken an hour, so those are saved as soon as that is cheap. */
static double save_interval_s(const manifest *origin, double last_save_s)
{
    const double least_s = 0.1, most_s = 4, patience = 20;
    if (origin->study->cases[0]->own_count == 0)
        return most_s;
    return fmin(fmax(patience * last_save_s, least_s), most_s);
}

journal *journal_open(store *output, const manifest *origin, size_t threads, failure *why)
{
    journal *log = allocate(1, sizeof *log);
    *log = (journal){.output = output,
                     .origin = origin,
                     .threads = threads,
                     .saved_at = clock_seconds(),
                     .interval_s = save_interval_s(origin, 0),
                     .mutex = PTHREAD_MUTEX_INITIALIZER};
    if (store_save(output, origin, NULL, 0, why) &&
        (log->compactor = ticker_start(COMPACT_INTERVAL_S, compact, log, why)))
        return log;
    journal_close(log);
    return NULL;
}

static void batch_free(batch *records)
{
    for (size_t i = 0; i < records->count; i++)
        free(records->records[i].row);
    free(records->records);
}

void journal_close(journal *log)
{
    if (!log)
        return;
    ticker_stop(log->compactor);
    batch_free(&log->unsaved);
    free(log);
}

void journal_add(journal *log, packed_record packed)
{
    enum { PAUSE_US = 10000 };
    while (log->unsaved_bytes > log->threads * FULL_BYTES && !stop_requested())
        usleep(PAUSE_US);
    pthread_mutex_lock(&log->mutex);
    batch *unsaved = &log->unsaved;
    if (unsaved->count == unsaved->room) {
        unsaved->room = 2 * unsaved->room + 16;
        unsaved->records = reallocate(unsaved->records, unsaved->room, sizeof packed);
    }
    unsaved->records[unsaved->count++] = packed;
    log->unsaved_bytes += packed.size;
    pthread_mutex_unlock(&log->mutex);
}

bool journal_is_due(journal *log)
{
    return log->unsaved_bytes > log->threads * DUE_BYTES ||
           clock_seconds() - log->saved_at > log->interval_s;
}

bool journal_save(journal *log, failure *why)
{
    log->saved_at = clock_seconds();
    pthread_mutex_lock(&log->mutex);
    batch taken = log->unsaved;
    log->unsaved = (batch){0};
    log->unsaved_bytes = 0;
    pthread_mutex_unlock(&log->mutex);
    const bool saved =
        taken.count == 0 || store_save(log->output, log->origin, taken.records, taken.count, why);
    if (taken.count > 0)
        log->interval_s = save_interval_s(log->origin, clock_seconds() - log->saved_at);
    batch_free(&taken);
    if (!saved || !log->compaction_failed)
        return saved;
    *why = log->compaction_fault;
    return false;
}
