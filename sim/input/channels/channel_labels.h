/* Tells the channels in a text table from what surrounds them: headers, labels and remarks. */
#ifndef SIM_INPUT_CHANNELS_CHANNEL_LABELS_H
#define SIM_INPUT_CHANNELS_CHANNEL_LABELS_H

#include "sim/input/text/note.h"
#include "sim/input/text/table.h"

/* The cells that hold channels: the rows, from this column on. */
typedef struct {
    const table_row *rows;
    size_t row_count;
    size_t first_column;
} cell_range;

bool is_channel_entry(const char *cell);

/* Lists in `layout` what it leaves out. Refuses numbers that may or may not be channels. */
bool find_channel_cells(table *parsed, cell_range *range, note *layout, failure *why);

#endif
