#include "sim/own/child.h"

#include "sim/util/clock.h"
#include "sim/util/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { READ_END, WRITE_END };
enum { PIECE_BYTES = 1 << 16, KEPT_PRINT_BYTES = 1200, LONGEST_LINE = 1 << 28 };

struct child {
    guard keeper;
    /* Both ends of each pipe stay open here, so a write raises no signal and a read meets no end.
     */
    int requests[2], answers[2], prints[2];
    bool quiet;
    const char *unsent;
    size_t unsent_bytes;
    char *received;
    size_t received_bytes, searched_bytes, taken_bytes, room;
    char printed[KEPT_PRINT_BYTES + 1];
};

static void close_pipes(child *self)
{
    for (size_t end = 0; end < 2; end++) {
        close(self->requests[end]);
        close(self->answers[end]);
        close(self->prints[end]);
    }
}

static bool open_pipe(int ends[2], size_t our_end)
{
    return pipe2(ends, O_CLOEXEC) == 0 && fcntl(ends[our_end], F_SETFL, O_NONBLOCK) == 0;
}

child *child_start(const child_program *program, bool quiet, failure *why)
{
    child *self = allocate(1, sizeof *self);
    *self = (child){.requests = {-1, -1}, .answers = {-1, -1}, .prints = {-1, -1}, .quiet = quiet};
    const int nothing = open("/dev/null", O_RDWR | O_CLOEXEC);
    bool started = (nothing >= 0 && open_pipe(self->requests, WRITE_END) &&
                    open_pipe(self->answers, READ_END) && open_pipe(self->prints, READ_END)) ||
                   fail_run(why, "cannot start a process: %s", strerror(errno));
    const int in = self->requests[READ_END], out = self->answers[WRITE_END];
    const int prints = self->prints[WRITE_END];
    guarded_program guarded = {
        program->words, program->environment, program->folder, {in, out, prints, nothing, nothing}};
    if (program->is_host)
        memcpy(guarded.files, (int[]){nothing, prints, prints, in, out}, sizeof guarded.files);
    started = started && guard_start(&self->keeper, &guarded, why);
    close(nothing);
    if (started)
        return self;
    close_pipes(self);
    free(self);
    return NULL;
}

void child_send(child *self, const char *text)
{
    self->unsent = text;
    self->unsent_bytes = strlen(text);
    self->printed[0] = '\0';
}

size_t child_unread_bytes(const child *self)
{
    int in_pipe = 0;
    ioctl(self->requests[READ_END], FIONREAD, &in_pipe);
    return self->unsent_bytes + (size_t)in_pipe;
}

void child_print(child *self, const char *text, size_t size)
{
    if (!self->quiet)
        fwrite(text, 1, size, stderr);
    const size_t added = size < KEPT_PRINT_BYTES ? size : KEPT_PRINT_BYTES;
    const size_t length = strlen(self->printed);
    const size_t kept = length + added <= KEPT_PRINT_BYTES ? length : KEPT_PRINT_BYTES - added;
    memmove(self->printed, self->printed + length - kept, kept);
    memcpy(self->printed + kept, text + size - added, added);
    for (size_t i = kept; i < kept + added; i++)
        if (self->printed[i] == '\0')
            self->printed[i] = ' ';
    self->printed[kept + added] = '\0';
}

const char *child_prints(const child *self)
{
    return self->printed;
}

static void send_more(child *self)
{
    const ssize_t count = write(self->requests[WRITE_END], self->unsent, self->unsent_bytes);
    if (count > 0) {
        self->unsent += count;
        self->unsent_bytes -= (size_t)count;
    }
}

static void receive_prints(child *self)
{
    char text[PIECE_BYTES];
    const ssize_t count = read(self->prints[READ_END], text, sizeof text);
    if (count > 0)
        child_print(self, text, (size_t)count);
}

static void receive_answers(child *self)
{
    if (self->taken_bytes > 0) {
        self->received_bytes -= self->taken_bytes;
        self->searched_bytes -= self->taken_bytes;
        memmove(self->received, self->received + self->taken_bytes, self->received_bytes);
        self->taken_bytes = 0;
    }
    if (self->room < self->received_bytes + PIECE_BYTES) {
        self->room = 2 * self->received_bytes + PIECE_BYTES;
        self->received = reallocate(self->received, self->room, 1);
    }
    char *end = self->received + self->received_bytes;
    const ssize_t count = read(self->answers[READ_END], end, PIECE_BYTES);
    for (ssize_t i = 0; i < count; i++)
        if (end[i] == '\0')
            end[i] = ' ';
    self->received_bytes += count > 0 ? (size_t)count : 0;
}

static char *take_line(child *self)
{
    const size_t unsearched = self->received_bytes - self->searched_bytes;
    char *end = unsearched ? memchr(self->received + self->searched_bytes, '\n', unsearched) : NULL;
    self->searched_bytes = self->received_bytes;
    if (!end)
        return NULL;
    char *line = self->received + self->taken_bytes;
    *end = '\0';
    self->taken_bytes = self->searched_bytes = (size_t)(end + 1 - self->received);
    return line;
}

child_event child_next_line(child *self, double seconds, char **line)
{
    enum { ANSWERS, PRINTS, REQUESTS, LIFELINE, WATCHED };
    const double until = clock_seconds() + seconds;
    for (bool is_late = false; !(*line = take_line(self)); is_late = clock_seconds() >= until) {
        if (is_late)
            return CHILD_SILENT;
        if (self->received_bytes - self->taken_bytes > LONGEST_LINE)
            return CHILD_FLOODED;
        struct pollfd watched[WATCHED] = {
            [ANSWERS] = {.fd = self->answers[READ_END], .events = POLLIN},
            [PRINTS] = {.fd = self->prints[READ_END], .events = POLLIN},
            [REQUESTS] = {.fd = self->unsent_bytes ? self->requests[WRITE_END] : -1,
                          .events = POLLOUT},
            [LIFELINE] = {.fd = self->keeper.lifeline, .events = POLLIN}};
        const double left_ms = 1e3 * (until - clock_seconds());
        poll(watched, WATCHED, left_ms > 0 ? (int)left_ms + 1 : 0);
        if (watched[REQUESTS].revents)
            send_more(self);
        if (watched[PRINTS].revents)
            receive_prints(self);
        if (watched[ANSWERS].revents)
            receive_answers(self);
        if (watched[LIFELINE].revents && !watched[ANSWERS].revents && !watched[PRINTS].revents)
            return CHILD_ENDED;
    }
    return CHILD_LINE;
}

int child_end(child *self, double seconds)
{
    close(self->requests[WRITE_END]);
    self->requests[WRITE_END] = -1;
    self->unsent_bytes = 0;
    const double until = clock_seconds() + seconds;
    char *line = NULL;
    while (clock_seconds() < until &&
           child_next_line(self, until - clock_seconds(), &line) == CHILD_LINE)
        continue;
    const int status = guard_end(&self->keeper);
    close_pipes(self);
    free(self->received);
    free(self);
    return status;
}
