/* Stands in for other libraries and for limits, through LD_PRELOAD. MOCK chooses what it does. */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <omp.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The function that this one hides. */
#define HIDDEN(name) (__extension__(__typeof__(&(name))) dlsym(RTLD_NEXT, #name))

int openblas_get_parallel(void);
char *openblas_get_config(void);
void dpotrf_(const char *triangle, const int *size, double *matrix, const int *stride, int *status);

static bool mocks(const char *word)
{
    const char *chosen = getenv("MOCK");
    return chosen && strstr(chosen, word);
}

static void leave_mark(const char *name)
{
    close(open(name, O_WRONLY | O_CREAT, 0600));
}

int openblas_get_parallel(void)
{
    return mocks("SINGLE_THREADED") ? 0 : HIDDEN(openblas_get_parallel)();
}

char *openblas_get_config(void)
{
    return mocks("OpenBLAS") ? getenv("MOCK") : HIDDEN(openblas_get_config)();
}

/* CSDP calls it in every solve. */
void dpotrf_(const char *triangle, const int *size, double *matrix, const int *stride, int *status)
{
    if (mocks("openmp")) {
#pragma omp parallel
        leave_mark(omp_get_thread_num() == 0 ? "team" : "team-of-several");
    }
    while (mocks("endless-solve")) {
        leave_mark("solving");
        sleep(1);
    }
    HIDDEN(dpotrf_)(triangle, size, matrix, stride, status);
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): libc's are reserved
int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*start)(void *),
                   void *context)
{
    return mocks("no-threads") ? EAGAIN
                               : HIDDEN(pthread_create)(thread, attributes, start, context);
}

void _Exit(int status)
{
    if (mocks("slow-exit"))
        for (leave_mark("exiting"); access("exiting", F_OK) == 0;)
            usleep(10000);
    _exit(status);
}

/* As NFS does once another node has removed the file: the third read fails. */
ssize_t pread(int file, void *bytes, size_t size, off_t offset)
{
    static int reads;
    if (!mocks("stale") || ++reads != 3)
        return HIDDEN(pread)(file, bytes, size, offset);
    leave_mark("was-stale");
    errno = ESTALE;
    return -1;
}

/* As NFSv3 does for a node that died: the file `orphan`, by any name, stays locked. */
int fcntl(int file, int command, ...)
{
    va_list rest;
    va_start(rest, command);
    struct flock *request = va_arg(rest, void *);
    va_end(rest);
    struct stat opened, orphan;
    if ((command != F_OFD_SETLK && command != F_OFD_GETLK) || fstat(file, &opened) != 0 ||
        stat("orphan", &orphan) != 0 || opened.st_ino != orphan.st_ino)
        return HIDDEN(fcntl)(file, command, request);
    request->l_type = F_WRLCK;
    errno = EAGAIN;
    return command == F_OFD_SETLK ? -1 : 0;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
