/* A user's schedules for `wptsim add`, from HDF5 or MATLAB: docs/own-scheme.md gives both forms. */
#ifndef SIM_INPUT_SCHEDULES_SCHEDULE_FILE_H
#define SIM_INPUT_SCHEDULES_SCHEDULE_FILE_H

#include "sim/util/failure.h"
#include "solvers/wptsim.h"

#include <stdio.h>

/* What the file has for one grid point. */
typedef struct {
    size_t rows;     /* R */
    size_t slots;    /* N */
    size_t antennas; /* M */
    bool has_beams;  /* a row is [N][M], and otherwise covariances [N][M][M] */
    char label[32];  /* "/points/000003" or "points(4)" */
} schedule_block;

static inline size_t block_slot_entries(const schedule_block *block)
{
    return block->has_beams ? block->antennas : block->antennas * block->antennas;
}

/* What the file may say beside a schedule. Each is NaN unless it is given. */
typedef struct {
    double seconds;
    double problem_id;
} row_notes;

/* Holds nothing on the heap, so that a child process can fill it. */
typedef struct {
    const char *path;
    size_t bytes;
    FILE *copy; /* for each point: its block, then each row's notes, durations and entries */
    size_t point_count;
    bool from_matlab;
} schedule_file;

/* Reads the whole file into a temporary copy. Call before starting threads. Close it after a
 * failure too. */
bool schedule_file_open(schedule_file *file, const char *path, failure *why);
void schedule_file_close(schedule_file *file);

/* In the file's order: a point's block, then each of its rows. */
bool schedule_file_block(schedule_file *file, schedule_block *block, failure *why);
bool schedule_file_row(schedule_file *file, const schedule_block *block, row_notes *notes,
                       double *duration, wpt_complex *entries, failure *why);

#endif
