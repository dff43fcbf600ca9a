#include "sim/input/channels/channel_format.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MAT_HEADER_BYTES = 128, FIRST_HDF5_OFFSET = 512 };

typedef bool file_reader(const char *path, size_t file_bytes, channel_spool *spool, failure *why);

/* What a child process leaves for its parent. */
typedef struct {
    channel_spool spool;
    failure why;
    bool done;
    bool returned;
} outcome;

static bool flush_entries(const channel_spool *spool, failure *why)
{
    if (fflush(spool->entries) == 0 && !ferror(spool->entries))
        return true;
    return fail_run(why, "cannot write a working copy in the temporary folder (TMPDIR): %s",
                    strerror(errno));
}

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
                                   2 * (size_t)ARRAY_MAX_ENTRIES_PER_BYTE * file_bytes);
    dup2(open("/dev/null", O_WRONLY), STDERR_FILENO);
    setenv("HDF5_USE_FILE_LOCKING", "FALSE", true); /* for matio: locks fail on NFS and Lustre */
}

/* matio and HDF5 trust their input: on a damaged file they may crash, loop or ask for any amount of
 * memory. In a child process that costs a message, and this process's HDF5 stays untouched. */
static bool read_in_child(file_reader *reader, const char *path, size_t file_bytes,
                          channel_spool *spool, failure *why)
{
    outcome *shared =
        mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return fail_run(why, "out of memory");
    shared->spool = *spool;
    const pid_t child = fork();
    if (child == 0) {
        confine(file_bytes);
        shared->done = reader(path, file_bytes, &shared->spool, &shared->why) &&
                       flush_entries(spool, &shared->why);
        shared->returned = true;
        _exit(0);
    }
    int status = 0;
    while (child > 0 && waitpid(child, &status, 0) < 0 && errno == EINTR)
        continue;
    const int signal_number = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    const bool done = shared->done;
    if (child < 0)
        failure_set(why, EXIT_FAILED, "cannot start a process to read it: %s", strerror(errno));
    else if (signal_number == SIGKILL || signal_number == SIGTERM || signal_number == SIGXFSZ)
        failure_set(why, EXIT_FAILED, "reading was stopped: %s", strsignal(signal_number));
    else if (!shared->returned)
        failure_set(why, EXIT_BAD_INPUT, "is damaged: the library for its format gave up on it");
    else if (!done)
        *why = shared->why;
    *spool = shared->spool;
    munmap(shared, sizeof *shared);
    return done;
}

static bool has_bytes(FILE *stream, size_t offset, const char *bytes, size_t count)
{
    char found[32];
    return pread(fileno(stream), found, count, (off_t)offset) == (ssize_t)count &&
           memcmp(found, bytes, count) == 0;
}

/* The header ends with a version, 0x0100 or 0x0200, and the writer's byte order. */
static bool is_mat(FILE *stream)
{
    static const char ENDINGS[][5] = {"\0\1IM", "\0\2IM", "\1\0MI", "\2\0MI"};
    for (size_t i = 0; i < sizeof ENDINGS / sizeof *ENDINGS; i++)
        if (has_bytes(stream, MAT_HEADER_BYTES - 4, ENDINGS[i], 4))
            return true;
    return false;
}

/* The signature stands at 0, 512, 1024, 2048 and so on. */
static bool is_hdf5(FILE *stream, size_t file_bytes)
{
    for (size_t at = 0; at < file_bytes; at = at ? 2 * at : FIRST_HDF5_OFFSET)
        if (has_bytes(stream, at, "\211HDF", 4))
            return true;
    return false;
}

/* Sets `recognized` unless the file can only be text. */
static bool read_binary(const char *path, FILE *stream, size_t file_bytes, channel_spool *spool,
                        bool *recognized, failure *why)
{
    *recognized = true;
    if (has_bytes(stream, 0, "\223NUMPY", 6)) {
        note_list(&spool->layout, "NumPy");
        return read_npy_channels(stream, file_bytes, spool, why);
    }
    if (is_mat(stream))
        return read_in_child(read_mat_channels, path, file_bytes, spool, why);
    if (is_hdf5(stream, file_bytes))
        return read_in_child(read_hdf5_channels, path, file_bytes, spool, why);
    if (has_bytes(stream, 0, "MATLAB 5.0 MAT", 14) || has_bytes(stream, 0, "MATLAB 7.3 MAT", 14))
        return fail_input(why, "is a truncated or damaged MATLAB file");
    if (has_bytes(stream, 0, "PK\3\4", 4))
        return fail_input(why, "is a zip archive, as .npz and .xlsx files are; save one array with "
                               "numpy.save, or the sheet as CSV");
    *recognized = false;
    return false;
}

bool read_channels(const char *path, channel_spool *spool, failure *why)
{
    bool recognized = false, done = false;
    struct stat about;
    const bool regular = stat(path, &about) == 0 && S_ISREG(about.st_mode);
    FILE *stream = regular ? fopen(path, "rb") : NULL; /* a pipe can be opened only once */
    if (stream) {
        done = read_binary(path, stream, (size_t)about.st_size, spool, &recognized, why);
        fclose(stream);
    }
    if (!recognized) {
        text_lines text;
        if (!text_read(path, &text, why)) {
            if (stream)
                failure_append(
                    why, "\nChannels may be text, MATLAB .mat (v5 to v7.3), NumPy .npy or HDF5.");
            return false;
        }
        note_list(&spool->layout, "text");
        done = read_text_channels(&text, spool, why);
        text_free(&text);
    }
    done = done && flush_entries(spool, why);
    if (!done)
        failure_prefix(why, "%s", path);
    return done;
}
