/* A record: all that is stored of one realization at one grid point.
 *
 * It is one block of memory: the struct below, then the arrays. A record_layout lists its columns,
 * and each column is one dataset of the result file. */
#ifndef SIM_STORE_RECORD_H
#define SIM_STORE_RECORD_H

#include "sim/config/grid.h"

/* As in wpt_solution. Unless wpt_succeeded(status), the powers are NaN. */
typedef struct {
    double min_dc_mw;
    double own_min_dc_mw;
    double seconds;
    uint32_t status; /* a wpt_status */
    uint32_t winner; /* a wpt_scheme */
    uint32_t iterations;
    uint32_t fallbacks;
} scheme_values;

typedef struct {
    grid_point point;
    uint32_t realization;
    uint32_t certified_boxes;  /* under run.certify */
    double certified_bound_mw; /* under run.certify, and NaN if that failed; otherwise 0 */
    double upper_bound_mw;     /* the cheap bound; NaN if it failed or was skipped */
    scheme_values schemes[WPT_SCHEME_COUNT]; /* zeros for a scheme that the config leaves out */
} record;

typedef enum { COLUMN_UINT32, COLUMN_DOUBLE, COLUMN_COMPLEX } column_type;

typedef struct {
    char path[64]; /* in a point's group: "tdma/dc_mw" */
    column_type type;
    size_t rank; /* of one record's share: 0 for a number */
    size_t shape[3];
    size_t offset; /* in the record */
    size_t bytes;
    bool is_schedule;
} record_column;

enum { MAX_COLUMNS = 5 + 10 * WPT_SCHEME_COUNT, MAX_RECORD_BYTES = 1 << 30 };

/* How much of a record is read or written. HDF5 charges by the column, however short. */
typedef enum {
    RECORD_BRIEF,  /* the bounds, and each scheme's min_dc_mw, status, iterations and fallbacks */
    RECORD_VALUES, /* all but channels and schedules */
    RECORD_WHOLE
} record_depth;

typedef struct {
    size_t receivers;
    size_t antennas;
    size_t bytes;
    size_t value_bytes; /* the start of the record, which is the same at every depth */
    size_t plain_bytes; /* what follows is large arrays, which sim/store/packed.h compresses */
    size_t column_count;
    record_column columns[MAX_COLUMNS]; /* the first is the realization, the large arrays last */
    /* Offsets of the arrays; 0 for one that is not stored. */
    size_t channels;
    struct {
        size_t slots; /* N */
        size_t dc_mw;
        size_t duration;
        size_t covariance_w;
    } schemes[WPT_SCHEME_COUNT];
} record_layout;

void record_layout_init(record_layout *layout, const config *conf, const grid_point *point,
                        record_depth depth);

static inline bool column_is_large(const record_layout *layout, const record_column *column)
{
    return column->offset >= layout->plain_bytes;
}

/* Whether a record read from a file holds only numbers that can serve as indices. */
bool record_is_sound(const record *row);

/* Fill a zeroed record. Each leaves out what the layout does not store. */
void record_set_channels(record *row, const record_layout *layout, const wpt_complex *channels);
void record_set_solution(record *row, const record_layout *layout, wpt_scheme scheme,
                         const wpt_solution *solution, double seconds);

/* NULL, or a schedule of no slots, for what the layout does not store. Unused slots are zero. */
const wpt_complex *record_channels(const record *row, const record_layout *layout);
const double *record_dc_mw(const record *row, const record_layout *layout, wpt_scheme scheme);
wpt_schedule record_schedule(const record *row, const record_layout *layout, wpt_scheme scheme);

#endif
