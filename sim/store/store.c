#include "sim/store/store.h"

#include "sim/store/hdf5/h5.h"
#include "sim/store/parts/folder.h"
#include "sim/util/files.h"
#include "sim/util/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static bool open_as(store *output, const char *path, lock_kind kind, failure *why)
{
    *output = (store){.path = result_path(path)};
    output->folder = folder_of(output->path);
    output->lock = lock_take(output->folder, kind, why);
    if (!output->lock)
        return false;
    folder_remove_all(output->folder, FILE_TEMPORARY);
    file_list parts;
    const bool listed = folder_list(output->folder, FILE_PART, &parts, why);
    output->next_number = parts.count ? parts.numbers[parts.count - 1] + 1 : 0;
    free(parts.numbers);
    return listed;
}

bool store_open(store *output, const char *path, failure *why)
{
    return open_as(output, path, LOCK_FOR_RUN, why);
}

bool store_open_for_edit(store *output, const char *path, failure *why)
{
    return open_as(output, path, LOCK_FOR_EDIT, why);
}

void store_close(store *output)
{
    lock_release(output->lock);
    free(output->path);
    free(output->folder);
    *output = (store){0};
}

static bool write_part(const char *path, const part_draft *draft, failure *why)
{
    part_writer writer = {.file = fopen(path, "wbe"), .name = path};
    if (!writer.file)
        return fail_run(why, "cannot write %s: %s", path, strerror(errno));
    const bool filled = draft->fill(draft->records, &writer, why);
    return part_finish(&writer, filled, draft->origin, draft->holds, why);
}

bool store_add_part(store *output, const part_draft *draft, failure *why)
{
    const uint64_t number = output->next_number++;
    char *temporary = folder_file(output->folder, number, FILE_TEMPORARY);
    char *path = folder_file(output->folder, number, FILE_PART);
    const bool added = write_part(temporary, draft, why) && lock_check(output->lock, why) &&
                       file_publish(temporary, path, why);
    if (!added)
        unlink(temporary);
    free(temporary);
    free(path);
    return added;
}

typedef struct {
    const packed_record *records;
    size_t count;
    const roster *schemes;
} record_list;

static bool fill_from_list(const void *records, part_writer *writer, failure *why)
{
    const record_list *list = records;
    record_layout layout;
    for (size_t i = 0; i < list->count; i++) {
        const packed_record *packed = &list->records[i];
        if (i == 0 || grid_point_compare(&packed[-1].row->point, &packed->row->point) != 0)
            record_layout_init(&layout, list->schemes, &packed->row->point, RECORD_WHOLE);
        if (!part_add(packed->row, &layout, writer, why))
            return false;
    }
    return true;
}

static bool fill_from_result(const void *records, part_writer *writer, failure *why)
{
    for (size_t p = 0; p < result_point_count(records); p++)
        if (!result_scan(records, p, RECORD_WHOLE, part_add, writer, why))
            return false;
    return true;
}

static int compare_records(const void *left, const void *right)
{
    const record *a = ((const packed_record *)left)->row, *b = ((const packed_record *)right)->row;
    const int order = grid_point_compare(&a->point, &b->point);
    return order ? order : (a->realization > b->realization) - (a->realization < b->realization);
}

bool store_save(store *output, const manifest *origin, packed_record *records, size_t count,
                failure *why)
{
    if (count > 0)
        qsort(records, count, sizeof *records, compare_records);
    provenance self = this_provenance();
    const contents holds = {roster_of(origin->study), count > 0, &self};
    const record_list list = {records, count, &holds.schemes};
    return store_add_part(output, &(part_draft){origin, &holds, fill_from_list, &list}, why);
}

static source *open_part(const char *path, failure *why)
{
    const int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        failure_set(why, EXIT_FAILED, "cannot read %s: %s", path, strerror(errno));
    return file < 0 ? NULL : part_open(file, path, why);
}

typedef struct {
    char *path;
    off_t bytes;
} sized_part;

static int compare_sizes(const void *left, const void *right)
{
    const sized_part *a = left, *b = right;
    return (a->bytes > b->bytes) - (a->bytes < b->bytes);
}

/* How many of the smallest parts to join. Each must land in a part of three times its size, so a
 * record is copied only a few times, and the number of parts grows as a logarithm. */
static size_t choose_parts(const sized_part *parts, size_t count)
{
    enum { FEWEST = 6, MOST = 64, GROWTH = 3, LARGEST_BYTES = 1 << 30 };
    size_t chosen = 0;
    off_t total = 0;
    for (size_t i = 0; i < count && i < MOST && parts[i].bytes < LARGEST_BYTES; i++) {
        total += parts[i].bytes;
        if (i + 1 >= FEWEST && total >= GROWTH * parts[i].bytes)
            chosen = i + 1;
    }
    return chosen;
}

static bool join_parts(store *output, const manifest *origin, const sized_part *parts, size_t count,
                       failure *why)
{
    result *records = allocate(1, sizeof *records);
    bool joined = true;
    for (size_t i = 0; joined && i < count; i++) {
        source *part = open_part(parts[i].path, why);
        joined = part && result_add(records, part, why);
    }
    const part_draft draft = {origin, &records->holds, fill_from_result, records};
    joined = joined && store_add_part(output, &draft, why);
    result_close(records);
    for (size_t i = 0; joined && i < count; i++)
        if (unlink(parts[i].path) != 0)
            return fail_run(why, "cannot remove %s: %s", parts[i].path, strerror(errno));
    return joined;
}

bool store_compact(store *output, const manifest *origin, failure *why)
{
    bool well = true;
    for (size_t chosen = 1; well && chosen > 0;) {
        file_list list;
        well = folder_list(output->folder, FILE_PART, &list, why);
        sized_part *parts = allocate(list.count, sizeof *parts);
        for (size_t i = 0; i < list.count; i++) {
            struct stat about;
            parts[i].path = folder_file(output->folder, list.numbers[i], FILE_PART);
            parts[i].bytes = stat(parts[i].path, &about) == 0 ? about.st_size : 0;
        }
        qsort(parts, list.count, sizeof *parts, compare_sizes);
        chosen = choose_parts(parts, list.count);
        if (chosen > 0)
            well = join_parts(output, origin, parts, chosen, why);
        for (size_t i = 0; i < list.count; i++)
            free(parts[i].path);
        free(parts);
        free(list.numbers);
    }
    return well;
}

source *store_spill(store *output, const result *records, failure *why)
{
    char *path = folder_file(output->folder, output->next_number++, FILE_TEMPORARY);
    const part_draft draft = {result_manifest(records), &records->holds, fill_from_result, records};
    const bool written = write_part(path, &draft, why);
    source *part = written ? open_part(path, why) : NULL;
    unlink(path);
    free(path);
    return part;
}

static bool check_opens(const char *temporary, const char *path, failure *why)
{
    source *written = h5_open(temporary, why);
    source_close(written);
    if (written)
        return true;
    failure_prefix(why, "%s is left as it was, since the new file would not open", path);
    why->status = EXIT_FAILED;
    return false;
}

bool store_finish(store *output, result *records, const manifest *origin, bool complete,
                  failure *why)
{
    char *temporary = folder_file(output->folder, output->next_number++, FILE_TEMPORARY);
    const bool finished = result_follow(records, origin, why) &&
                          h5_write(temporary, output->path, records, complete, why) &&
                          check_opens(temporary, output->path, why) &&
                          lock_check(output->lock, why) &&
                          file_publish(temporary, output->path, why);
    if (finished) {
        folder_remove_all(output->folder, FILE_DAMAGED);
        folder_remove_all(output->folder, FILE_PART);
    } else {
        unlink(temporary);
    }
    free(temporary);
    return finished;
}
