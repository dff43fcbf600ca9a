/* A text file, however it was saved, as clean UTF-8 lines. Every reader of users' text starts here.
 *
 * Decodes UTF-8, UTF-16 and UTF-32, with or without a byte-order mark; anything else is taken as
 * Windows-1252. Lines may end in LF, CRLF or CR. A Unicode minus, or a dash before a number,
 * becomes '-'; Unicode spaces become ' '; typographic quotes and full-width signs become ASCII;
 * invisible marks are dropped. Tabs, indentation, comments and blank lines stay. */
#ifndef SIM_INPUT_TEXT_TEXT_H
#define SIM_INPUT_TEXT_TEXT_H

#include "sim/util/failure.h"

#include <stddef.h>

enum { TEXT_MAX_BYTES = 256 << 20, TEXT_MAX_LINES = 4000000, TEXT_MAX_LINE_BYTES = 1 << 20 };

typedef struct {
    size_t count;
    char **lines; /* lines[i] is line i + 1, without its ending; the caller may edit it in place */
    char *storage;
} text_lines;

/* Both refuse binary data and what is past the limits, and text_read a folder, with a message that
 * starts with the name. A pipe is fine. After a failure there is nothing to free. */
bool text_read(const char *path, text_lines *text, failure *why);
bool text_decode(const char *name, const void *bytes, size_t size, text_lines *text, failure *why);
void text_free(text_lines *text);

/* Joins unedited lines with spaces into the first of them, and leaves the others empty. */
void text_join(text_lines *text, size_t first, size_t last);

/* The same cleaning for one command-line value. A new string. */
char *text_clean(const char *value);

/* Cuts trailing spaces and tabs in place, and returns the first character that is neither. */
char *text_trim(char *text);

#endif
