#include "sim/util/files.h"

#include "sim/util/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

char *path_beside(const char *file, const char *path)
{
    const char *slash = file && path[0] != '/' ? strrchr(file, '/') : NULL;
    return format_text("%.*s%s", slash ? (int)(slash + 1 - file) : 0, slash ? file : "", path);
}

char *path_absolute(const char *path)
{
    char *folder = path[0] == '/' ? NULL : getcwd(NULL, 0);
    char *absolute = format_text("%s%s%s", folder ? folder : "", folder ? "/" : "", path);
    free(folder);
    return absolute;
}

bool path_ends_with(const char *path, const char *ending)
{
    const size_t length = strlen(path), tail = strlen(ending);
    return length > tail && strcmp(path + length - tail, ending) == 0;
}

/* EINVAL: the file system has no such flush. */
static bool flush_to_disk(const char *path)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    const bool flushed = fsync(file) == 0 || errno == EINVAL;
    return close(file) == 0 && flushed;
}

bool file_publish(const char *temporary, const char *path, failure *why)
{
    struct stat old;
    if (stat(path, &old) == 0)
        chmod(temporary, old.st_mode & 0777);
    char *folder = path_beside(path, ".");
    const bool done =
        (flush_to_disk(temporary) && rename(temporary, path) == 0 && flush_to_disk(folder)) ||
        fail_run(why, "cannot write %s: %s", path, strerror(errno));
    free(folder);
    return done;
}

FILE *file_open_temporary(failure *why)
{
    const char *folder = getenv("TMPDIR");
    char *path = format_text("%s/wptsim-XXXXXX", folder && *folder ? folder : "/tmp");
    const int descriptor = mkostemp(path, O_CLOEXEC);
    FILE *stream = descriptor < 0 ? NULL : fdopen(descriptor, "w+b");
    if (stream)
        unlink(path);
    else
        failure_set(why, EXIT_FAILED, "cannot create %s (see TMPDIR): %s", path, strerror(errno));
    free(path);
    return stream;
}
