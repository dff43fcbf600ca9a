#include "sim/util/output.h"

#include "sim/util/memory.h"

#include <errno.h>
#include <libgen.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

bool output_prepare(const char *path, failure *why)
{
    struct stat existing;
    if (stat(path, &existing) == 0 && !S_ISREG(existing.st_mode))
        return fail_input(why, "cannot write %s: it is not an ordinary file", path);
    char *copy = format_text("%s", path);
    int refusal = 0; /* why the first missing folder could not be made */
    for (char *slash = copy; *slash && (slash = strchr(slash + 1, '/'));) {
        *slash = '\0';
        if (access(copy, F_OK) != 0 && mkdir(copy, 0777) != 0 && !refusal)
            refusal = errno;
        *slash = '/';
    }
    const bool writable =
        access(dirname(copy), W_OK | X_OK) == 0 ||
        fail_input(why, "cannot write %s: %s", path, strerror(refusal ? refusal : errno));
    free(copy);
    return writable;
}

bool output_check_ending(const char *path, const char *ending, failure *why)
{
    const char *dot = path ? strrchr(path, '.') : ending;
    return (dot && strcasecmp(dot, ending) == 0) ||
           fail_input(why, "%s: this file's name must end in %s", path, ending);
}

static bool write_file(const char *path, const char *bytes, size_t size)
{
    FILE *file = fopen(path, "wb");
    if (!file)
        return false;
    const bool written = fwrite(bytes, 1, size, file) == size;
    return fclose(file) == 0 && written;
}

bool output_replace(const char *path, const char *bytes, size_t size, failure *why)
{
    signal(SIGXFSZ, SIG_IGN); /* a file size limit becomes an error of write() */
    char *temporary = format_text("%s.%ld.tmp", path, (long)getpid());
    const bool replaced = (write_file(temporary, bytes, size) && rename(temporary, path) == 0) ||
                          fail_run(why, "cannot write %s: %s", path, strerror(errno));
    if (!replaced)
        unlink(temporary);
    free(temporary);
    return replaced;
}
