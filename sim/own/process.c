#include "sim/own/process.h"

#include "sim/own/code_hash.h"
#include "sim/own/launch.h"
#include "sim/util/clock.h"
#include "sim/util/memory.h"
#include "sim/util/stop.h"

#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* How long a wait goes without a look at the request to stop. */
static const double GLANCE_S = 0.05;

/* A host says this when it has loaded the user's code, and only then does the timeout begin. */
static const char READY[] = "ready";
static const double START_ALLOWANCE_S = 120;

static bool is_stopped(const own_request *request)
{
    return request->should_stop(request->stop_context);
}

/* A batch system signals all processes of a job, and ours may not be the first. */
static void await_stop(const own_request *request, int status)
{
    enum { SHELL_SIGNALS = 128 };
    const int number = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status) - SHELL_SIGNALS;
    const bool is_request = number == SIGTERM || number == SIGINT || number == SIGHUP ||
                            number == SIGUSR1 || number == SIGUSR2;
    const double until = clock_seconds() + (is_request ? 1 : GLANCE_S);
    while (!is_stopped(request) && clock_seconds() < until)
        usleep(5000);
}

static int kill_child(own_process *self, own_answer *answer)
{
    const char *prints = child_prints(self->running);
    if (!answer->detail && prints[0])
        answer->detail = format_text("%s", prints);
    self->unread_bytes = child_unread_bytes(self->running);
    const int status = child_end(self->running, 0);
    self->running = NULL;
    return status;
}

static char *last_line_of(const char *text)
{
    size_t end = text ? strlen(text) : 0;
    while (end > 0 && (unsigned char)text[end - 1] <= ' ')
        end--;
    size_t start = end;
    while (start > 0 && text[start - 1] != '\n')
        start--;
    return end ? format_text("; it last printed: %.*s", (int)(end - start), text + start)
               : format_text("%s", "");
}

static void report_death(own_process *self, const own_request *request, own_answer *answer)
{
    const int status = kill_child(self, answer);
    char *last = last_line_of(answer->detail);
    if (WIFSIGNALED(status))
        answer_fail(answer, "the process died of signal %d (%s)%s", WTERMSIG(status),
                    strsignal(WTERMSIG(status)), last);
    else
        answer_fail(answer, "the process ended with status %d%s", WEXITSTATUS(status), last);
    free(last);
    await_stop(request, status);
}

/* The usual cause is an answer that waits in the command's own buffer. */
static void hint_at_flushing(const own_process *self, double waited_s)
{
    enum { PATIENCE_S = 20 };
    static atomic_flag is_said = ATOMIC_FLAG_INIT;
    if (self->scheme->code[OWN_COMMAND] && !self->has_answered && waited_s > PATIENCE_S &&
        !atomic_flag_test_and_set(&is_said))
        fprintf(stderr,
                "note: %s has not answered in %d s. A command must write each answer as one line "
                "of JSON, and flush it\n",
                self->scheme->name, PATIENCE_S);
}

static bool take_line(own_process *self, const char *line, size_t antennas, own_answer *answer)
{
    const char *start = answer_read(line, antennas, answer);
    if (start != line) {
        child_print(self->running, line, start ? (size_t)(start - line) : strlen(line));
        child_print(self->running, "\n", 1);
    }
    return start != NULL;
}

/* Ends with an answer, or at a stop. */
static void await_answer(own_process *self, const own_request *request, bool is_loading,
                         own_answer *answer)
{
    const double timeout_s = self->scheme->timeout_s;
    for (double start = clock_seconds(); !is_stopped(request);) {
        char *line = NULL;
        const child_event event = child_next_line(self->running, GLANCE_S, &line);
        answer->seconds = clock_seconds() - start;
        if (event == CHILD_LINE && is_loading && strcmp(line, READY) == 0) {
            is_loading = false;
            answer->loading_s = answer->seconds;
            start = clock_seconds();
        } else if (event == CHILD_LINE && take_line(self, line, request->antennas, answer)) {
            return;
        } else if (event == CHILD_ENDED) {
            report_death(self, request, answer);
            return;
        } else if (event == CHILD_FLOODED) {
            answer_fail(answer, "it wrote a line of more than 256 MiB");
            kill_child(self, answer);
            return;
        } else if (timeout_s > 0 &&
                   answer->seconds > timeout_s + (is_loading ? START_ALLOWANCE_S : 0)) {
            answer_fail(answer, "it gave no answer within the timeout of %g s", timeout_s);
            kill_child(self, answer);
            return;
        }
        hint_at_flushing(self, answer->seconds);
    }
}

/* A process that has ended since its last answer has cost no draw. One that has answered again
 * would be out of step from now on. */
static bool is_idle(own_process *self, size_t antennas)
{
    enum { MOST_LINES = 100000 };
    own_answer extra = {0};
    char *line = NULL;
    child_event event = CHILD_LINE;
    bool has_extra = false;
    for (size_t i = 0; i < MOST_LINES && event == CHILD_LINE && !has_extra; i++) {
        event = child_next_line(self->running, 0, &line);
        has_extra = event == CHILD_LINE && take_line(self, line, antennas, &extra);
    }
    answer_free(&extra);
    return !has_extra && (event == CHILD_SILENT || event == CHILD_LINE);
}

bool process_serves(const own_process *self, const own_scheme *scheme)
{
    const own_language language = own_scheme_language(scheme);
    return self->scheme && own_scheme_is_same(self->scheme, scheme) &&
           self->scheme->code[language] &&
           strcmp(self->scheme->code[language], scheme->code[language]) == 0 &&
           strcmp(self->scheme->folder, scheme->folder) == 0;
}

static bool start(own_process *self, bool quiet, failure *why)
{
    child_program program;
    if (launch_prepare(&program, self->scheme, why))
        self->running = child_start(&program, quiet, why);
    launch_free(&program);
    self->has_answered = false;
    return self->running != NULL;
}

/* A new process has read the file anew. */
static bool check_unedited(const own_scheme *scheme, failure *why)
{
    uint64_t hash = 0;
    if (code_hash(scheme, &hash, why) && hash == scheme->hash)
        return true;
    failure_set(why, EXIT_BAD_INPUT,
                "the code of %s was edited during the run. To go on, undo the edit", scheme->name);
    own_scheme_advise_redo(scheme->name, why);
    if (scheme->code[OWN_COMMAND])
        failure_append(why,
                       ". Every file that is a word of the command counts as its code, so name "
                       "a file that it writes as in --log=FILE, or after '>'");
    return false;
}

static bool exchange(own_process *self, const own_request *request, own_answer *answer,
                     failure *why)
{
    const bool is_new = !self->running, is_host = !self->scheme->code[OWN_COMMAND];
    if (is_new && !start(self, request->quiet, why))
        return false;
    /* Octave's fgetl waits for the character after a line's end. */
    char *text = format_text(is_host ? "%s\n\n" : "%s\n", request->problem);
    child_send(self->running, text);
    self->unread_bytes = 0;
    await_answer(self, request, is_new && is_host, answer);
    const bool is_whole = answer->schedule.slots > 0 || (answer->reason && !is_stopped(request));
    if (self->running && (!is_whole || child_unread_bytes(self->running) > 1))
        kill_child(self, answer);
    free(text);
    self->has_answered = self->running != NULL;
    if (!is_whole)
        failure_set(why, EXIT_RESUMABLE, "stopped during %s", self->scheme->name);
    return is_whole && (!is_new || check_unedited(self->scheme, why));
}

bool process_ask(own_process *self, const own_request *request, own_answer *answer, failure *why)
{
    const own_scheme *scheme = request->scheme;
    *answer = (own_answer){0};
    if (scheme->is_kept)
        return fail_input(why, "%s is known only from a result, and is not started", scheme->name);
    if (self->running && !(process_serves(self, scheme) && is_idle(self, request->antennas)))
        process_end(self);
    self->scheme = scheme;
    const bool was_running = self->running != NULL;
    if (!exchange(self, request, answer, why))
        return false;
    if (!was_running || self->unread_bytes <= strlen(request->problem))
        return true;
    /* It never took this problem, so what it did belongs to the one before. */
    answer_free(answer);
    return exchange(self, request, answer, why);
}

void process_end(own_process *self)
{
    enum { GRACE_S = 1 }; /* to close its own files */
    if (self->running)
        child_end(self->running, stop_requested() ? 0 : GRACE_S);
    self->running = NULL;
}
