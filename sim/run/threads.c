#include "sim/run/threads.h"

#include "sim/util/memory.h"
#include "solvers/wptsim.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

/* Weak, so that another BLAS links too. */
void *blas_memory_alloc(int position) __attribute__((weak));
void blas_memory_free(void *buffer) __attribute__((weak));

/* OpenBLAS's buffer for one call on x86-64, and what else a thread needs, its stack above all. */
enum { BUFFER_MIB = 129, THREAD_MIB = 32 };

static bool is_limited(unsigned resource)
{
    struct rlimit limit;
    return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

static bool has_room(size_t mib)
{
    void *block = mmap(NULL, mib << 20, PROT_READ | PROT_WRITE,
                       MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    return block != MAP_FAILED && munmap(block, mib << 20) == 0;
}

/* OpenBLAS maps a buffer for each concurrent call, keeps it for later ones, and tries for ever if
 * it cannot. So under `ulimit -v` or `-d` it is made to map them now, each once we know that it
 * fits. Returns how many of the wanted it has. */
static size_t reserve_buffers(size_t wanted)
{
    static size_t mapped;
    if (!blas_memory_alloc || !(is_limited(RLIMIT_AS) || is_limited(RLIMIT_DATA)))
        return wanted;
    void **buffers = allocate(wanted, sizeof *buffers);
    size_t count = 0;
    while (count < wanted && (count < mapped || has_room(BUFFER_MIB + (count + 1) * THREAD_MIB)))
        buffers[count++] = blas_memory_alloc(0);
    for (size_t i = 0; i < count; i++)
        blas_memory_free(buffers[i]);
    free(buffers);
    if (count > mapped)
        mapped = count;
    return count;
}

bool threads_allow_one(failure *why)
{
    return reserve_buffers(1) == 1 ||
           fail_run(why,
                    "out of memory: the limit on it (ulimit -v or -d) must leave %d MiB for each "
                    "thread, and leaves none",
                    BUFFER_MIB + THREAD_MIB);
}

size_t threads_granted(size_t wanted)
{
    const size_t limit = wpt_init();
    const size_t served = wanted < limit ? wanted : limit;
    const size_t granted = reserve_buffers(served);
    if (granted < served)
        fprintf(stderr,
                "note: using %zu of %zu threads: each needs %d MiB under the limit on memory "
                "(ulimit -v or -d)\n",
                granted, wanted, BUFFER_MIB + THREAD_MIB);
    else if (granted < wanted)
        fprintf(stderr,
                "note: using %zu of %zu threads, the most that this OpenBLAS can serve; "
                "several shards on one machine can use more\n",
                granted, wanted);
    return granted;
}
