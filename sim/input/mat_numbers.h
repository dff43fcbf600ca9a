/* MATLAB's files and arrays of numbers, through matio. For use under isolate. */
#ifndef SIM_INPUT_MAT_NUMBERS_H
#define SIM_INPUT_MAT_NUMBERS_H

#include "sim/input/channels/array.h"

#include <complex.h>
#include <matio.h>

/* Of version 5 to 7.3. NULL if it is cut short, corrupt or nested too deeply. Unless `objects` is
 * NULL, adds to it the objects of a version 5 file, such as tables, which matio passes over. */
mat_t *mat_open_whole(const char *path, size_t file_bytes, array_list *objects, failure *why);

/* Whether matio logged an error since the last call: after some it goes on with what it has. */
bool matio_has_failed(void);

bool mat_is_numeric(const matvar_t *value);

/* Whether it is numeric and was read with so many entries; and one of those, in the order stored.
 */
bool mat_holds_numbers(const matvar_t *value, size_t entries);
double _Complex mat_entry(const matvar_t *value, size_t index);

#endif
