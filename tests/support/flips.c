#include "tests/support/flips.h"

#include "sim/store/gather.h"
#include "sim/store/hdf5/h5_library.h"
#include "sim/util/memory.h"

#include <fcntl.h>
#include <spawn.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>
#include <zlib.h>

/* Blocks of rows under Fletcher's sum; a chunk for each row; several for each row. */
static const char *const CONFIGS[FLIP_RESULT_COUNT] = {
    "[system]\nantennas = 2\nreceivers = 2\n"
    "[run]\nschemes = isotropic\nstore = values\nrealizations = 4200\n",
    "[system]\nreceivers = 8\n[run]\nschemes = tdma\nrealizations = 40\n",
    "[system]\nantennas = 40\nreceivers = 2\n"
    "[run]\nschemes = antenna-switching\nstore = beams\nrealizations = 6\n"};

typedef enum { BYTE_OTHER, BYTE_OF_CHUNK, BYTE_OF_INDEX } byte_kind;

typedef struct {
    char folder[32];
    char *path;
    int file;
    size_t size;
    unsigned char *bytes, *kinds;
    uLong digest;
    flip_counts counts;
} target;

static bool write_result(const target *with, const char *text)
{
    char *config_path = format_text("%s/c.ini", with->folder);
    FILE *out = allocated(fopen(config_path, "we"));
    fputs(text, out);
    fclose(out);
    char *program = getenv("WPTSIM");
    char *words[] = {program, "run", config_path, "-o", with->path, "--quiet", "--threads=1", NULL};
    pid_t child = 0;
    int status = -1;
    if (program && posix_spawn(&child, program, NULL, NULL, words, environ) == 0)
        waitpid(child, &status, 0);
    unlink(config_path);
    free(config_path);
    return status == 0;
}

static bool add_to_digest(const record *row, const record_layout *layout, void *digest,
                          failure *why)
{
    for (size_t c = 0; c < layout->column_count; c++) {
        size_t bytes = 0;
        void *values = record_inflate(row, &layout->columns[c], &bytes);
        if (!values)
            return fail_input(why, "a stream is damaged");
        *(uLong *)digest = crc32_z(*(uLong *)digest, values, bytes);
        free(values);
    }
    return true;
}

static exit_status read_digest(const char *path, uLong *digest)
{
    failure why = {0};
    *digest = 0;
    result *stored = result_open(path, &why);
    bool read = stored != NULL;
    for (size_t p = 0; read && p < result_point_count(stored); p++)
        read = result_scan(stored, p, RECORD_WHOLE, add_to_digest, digest, &why);
    result_close(stored);
    return read ? EXIT_DONE : why.status;
}

static herr_t mark_chunks(hid_t root, const char *name, const H5L_info_t *link, void *context)
{
    (void)link;
    target *with = context;
    hid_t dataset = H5Dopen2(root, name, H5P_DEFAULT), space = H5Dget_space(dataset);
    hsize_t count = 0, size = 0;
    haddr_t address = 0;
    H5Dget_num_chunks(dataset, space, &count);
    for (hsize_t i = 0; i < count; i++)
        if (H5Dget_chunk_info(dataset, space, i, NULL, NULL, &address, &size) >= 0)
            memset(with->kinds + address, BYTE_OF_CHUNK, size);
    h5_close(&space);
    h5_close(&dataset);
    return 0;
}

/* A node of an index starts with its signature. Here it ends with the next chunk or header, or
 * with its unused entries, which are zero. */
static void mark_kinds(target *with)
{
    enum { UNUSED_RUN = 48 };
    hid_t file = H5Fopen(with->path, H5F_ACC_RDONLY, H5P_DEFAULT);
    H5Lvisit(file, H5_INDEX_NAME, H5_ITER_NATIVE, mark_chunks, with);
    h5_close(&file);
    bool in_node = false;
    for (size_t at = 0, zeros = 0; at + 4 < with->size; at++) {
        zeros = with->bytes[at] ? 0 : zeros + 1;
        in_node |= memcmp(with->bytes + at, "TREE", 4) == 0;
        in_node &= with->kinds[at] == BYTE_OTHER && zeros < UNUSED_RUN &&
                   memcmp(with->bytes + at, "OHDR", 4) != 0;
        if (in_node)
            with->kinds[at] = BYTE_OF_INDEX;
    }
}

static void put_byte(const target *with, size_t at, unsigned value)
{
    if (pwrite(with->file, &(unsigned char){(unsigned char)value}, 1, (off_t)at) != 1)
        abort();
}

static void flip(target *with, size_t at, unsigned bit)
{
    enum { LONGEST_S = 60, OTHER_VALUES = 99 };
    put_byte(with, at, with->bytes[at] ^ 1U << bit);
    const pid_t child = fork();
    if (child == 0) {
        alarm(LONGEST_S);
        uLong digest = 0;
        const exit_status status = read_digest(with->path, &digest);
        _exit(status == EXIT_DONE && digest != with->digest ? OTHER_VALUES : (int)status);
    }
    int status = -1;
    waitpid(child, &status, 0);
    put_byte(with, at, with->bytes[at]);
    if (status == 0) {
        with->counts.harmless++;
    } else if (WIFEXITED(status) && WEXITSTATUS(status) == EXIT_BAD_INPUT) {
        with->counts.refused++;
    } else {
        with->counts.wrong++;
        fprintf(stderr, "bit %u of byte %zu: wait status %#x\n", bit, at, (unsigned)status);
    }
}

static void flip_sample(target *with, size_t count)
{
    unsigned short seed[3] = {1, 2, 3};
    for (size_t i = 0; i < count; i++) {
        size_t at = 0;
        do
            at = (size_t)nrand48(seed) % with->size;
        while (i % 4 > 0 && with->kinds[at] != BYTE_OF_INDEX);
        flip(with, at, (unsigned)nrand48(seed) % 8);
    }
}

static void flip_all(target *with)
{
    for (size_t at = 0; at < with->size; at++)
        for (unsigned bit = 0; bit < 8; bit++)
            if (with->kinds[at] == BYTE_OF_INDEX ||
                (with->kinds[at] == BYTE_OTHER && bit == at % 8))
                flip(with, at, bit);
}

flip_counts flip_bits(size_t result_index, size_t sample_size)
{
    target with = {.folder = "/tmp/wptsim-flips-XXXXXX"};
    with.path = format_text("%s/r.h5", mkdtemp(with.folder));
    if (!write_result(&with, CONFIGS[result_index]) || read_digest(with.path, &with.digest) != 0)
        abort();
    with.file = open(with.path, O_RDWR | O_CLOEXEC);
    with.size = (size_t)lseek(with.file, 0, SEEK_END);
    with.bytes = allocate(with.size, 1);
    with.kinds = allocate(with.size, 1);
    if (pread(with.file, with.bytes, with.size, 0) != (ssize_t)with.size)
        abort();
    mark_kinds(&with);
    if (sample_size > 0)
        flip_sample(&with, sample_size);
    else
        flip_all(&with);
    close(with.file);
    unlink(with.path);
    rmdir(with.folder);
    free(with.path);
    free(with.bytes);
    free(with.kinds);
    return with.counts;
}
