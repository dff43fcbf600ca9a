/* Which reader a file needs. */
#include "sim/input/channels/array.h"

#include "sim/util/isolate.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAT_HEADER_BYTES = 128, FIRST_HDF5_OFFSET = 512 };

typedef bool file_reader(const char *path, size_t file_bytes, channel_spool *spool, failure *why);

typedef struct {
    file_reader *reader;
    const char *path;
    size_t file_bytes;
    channel_spool spool;
} reading;

static bool flush_entries(const channel_spool *spool, failure *why)
{
    if (fflush(spool->entries) == 0 && !ferror(spool->entries))
        return true;
    return fail_run(why, "cannot write a working copy in the temporary folder (TMPDIR): %s",
                    strerror(errno));
}

static bool run_reader(void *state, failure *why)
{
    reading *job = state;
    return job->reader(job->path, job->file_bytes, &job->spool, why) &&
           flush_entries(&job->spool, why);
}

static bool read_in_child(file_reader *reader, const char *path, size_t file_bytes,
                          channel_spool *spool, failure *why)
{
    reading job = {reader, path, file_bytes, *spool};
    const bool done = isolate(run_reader, &job, sizeof job, file_bytes, why);
    *spool = job.spool;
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
    const size_t at = MAT_HEADER_BYTES - 4;
    return has_bytes(stream, at, "\0\1IM", 4) || has_bytes(stream, at, "\0\2IM", 4) ||
           has_bytes(stream, at, "\1\0MI", 4) || has_bytes(stream, at, "\2\0MI", 4);
}

/* The signature stands at 0, 512, 1024, 2048 and so on. */
static bool is_hdf5(FILE *stream, size_t file_bytes)
{
    for (size_t at = 0; at < file_bytes; at = at ? 2 * at : FIRST_HDF5_OFFSET)
        if (has_bytes(stream, at, "\211HDF", 4))
            return true;
    return false;
}

static bool read_by_signature(const char *path, FILE *stream, size_t file_bytes,
                              channel_spool *spool, bool *is_text, failure *why)
{
    if (has_bytes(stream, 0, "\223NUMPY", 6)) {
        note_list(&spool->layout, "NumPy");
        return read_npy_channels(stream, file_bytes, spool, why) && flush_entries(spool, why);
    }
    if (is_mat(stream))
        return read_in_child(read_mat_channels, path, file_bytes, spool, why);
    if (is_hdf5(stream, file_bytes))
        return read_in_child(read_hdf5_channels, path, file_bytes, spool, why);
    if (has_bytes(stream, 0, "MATLAB 5.0 MAT", 14) || has_bytes(stream, 0, "MATLAB 7.3 MAT", 14))
        return fail_input(why, "is a truncated or damaged MATLAB file");
    if (has_bytes(stream, 0, "PK\3\4", 4))
        return read_in_child(read_npz_channels, path, file_bytes, spool, why);
    *is_text = true;
    return true;
}

bool read_binary_array(const char *path, channel_spool *spool, bool *is_text, failure *why)
{
    struct stat about;
    const bool regular = stat(path, &about) == 0 && S_ISREG(about.st_mode);
    FILE *stream = regular ? fopen(path, "rb") : NULL; /* a pipe can be opened only once */
    *is_text = !stream;
    if (!stream)
        return true;
    const bool done = read_by_signature(path, stream, (size_t)about.st_size, spool, is_text, why);
    fclose(stream);
    if (!done)
        failure_prefix(why, "%s", path);
    return done;
}

bool read_channels(const char *path, channel_spool *spool, failure *why)
{
    bool is_text = false;
    bool done = read_binary_array(path, spool, &is_text, why);
    if (!is_text)
        return done;
    text_lines text;
    if (!text_read(path, &text, why)) {
        if (strstr(why->message, "not a text file"))
            failure_append(why, "\nChannels may be text, MATLAB .mat (v5 to v7.3), NumPy or HDF5.");
        return false;
    }
    note_list(&spool->layout, "text");
    done = read_text_channels(&text, spool, why) && flush_entries(spool, why);
    text_free(&text);
    if (!done)
        failure_prefix(why, "%s", path);
    return done;
}
