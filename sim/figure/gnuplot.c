#include "sim/figure/gnuplot.h"

#include "sim/util/memory.h"
#include "sim/util/output.h"
#include "sim/util/utf8.h"

#include <ctype.h>
#include <errno.h>
#include <limits.h>
#include <math.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

/* Everything passes through files in memory. So no name of the user's reaches gnuplot, nothing is
 * left behind, and the one write to disk is ours: gnuplot exits with 0 when its own write fails. */
struct gnuplot {
    FILE *commands;
    FILE *figure;
    FILE *messages;
    size_t table_count;
    FILE **tables;
};

typedef struct {
    const char *extension;
    const char *ending; /* near the end of a complete file */
} figure_format;

static const figure_format FORMATS[] = {
    {"pdf", "%%EOF"}, {"png", "IEND"}, {"svg", "</svg>"}, {"eps", "%%EOF"}};

static const figure_format *format_of(const char *path)
{
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; dot && i < COUNT_OF(FORMATS); i++)
        if (strcasecmp(dot + 1, FORMATS[i].extension) == 0)
            return &FORMATS[i];
    return NULL;
}

bool gnuplot_can_write(const char *path)
{
    return format_of(path) != NULL;
}

bool gnuplot_check_output(const char *path, failure *why)
{
    if (!format_of(path))
        return fail_input(why, "%s: a figure's name must end in .pdf, .png, .svg or .eps", path);
    return output_prepare(path, why);
}

static FILE *open_memory_file(void)
{
    const int descriptor = memfd_create("wptsim", 0);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (!file) {
        perror("wptsim: cannot make a file in memory");
        _Exit(EXIT_FAILED);
    }
    return file;
}

gnuplot *gnuplot_create(void)
{
    gnuplot *plot = allocate(1, sizeof *plot);
    plot->commands = open_memory_file();
    plot->figure = open_memory_file();
    plot->messages = open_memory_file();
    return plot;
}

void gnuplot_destroy(gnuplot *plot)
{
    for (size_t i = 0; i < plot->table_count; i++)
        fclose(plot->tables[i]);
    fclose(plot->commands);
    fclose(plot->figure);
    fclose(plot->messages);
    free(plot->tables);
    free(plot);
}

/* gnuplot undoes octal escapes only after it has looked for quotes, backquotes and macros. Before
 * version 6.0.5 it takes a fourth digit after a leading 0, so no plain digit may follow one. */
void gnuplot_print_text(FILE *commands, const char *name, const char *text)
{
    char *clean = utf8_clean(text);
    fprintf(commands, "%s = \"", name);
    for (const unsigned char *byte = (const unsigned char *)clean; *byte; byte++)
        fprintf(commands, "\\%03o", *byte);
    fputs("\"\n", commands);
    free(clean);
}

FILE *gnuplot_commands(gnuplot *plot)
{
    return plot->commands;
}

void gnuplot_set_text(gnuplot *plot, const char *name, const char *text)
{
    gnuplot_print_text(plot->commands, name, text);
}

void gnuplot_set_number(gnuplot *plot, const char *name, double value)
{
    if (isfinite(value))
        fprintf(plot->commands, "%s = %.17e\n", name, value);
    else
        fprintf(plot->commands, "%s = NaN\n", name);
}

FILE *gnuplot_table(gnuplot *plot, const char *name)
{
    FILE *table = open_memory_file();
    plot->tables = reallocate(plot->tables, plot->table_count + 1, sizeof(FILE *));
    plot->tables[plot->table_count++] = table;
    fprintf(plot->commands, "%s = '/dev/fd/%d'\n", name, fileno(table));
    return table;
}

static char *script_in(const char *folder, const char *subfolder, const char *script)
{
    char *candidate = format_text("%s/%s/%s", folder, subfolder, script);
    char *path = realpath(candidate, NULL);
    free(candidate);
    return path;
}

static char *find_script(const char *script)
{
    static const char *const FROM_PROGRAM[] = {"../share/wptsim/plots", "../plots", "../../plots",
                                               "../../../plots"};
    const char *chosen = getenv("WPTSIM_PLOTS");
    if (chosen && *chosen)
        return script_in(chosen, ".", script);
    char folder[PATH_MAX];
    if (!realpath("/proc/self/exe", folder))
        return NULL;
    *strrchr(folder, '/') = '\0';
    char *path = NULL;
    for (size_t i = 0; !path && i < COUNT_OF(FROM_PROGRAM); i++)
        path = script_in(folder, FROM_PROGRAM[i], script);
    return path;
}

/* The whole file, with a NUL after it. */
static char *contents_of(FILE *file, size_t *size)
{
    const off_t end = lseek(fileno(file), 0, SEEK_END);
    char *bytes = allocate(end > 0 ? (size_t)end + 1 : 1, 1);
    const ssize_t count = end > 0 ? pread(fileno(file), bytes, (size_t)end, 0) : 0;
    *size = count > 0 ? (size_t)count : 0;
    return bytes;
}

static bool flush_inputs(const gnuplot *plot)
{
    bool flushed = fflush(plot->commands) == 0 && fseek(plot->commands, 0, SEEK_SET) == 0;
    for (size_t i = 0; i < plot->table_count; i++)
        flushed = flushed && fflush(plot->tables[i]) == 0 && !ferror(plot->tables[i]);
    return flushed;
}

static bool report_messages(const gnuplot *plot, const char *script, failure *why)
{
    size_t size = 0;
    char *messages = contents_of(plot->messages, &size);
    while (size > 0 && isspace((unsigned char)messages[size - 1]))
        messages[--size] = '\0';
    const size_t room = sizeof why->message / 2; /* the cause comes last */
    failure_set(why, EXIT_FAILED, "gnuplot could not run %s\n%s", script,
                messages + (size > room ? size - room : 0));
    const char *chosen = getenv("WPTSIM_PLOTS");
    if (chosen && *chosen)
        failure_append(why, "\nWPTSIM_PLOTS chose that script. If it comes from another release, "
                            "repeat your edits in a copy of this one's");
    free(messages);
    return false;
}

static bool run_gnuplot(const gnuplot *plot, char *script, failure *why)
{
    if (!flush_inputs(plot))
        return fail_run(why, "cannot write the data for gnuplot: %s", strerror(errno));
    posix_spawn_file_actions_t streams;
    posix_spawn_file_actions_init(&streams);
    posix_spawn_file_actions_adddup2(&streams, fileno(plot->commands), STDIN_FILENO);
    posix_spawn_file_actions_adddup2(&streams, fileno(plot->figure), STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&streams, fileno(plot->messages), STDERR_FILENO);
    char *const words[] = {"gnuplot", "--default-settings", "/dev/fd/0", script, NULL};
    pid_t child = 0;
    const int error = posix_spawnp(&child, words[0], &streams, NULL, words, environ);
    posix_spawn_file_actions_destroy(&streams);
    if (error)
        return fail_run(why, "cannot start gnuplot (Debian's gnuplot-nox): %s", strerror(error));
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    return status == 0 || report_messages(plot, script, why);
}

static bool save_figure(const gnuplot *plot, const char *path, failure *why)
{
    enum { TAIL_BYTES = 32 };
    const char *ending = format_of(path)->ending;
    size_t size = 0;
    char *bytes = contents_of(plot->figure, &size);
    const bool whole =
        size >= TAIL_BYTES && memmem(bytes + size - TAIL_BYTES, TAIL_BYTES, ending, strlen(ending));
    const bool saved = whole ? output_replace(path, bytes, size, why)
                             : fail_run(why, "cannot write %s: gnuplot did not finish it", path);
    free(bytes);
    return saved;
}

bool gnuplot_draw(gnuplot *plot, const char *script, const char *path, failure *why)
{
    if (!gnuplot_check_output(path, why))
        return false;
    char *script_path = find_script(script);
    if (!script_path)
        return fail_run(why, "cannot find the script %s; set WPTSIM_PLOTS to its folder", script);
    gnuplot_set_text(plot, "format", format_of(path)->extension);
    const bool drawn = run_gnuplot(plot, script_path, why) && save_figure(plot, path, why);
    free(script_path);
    return drawn;
}
