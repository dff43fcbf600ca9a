/* A text table on its way to channels. Each step narrows it down, or says what only the user knows.
 */
#ifndef SIM_INPUT_CHANNELS_TEXT_SHEET_H
#define SIM_INPUT_CHANNELS_TEXT_SHEET_H

#include "sim/input/channels/array.h"
#include "sim/input/text/table.h"

#define NO_COLUMN SIZE_MAX
#define STACKING_ADVICE                                                                            \
    "the limit is %d receivers. If realizations are stacked, set system.receivers and "            \
    "channel.axes = realization, receiver, antenna"

/* An antenna's column, or the two with its parts. */
typedef struct {
    size_t first, second;
} entry_columns;

typedef struct {
    const table *parsed;
    const table_row *rows; /* the data */
    size_t row_count;
    size_t first_column, width; /* labels stand before the one, remarks after the other */
    bool has_header;
    const table_row *names;            /* a heading with a cell for each column, or NULL */
    size_t name_shift;                 /* 1 if it has none for the labels, as R writes it */
    size_t index_column[CHANNEL_AXES]; /* that the header names as counting an axis */
    size_t count;
    entry_columns *entries;
    part_form parts;
} sheet;

/* What the cells of a row or a column have in common. */
typedef struct {
    size_t cells, entries, nonzero;
    size_t mixed;           /* entries with both a real and an imaginary part */
    bool whole;             /* all are bare whole numbers */
    bool integral;          /* all have whole values, however they are spelled: 2.0, (2e+00+0j) */
    bool rising, even;      /* each is above the one before; they differ by one and the same step */
    double lowest, highest; /* real part */
    double largest;         /* magnitude */
    bool real;
    double level_db; /* the mean over those that are not 0 */
} strip;

/* sheet.c */
bool is_channel_entry(const char *cell);
const char *sheet_name(const sheet *from, size_t column); /* "" if it has none */
/* As it is stored: see parts_join. NaN if a cell is no number. */
wpt_complex sheet_entry(const table_row *row, entry_columns columns);
strip survey_entries(const sheet *from, entry_columns columns);
strip survey_column(const sheet *from, size_t column);
strip survey_row(const sheet *from, const table_row *row);
bool counts_up(strip cells); /* by one, from 0 or 1 */
bool is_weak(strip cells);   /* as channels with their path loss in them are */

/* labels.c: sets the header, the labels and the remarks apart, and lists them in `layout`. */
bool find_labels(table *parsed, sheet *page, note *layout, failure *why);

/* entries.c: takes the columns that the user named, or else all but the labels, and pairs parts. */
bool find_entries(sheet *page, const char *named, part_form stated, failure *why);

/* evidence.c: refuses columns that may or may not be channels, unless the user named them. */
bool weigh_evidence(const sheet *page, const channel_spool *spool, failure *why);

/* shape.c: what the rows and the columns count. Sets the spool's axes if the header gives them. */
bool find_shape(const sheet *page, channel_spool *spool, array_info *array, failure *why);
/* Whether a column repeats its values in equal runs or rounds, as the index of an axis does. */
bool repeats_like_index(const sheet *page, size_t column);

#endif
