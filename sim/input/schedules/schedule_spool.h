/* What the two readers share: each declares a point's arrays, and then pours its rows. */
#ifndef SIM_INPUT_SCHEDULES_SCHEDULE_SPOOL_H
#define SIM_INPUT_SCHEDULES_SCHEDULE_SPOOL_H

#include "sim/input/schedules/schedule_file.h"

typedef enum {
    GIVEN_DURATION,
    GIVEN_BEAMS,
    GIVEN_COVARIANCES,
    GIVEN_SECONDS, /* from here on, a number for each row, in the order of row_notes */
    GIVEN_PROBLEM_ID,
    GIVEN_COUNT
} given_id;

extern const char *const GIVEN_NAMES[GIVEN_COUNT];

enum { GIVEN_MAX_RANK = 32, NOTES = GIVEN_COUNT - GIVEN_SECONDS };

typedef struct {
    bool is_there, is_numeric, is_complex;
    size_t rank;
    size_t shape[GIVEN_MAX_RANK]; /* as the program that saved it shows it */
} given_array;

/* Checks a point's arrays against each other, and fills in and writes the block, which must have
 * its label. */
bool schedule_declare(schedule_file *file, const given_array *arrays, schedule_block *block,
                      failure *why);

/* A row is its notes, its durations, and the two parts of each entry. */
size_t row_length(const schedule_block *block);
bool schedule_put_row(schedule_file *file, const schedule_block *block, size_t index,
                      const double *row, failure *why);

bool read_hdf5_schedules(schedule_file *file, failure *why);
bool read_mat_schedules(schedule_file *file, failure *why);

#endif
