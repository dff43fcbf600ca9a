#include "sim/store/gather.h"

#include "sim/store/hdf5/h5.h"
#include "sim/store/parts/folder.h"
#include "sim/store/parts/part.h"
#include "sim/util/files.h"
#include "sim/util/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/* The parts at one moment. An open file stays readable when a run removes it. */
typedef struct {
    file_list list;
    int *files;
} snapshot;

static void snapshot_free(snapshot *parts)
{
    for (size_t i = 0; parts->files && i < parts->list.count; i++)
        if (parts->files[i] >= 0)
            close(parts->files[i]);
    free(parts->files);
    free(parts->list.numbers);
    *parts = (snapshot){0};
}

static bool open_parts(const char *folder, snapshot *parts, failure *why)
{
    if (!folder_list(folder, FILE_PART, &parts->list, why))
        return false;
    parts->files = allocate(parts->list.count, sizeof(int));
    bool opened = true;
    for (size_t i = 0; i < parts->list.count; i++) {
        char *path = folder_file(folder, parts->list.numbers[i], FILE_PART);
        parts->files[i] = open(path, O_RDONLY | O_CLOEXEC);
        if (parts->files[i] < 0)
            opened = fail_run(why, "cannot read %s: %s", path, strerror(errno));
        free(path);
    }
    return opened;
}

/* A run may be joining parts meanwhile; the snapshot is whole if the folder did not change. */
static bool take_snapshot(const char *folder, snapshot *parts, failure *why)
{
    enum { ATTEMPTS = 1000 };
    struct rlimit open_files;
    if (getrlimit(RLIMIT_NOFILE, &open_files) == 0)
        setrlimit(RLIMIT_NOFILE, &(struct rlimit){open_files.rlim_max, open_files.rlim_max});
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        const bool opened = open_parts(folder, parts, why);
        file_list after;
        const bool listed = folder_list(folder, FILE_PART, &after, why);
        const bool steady =
            after.count == parts->list.count &&
            memcmp(after.numbers, parts->list.numbers, after.count * sizeof(uint64_t)) == 0;
        free(after.numbers);
        if (steady || !listed)
            return opened && listed;
        snapshot_free(parts);
    }
    return fail_run(why, "%s changes too fast to be read; try again", folder);
}

static source *open_part(int file, const char *path, part_policy policy, failure *why)
{
    source *part = part_open(file, path, why);
    if (!part || policy == PARTS_TRUSTED || source_read_through(part, why))
        return part;
    source_close(part);
    return NULL;
}

/* A run that dies just after it has written the file leaves parts behind that may predate it. */
static bool check_part(const result *stored, const source *part, failure *why)
{
    const study *known = stored->origin.study, *own = part->origin.study;
    return study_predates(own, known) ? roster_check_same(&part->holds.schemes, own, known, why)
                                      : roster_check_same(&stored->holds.schemes, known, own, why);
}

static bool add_part(result *stored, source *part, failure *why)
{
    const source *first = stored->source_count ? stored->sources[0] : NULL;
    if (first && !check_part(stored, part, why)) {
        failure_prefix(why, "%s does not go with %s", first->path, part->path);
        source_close(part);
        return false;
    }
    stored->part_count++;
    return result_add(stored, part, why);
}

static bool skip_damaged(const char *folder, uint64_t number, part_policy policy, failure *why)
{
    if (why->status != EXIT_BAD_INPUT || policy == PARTS_TRUSTED)
        return false;
    fprintf(stderr, "warning: %s; %s\n", why->message,
            policy == PARTS_CHECKED ? "it is left out, and the run recomputes it when resumed"
                                    : "it is set aside, and its work counts as not done");
    if (policy == PARTS_CHECKED)
        return true;
    char *path = folder_file(folder, number, FILE_PART);
    char *aside = folder_file(folder, number, FILE_DAMAGED);
    const bool moved =
        rename(path, aside) == 0 || fail_run(why, "cannot rename %s: %s", path, strerror(errno));
    free(path);
    free(aside);
    return moved;
}

static bool add_parts(result *stored, const char *folder, snapshot *parts, part_policy policy,
                      failure *why)
{
    bool added = true;
    for (size_t i = 0; added && i < parts->list.count; i++) {
        const uint64_t number = parts->list.numbers[i];
        char *path = folder_file(folder, number, FILE_PART);
        source *part = open_part(parts->files[i], path, policy, why);
        parts->files[i] = -1;
        free(path);
        stored->damaged_count += !part;
        added = part ? add_part(stored, part, why) : skip_damaged(folder, number, policy, why);
    }
    return added;
}

/* An empty file, as mktemp leaves, counts as none. */
static bool add_file(result *stored, const char *path, failure *why)
{
    struct stat about;
    if (!path[0] || path_ends_with(path, "/"))
        return fail_input(why, "'%s' is not a file's name; a result is named like FILE.h5", path);
    if (stat(path, &about) != 0)
        return errno == ENOENT || fail_input(why, "cannot read %s: %s", path, strerror(errno));
    if (!S_ISREG(about.st_mode))
        return fail_input(why, "%s is not a wptsim result: it is not an ordinary file", path);
    if (about.st_size == 0)
        return true;
    source *file = h5_open(path, why);
    return file && result_add(stored, file, why);
}

result *result_gather(const char *path, part_policy policy, failure *why)
{
    char *file = result_path(path), *folder = folder_of(file);
    result *stored = allocate(1, sizeof *stored);
    snapshot parts = {0};
    /* The parts first: a run that finishes removes them only after it has written the file. */
    if (!take_snapshot(folder, &parts, why) || !add_file(stored, file, why) ||
        !add_parts(stored, folder, &parts, policy, why)) {
        result_close(stored);
        stored = NULL;
    }
    snapshot_free(&parts);
    free(folder);
    free(file);
    return stored;
}

void result_refuse_empty(const char *path, failure *why)
{
    const char *cause = "no such file, and no run has saved work for it";
    if (result_is_begun(path))
        cause = "its run has saved nothing yet";
    else if (access(path, F_OK) == 0)
        cause = "the file is empty";
    failure_set(why, EXIT_BAD_INPUT, "%s: %s", path, cause);
}

result *result_open(const char *path, failure *why)
{
    result *stored = result_gather(path, PARTS_CHECKED, why);
    if (stored && stored->source_count == 0) {
        result_refuse_empty(path, why);
        result_close(stored);
        return NULL;
    }
    if (stored)
        result_list_grid(stored);
    return stored;
}
