#include "sim/cli/command.h"
#include "sim/run/threads.h"
#include "solvers/wptsim.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

extern const command RUN_COMMAND;
extern const command SOLVE_COMMAND;
extern const command PROBLEMS_COMMAND;
extern const command ADD_COMMAND;
extern const command REMOVE_COMMAND;
extern const command SUMMARY_COMMAND;
extern const command PLOT_COMMAND;
extern const command CLAIMS_COMMAND;
extern const command VERIFY_COMMAND;
extern const command STATUS_COMMAND;
extern const command MERGE_COMMAND;
extern const command SUBMIT_COMMAND;
extern const command FIT_COMMAND;
extern const command KEYS_COMMAND;

static const command *const COMMANDS[] = {
    &RUN_COMMAND,     &SOLVE_COMMAND,  &PROBLEMS_COMMAND, &ADD_COMMAND,    &REMOVE_COMMAND,
    &SUMMARY_COMMAND, &PLOT_COMMAND,   &CLAIMS_COMMAND,   &VERIFY_COMMAND, &STATUS_COMMAND,
    &MERGE_COMMAND,   &SUBMIT_COMMAND, &FIT_COMMAND,      &KEYS_COMMAND,   NULL,
};

/* OpenBLAS reads this variable as it is loaded, before any code of ours could set it, and would
 * start a thread for each core that we never use. Under a limit on processes or memory, that kills
 * or hangs the program. So it gets its answer from here. */
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): libc's is reserved
__attribute__((visibility("default"))) char *getenv(const char *name)
{
    static char one[] = "1";
    return strcmp(name, "OPENBLAS_NUM_THREADS") == 0 ? one : secure_getenv(name);
}

static void print_overview(FILE *stream)
{
    fputs("usage: wptsim COMMAND [ARGUMENTS]\n\n"
          "Simulates energy beamforming to receivers with non-linear harvesters.\n\nCommands:\n",
          stream);
    for (const command *const *row = COMMANDS; *row; row++)
        fprintf(stream, "  %-8s %s\n", (*row)->name, (*row)->summary);
    fputs("\n'wptsim COMMAND --help' gives a command's options and an example.\n"
          "Exit status: 0 done, 1 failed, 2 bad usage or input, 75 stopped early and resumable.\n",
          stream);
}

/* On NFS an open part is lost when the run, on another node, joins it with others. */
static bool execute_until_fresh(const command *spec, const arguments *given, failure *why)
{
    enum { ATTEMPTS = 8, PAUSE_US = 100000 };
    for (unsigned attempt = 1; !spec->execute(given, why); attempt++) {
        if (!spec->may_start_over || !why->is_stale || attempt == ATTEMPTS)
            return false;
        usleep(attempt * PAUSE_US);
        errno = 0;
    }
    return true;
}

static bool execute(const command *spec, int count, char **words, failure *why)
{
    arguments given;
    bool done = arguments_parse(spec, count, words, &given, why);
    if (done && option_value(&given, "help"))
        command_print_help(spec);
    else if (done)
        done = threads_allow_one(why) && execute_until_fresh(spec, &given, why);
    arguments_free(&given);
    return done;
}

static bool dispatch(int count, char **words, failure *why)
{
    const char *name = words[0];
    if (strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0 || strcmp(name, "help") == 0) {
        print_overview(stdout);
        return true;
    }
    if (strcmp(name, "--version") == 0) {
        puts("wptsim " WPT_VERSION);
        return true;
    }
    for (const command *const *row = COMMANDS; *row; row++)
        if (strcmp(name, (*row)->name) == 0)
            return execute(*row, count, words, why);
    return fail_input(why, "unknown command '%s'; 'wptsim --help' lists the commands", name);
}

int main(int argc, char **argv)
{
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_BAD_INPUT;
    }
    failure why = {.status = EXIT_FAILED, .message = "failed"};
    bool done = dispatch(argc - 1, argv + 1, &why);
    if ((fflush(stdout) != 0 || ferror(stdout)) && done)
        done = fail_run(&why, "cannot write the output: %s", strerror(errno));
    if (done)
        return EXIT_DONE;
    fprintf(stderr, "wptsim: %s\n", why.message);
    return (int)why.status;
}
