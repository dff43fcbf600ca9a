#include "sim/store/parts/folder.h"

#include "sim/util/files.h"
#include "sim/util/memory.h"

#include <dirent.h>
#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { DIGITS = 10 };

static const char *const ENDINGS[] = {
    [FILE_PART] = ".part", [FILE_DAMAGED] = ".damaged", [FILE_TEMPORARY] = ".tmp"};

char *result_path(const char *path)
{
    enum { MAX_LINKS = 16 };
    char *name = format_text("%s", path);
    struct stat about;
    if (stat(name, &about) == 0 && S_ISDIR(about.st_mode)) {
        if (path_ends_with(name, FOLDER_ENDING "/") || path_ends_with(name, FOLDER_ENDING))
            *strrchr(name, '.') = '\0';
    }
    /* Link by link, since the target need not exist yet. */
    for (int i = 0; i < MAX_LINKS; i++) {
        char target[PATH_MAX] = "";
        if (readlink(name, target, sizeof target - 1) <= 0)
            break;
        char *followed = path_beside(name, target);
        free(name);
        name = followed;
    }
    return name;
}

char *folder_of(const char *path)
{
    return format_text("%s" FOLDER_ENDING, path);
}

bool result_is_begun(const char *path)
{
    char *file = result_path(path), *folder = folder_of(file);
    const bool begun = access(folder, F_OK) == 0;
    free(folder);
    free(file);
    return begun;
}

char *folder_file(const char *folder, uint64_t number, file_kind kind)
{
    return format_text("%s/%0*" PRIu64 "%s", folder, DIGITS, number, ENDINGS[kind]);
}

static int compare_numbers(const void *left, const void *right)
{
    const uint64_t a = *(const uint64_t *)left, b = *(const uint64_t *)right;
    return (a > b) - (a < b);
}

bool folder_list(const char *folder, file_kind kind, file_list *list, failure *why)
{
    *list = (file_list){.numbers = allocate(1, sizeof(uint64_t))};
    struct dirent **entries = NULL;
    const int count = scandir(folder, &entries, NULL, NULL);
    if (count < 0)
        return errno == ENOENT || errno == ENOTDIR ||
               fail_run(why, "cannot read %s: %s", folder, strerror(errno));
    list->numbers = reallocate(list->numbers, (size_t)count, sizeof(uint64_t));
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        if (strspn(name, "0123456789") == DIGITS && strcmp(name + DIGITS, ENDINGS[kind]) == 0)
            list->numbers[list->count++] = strtoull(name, NULL, 10);
        free(entries[i]);
    }
    free(entries);
    qsort(list->numbers, list->count, sizeof(uint64_t), compare_numbers);
    return true;
}

void folder_remove_all(const char *folder, file_kind kind)
{
    file_list list;
    failure ignored;
    folder_list(folder, kind, &list, &ignored);
    for (size_t i = 0; i < list.count; i++) {
        char *path = folder_file(folder, list.numbers[i], kind);
        unlink(path);
        free(path);
    }
    free(list.numbers);
}
