#include "sim/util/isolate.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* What a child process leaves for its parent. */
typedef struct {
    failure why;
    bool done;
    bool returned;
    char state[];
} outcome;

static void lower_limit(unsigned resource, rlim_t value)
{
    struct rlimit limit;
    if (getrlimit(resource, &limit) == 0 && value < limit.rlim_cur) {
        limit.rlim_cur = value;
        setrlimit(resource, &limit);
    }
}

/* Allows the time and memory that a sound file of this size could need. */
static void confine(size_t file_bytes)
{
    lower_limit(RLIMIT_CORE, 0);
    lower_limit(RLIMIT_CPU, 10 + file_bytes / 100000);
    char pages[32] = "";
    const int usage = open("/proc/self/statm", O_RDONLY);
    if (read(usage, pages, sizeof pages - 1) > 0)
        lower_limit(RLIMIT_AS, strtoul(pages, NULL, 10) * (size_t)getpagesize() + (256 << 20) +
                                   2 * (size_t)MOST_BYTES_PER_BYTE * file_bytes);
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    setenv("HDF5_USE_FILE_LOCKING", "FALSE", true); /* for matio: locks fail on NFS and Lustre */
}

bool isolate(isolated_job *job, void *state, size_t state_bytes, size_t file_bytes, failure *why)
{
    const size_t bytes = sizeof(outcome) + state_bytes;
    outcome *shared = mmap(NULL, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return fail_run(why, "out of memory");
    const pid_t child = fork();
    if (child == 0) {
        confine(file_bytes);
        shared->done = job(state, &shared->why);
        memcpy(shared->state, state, state_bytes);
        shared->returned = true;
        _exit(0);
    }
    int status = 0;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    const int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    const bool done = shared->returned && shared->done;
    if (child < 0)
        failure_set(why, EXIT_FAILED, "cannot start a process to read it: %s", strerror(errno));
    else if (signal_number == SIGKILL || signal_number == SIGTERM || signal_number == SIGXFSZ)
        failure_set(why, EXIT_FAILED, "reading was stopped: %s", strsignal(signal_number));
    else if (!shared->returned)
        failure_set(why, EXIT_BAD_INPUT, "is damaged: the library for its format gave up on it");
    else if (!done)
        *why = shared->why;
    if (shared->returned)
        memcpy(state, shared->state, state_bytes);
    munmap(shared, bytes);
    return done;
}
