#include "sim/own/launch.h"

#include "sim/util/files.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

const char *const LAUNCH_VARIABLES[] = {[OWN_PYTHON] = "WPTSIM_PYTHON",
                                        [OWN_OCTAVE] = "WPTSIM_OCTAVE",
                                        [OWN_MATLAB] = "WPTSIM_MATLAB",
                                        [OWN_COMMAND] = NULL};

#define START_HOST "addpath(getenv('WPTSIM_HOST_FOLDER')); wptsim_host"

static const struct {
    const char *interpreter;
    const char *options[5];
    const char *host, *host_in_package; /* under bindings/, and in pip's package */
} LANGUAGES[OWN_LANGUAGES] = {
    [OWN_PYTHON] = {"python3", {"-B", "-u"}, "python/wptsim/_host.py", "_host.py"},
    [OWN_OCTAVE] = {"octave-cli",
                    {"--quiet", "--no-history", "--eval", START_HOST},
                    "matlab/wptsim_host.m",
                    "matlab/wptsim_host.m"},
    [OWN_MATLAB] = {"matlab",
                    {"-singleCompThread", "-batch", START_HOST},
                    "matlab/wptsim_host.m",
                    "matlab/wptsim_host.m"},
    [OWN_COMMAND] = {"/bin/sh", {"-c"}, NULL, NULL},
};

/* Takes over the string. The list ends with NULL. */
static void append(char ***list, char *text)
{
    size_t count = 0;
    while (*list && (*list)[count])
        count++;
    *list = reallocate(*list, count + 2, sizeof text);
    (*list)[count] = text;
    (*list)[count + 1] = NULL;
}

static void set_variable(child_program *program, const char *name, const char *value)
{
    char *assignment = format_text("%s=%s", name, value);
    for (char **known = program->environment; known && *known; known++)
        if (strncmp(*known, assignment, strlen(name) + 1) == 0) {
            free(*known);
            *known = assignment;
            return;
        }
    append(&program->environment, assignment);
}

/* There is a process for each core already. */
static void copy_environment(child_program *program)
{
    static const char *const THREADS[] = {"OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS",
                                          "MKL_NUM_THREADS"};
    for (char **variable = environ; *variable; variable++)
        append(&program->environment, format_text("%s", *variable));
    for (size_t i = 0; i < COUNT_OF(THREADS); i++)
        if (!secure_getenv(THREADS[i]))
            set_variable(program, THREADS[i], "1");
}

/* A new string, or NULL if there is no such file. */
static char *find_beside(const char *self, const char *folder, const char *name)
{
    char *relative = format_text("%s/%s", folder, name), *path = path_beside(self, relative);
    char *found = realpath(path, NULL);
    free(path);
    free(relative);
    return found;
}

static char *find_host(const char *self, own_language language)
{
    static const char *const FOLDERS[] = {"../share/wptsim", "../bindings", "../../bindings",
                                          "../../../bindings"};
    char *path = find_beside(self, "..", LANGUAGES[language].host_in_package);
    for (size_t i = 0; !path && i < COUNT_OF(FOLDERS); i++)
        path = find_beside(self, FOLDERS[i], LANGUAGES[language].host);
    return path;
}

/* A bundle has its own way to start Python, which also reads WPTSIM_PYTHON. */
static char *choose_interpreter(child_program *program, const char *self, own_language language)
{
    const char *chosen = getenv(LAUNCH_VARIABLES[language]);
    const bool is_chosen = chosen && *chosen;
    if (!is_chosen)
        chosen = LANGUAGES[language].interpreter;
    char *interpreter = strchr(chosen, '/') ? path_absolute(chosen) : format_text("%s", chosen);
    char *launcher = language == OWN_PYTHON ? find_beside(self, "../bin", "wptsim-python") : NULL;
    if (!launcher)
        return interpreter;
    if (is_chosen)
        set_variable(program, LAUNCH_VARIABLES[language], interpreter);
    free(interpreter);
    return launcher;
}

static void append_options(child_program *program, own_language language)
{
    for (const char *const *option = LANGUAGES[language].options; *option; option++)
        append(&program->words, format_text("%s", *option));
}

/* The host learns of the code from the environment, so that no path needs quoting. */
static bool prepare_host(child_program *program, const char *code, own_language language,
                         failure *why)
{
    char *self = realpath("/proc/self/exe", NULL), *host = self ? find_host(self, language) : NULL;
    if (!host) {
        free(self);
        return fail_run(why, "cannot find %s: it belongs in share/wptsim, beside the program's bin",
                        LANGUAGES[language].host);
    }
    char *absolute = path_absolute(code), *host_folder = path_beside(host, ".");
    set_variable(program, "WPTSIM_SCHEME", absolute);
    set_variable(program, "WPTSIM_HOST_FOLDER", host_folder);
    set_variable(program, "WPTSIM", getenv("WPTSIM_LAUNCHER") ? getenv("WPTSIM_LAUNCHER") : self);
    append(&program->words, choose_interpreter(program, self, language));
    append_options(program, language);
    if (language == OWN_PYTHON)
        append(&program->words, format_text("%s", host));
    free(host_folder);
    free(absolute);
    free(host);
    free(self);
    return true;
}

bool launch_prepare(child_program *program, const own_scheme *scheme, failure *why)
{
    const own_language language = own_scheme_language(scheme);
    *program = (child_program){.folder = scheme->folder, .is_host = language != OWN_COMMAND};
    copy_environment(program);
    if (program->is_host)
        return prepare_host(program, scheme->code[language], language, why);
    append(&program->words, format_text("%s", LANGUAGES[language].interpreter));
    append_options(program, language);
    append(&program->words, format_text("%s", scheme->code[language]));
    return true;
}

static void free_list(char **list)
{
    for (char **text = list; text && *text; text++)
        free(*text);
    free(list);
}

void launch_free(child_program *program)
{
    free_list(program->words);
    free_list(program->environment);
}
