/* FILE.h5.parts, the folder where a run keeps its work until it writes FILE.h5.
 * The names of its files are a number and an ending. Files with other names are left alone. */
#ifndef SIM_STORE_PARTS_FOLDER_H
#define SIM_STORE_PARTS_FOLDER_H

#include "sim/util/failure.h"

#include <stddef.h>
#include <stdint.h>

#define FOLDER_ENDING ".parts"

typedef enum { FILE_PART, FILE_DAMAGED, FILE_TEMPORARY } file_kind;

typedef struct {
    size_t count;
    uint64_t *numbers; /* ascending, which is the order of writing */
} file_list;

/* The result that a user's path names: itself, the target of a link, or the file that a parts
 * folder belongs to. Like the next two, a new string. */
char *result_path(const char *path);
char *folder_of(const char *path);
char *folder_file(const char *folder, uint64_t number, file_kind kind);

/* A folder that does not exist is empty. Free the numbers after a failure too. */
bool folder_list(const char *folder, file_kind kind, file_list *list, failure *why);

/* Oldest first. */
void folder_remove_all(const char *folder, file_kind kind);

/* Whether a result has a folder of parts, even an empty one. */
bool result_is_begun(const char *path);

#endif
