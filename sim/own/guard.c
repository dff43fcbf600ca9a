/* The guard is a fork of a process with threads, so it calls nothing that allocates or locks. */
#include "sim/own/guard.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

enum { LIFELINE = GUARDED_FILES, NOT_STARTED = 127 };

/* Calls visit for each entry of a folder of /proc that is a number. */
static void each_number_in(const char *path, void (*visit)(int folder, int number))
{
    const int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    _Alignas(struct dirent64) char entries[4096 + sizeof(struct dirent64)];
    for (long size = 0; (size = syscall(SYS_getdents64, folder, entries, 4096)) > 0;)
        for (long at = 0; at < size;) {
            const struct dirent64 *entry = (const void *)(entries + at);
            const long number = strtol(entry->d_name, NULL, 10);
            if (number > 0)
                visit(folder, (int)number);
            at += entry->d_reclen;
        }
    close(folder);
}

static void close_inherited(int folder, int file)
{
    if (file > LIFELINE && file != folder)
        close(file);
}

/* A process's line reads "NUMBER (NAME) STATE PARENT ...". */
static void kill_if_child(int folder, int process)
{
    char text[256] = "";
    snprintf(text, sizeof text, "%d/stat", process);
    const int file = openat(folder, text, O_RDONLY | O_CLOEXEC);
    const ssize_t size = read(file, text, sizeof text - 1);
    close(file);
    text[size > 0 ? size : 0] = '\0';
    const char *name_end = strrchr(text, ')');
    if (name_end && strlen(name_end) > 4 && strtol(name_end + 4, NULL, 10) == getpid())
        kill(process, SIGKILL);
}

static void arrange_files(const guarded_program *program, int lifeline)
{
    int moved[LIFELINE + 1];
    for (int i = 0; i <= LIFELINE; i++)
        moved[i] = fcntl(i < LIFELINE ? program->files[i] : lifeline, F_DUPFD, LIFELINE + 1);
    for (int i = 0; i <= LIFELINE; i++)
        dup2(moved[i], i);
    each_number_in("/proc/self/fd", close_inherited);
}

static _Noreturn void become_program(const guarded_program *program)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL); /* in case the guard itself is killed */
    setpgid(0, 0);
    close(LIFELINE);
    for (int number = 1; number < SIGRTMIN; number++)
        signal(number, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    sigprocmask(SIG_SETMASK, &none, NULL);
    const bool is_there = chdir(program->folder) == 0;
    if (is_there)
        execvpe(program->words[0], program->words, program->environment);
    char text[512];
    snprintf(text, sizeof text, "cannot %s %.400s: %s\n", is_there ? "start" : "enter",
             is_there ? program->words[0] : program->folder, strerror(errno));
    _exit(write(STDERR_FILENO, text, strlen(text)) < 0 ? EXIT_FAILURE : NOT_STARTED);
}

/* Takes the status of each child that has ended. False if no child is left. */
static bool reap(pid_t *program, int *program_status)
{
    int status = 0;
    pid_t ended = 0;
    while ((ended = waitpid(-1, &status, WNOHANG)) > 0)
        if (ended == *program) {
            *program = 0;
            *program_status = status;
        }
    return ended == 0;
}

static _Noreturn void keep_guard(const guarded_program *program, int lifeline)
{
    enum { PAUSE_US = 1000 };
    arrange_files(program, lifeline);
    setsid(); /* Ctrl-C is for us to act on */
    prctl(PR_SET_NAME, "scheme-guard");
    prctl(PR_SET_CHILD_SUBREAPER, 1);
    signal(SIGCHLD, SIG_DFL);
    pid_t running = fork();
    if (running == 0)
        become_program(program);
    const pid_t group = running;
    for (int i = 0; i < GUARDED_FILES; i++)
        close(i);

    sigset_t endings;
    sigemptyset(&endings);
    sigaddset(&endings, SIGCHLD);
    struct pollfd watched[] = {{.fd = LIFELINE, .events = POLLIN},
                               {.fd = signalfd(-1, &endings, SFD_NONBLOCK), .events = POLLIN}};
    int status = W_EXITCODE(NOT_STARTED, 0);
    struct signalfd_siginfo notice;
    while (reap(&running, &status) && running > 0 && !watched[0].revents)
        if (poll(watched, 2, -1) > 0 && read(watched[1].fd, &notice, sizeof notice) < 0)
            continue;
    if (running > 0)
        kill(-group, SIGKILL);
    while (reap(&running, &status)) {
        each_number_in("/proc", kill_if_child);
        usleep(PAUSE_US);
    }
    _exit(write(LIFELINE, &status, sizeof status) < 0);
}

bool guard_start(guard *self, const guarded_program *program, failure *why)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return fail_run(why, "cannot start a process: %s", strerror(errno));
    sigset_t all, before;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    *self = (guard){fork(), ends[0]};
    if (self->process == 0)
        keep_guard(program, ends[1]);
    const bool started =
        self->process > 0 || fail_run(why, "cannot start a process: %s", strerror(errno));
    pthread_sigmask(SIG_SETMASK, &before, NULL);
    close(ends[1]);
    if (!started)
        close(ends[0]);
    return started;
}

int guard_end(guard *self)
{
    int status = SIGKILL;
    shutdown(self->lifeline, SHUT_WR);
    while (read(self->lifeline, &status, sizeof status) < 0 && errno == EINTR)
        continue;
    close(self->lifeline);
    while (waitpid(self->process, NULL, 0) < 0 && errno == EINTR)
        continue;
    *self = (guard){0};
    return status;
}
