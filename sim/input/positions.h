/* Places in space, with a row for each: x, y and, unless it is 0, z. The formats are those of
 * channels. An array, or a text without a header, has just those columns, in metres. A header such
 * as "id, x (cm), y (cm)" names them, in any order and among others, and may give their units. */
#ifndef SIM_INPUT_POSITIONS_H
#define SIM_INPUT_POSITIONS_H

#include "sim/input/text/text.h"

typedef struct {
    size_t count;      /* at least 1; the caller checks its own limit */
    double (*at_m)[3]; /* finite, in the file's order */
    char *report;      /* a whole line for stderr: what was read */
} position_list;

/* `variable` may be NULL; messages call it by its key. After a failure there is nothing to
 * free. */
bool positions_read(const char *path, const char *variable_key, const char *variable,
                    position_list *positions, failure *why);
/* The same from decoded text, which it edits. */
bool positions_parse(const char *name, text_lines *text, position_list *positions, failure *why);

void positions_free(position_list *positions);

#endif
