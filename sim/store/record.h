/* A record: all that is stored of one realization at one grid point.
 *
 * It is one block of memory: the struct below, the plain arrays, and then the large arrays as zlib
 * streams (sim/store/packed.h). A record_layout lists its columns. Each is one dataset of the
 * result file and one row of the table in record.c, and files know it by its name alone. */
#ifndef SIM_STORE_RECORD_H
#define SIM_STORE_RECORD_H

#include "sim/config/grid.h"
#include "sim/store/contents.h"

#include <math.h>

/* Relative: what another machine, or another form of the same schedule, may change in a value. */
#define RECORD_ROUNDING 1e-9

/* The status of a scheme that was never computed for a realization; the winner of an added one. */
enum { NO_CODE = 255 };

/* As in wpt_solution. Unless wpt_succeeded(status), the powers are NaN. */
typedef struct {
    double min_dc_mw;
    double own_min_dc_mw;
    double power_w; /* under a demand: the least that meets it, or NaN */
    double seconds;
    uint32_t status; /* a wpt_status, or NO_CODE */
    uint32_t winner; /* a wpt_scheme, or NO_CODE */
    uint32_t iterations;
    uint32_t fallbacks;
} scheme_values;

/* A double that is not stored is NaN. */
typedef struct {
    grid_point point;
    uint32_t realization;
    uint32_t certified_boxes;  /* under run.certify */
    double certified_bound_mw; /* under run.certify, and NaN if that failed */
    double upper_bound_mw;     /* the cheap bound; NaN if it failed or was skipped */
    double power_bound_w;      /* under a demand: no schedule meets it with this power */
    scheme_values schemes[];   /* by scheme_id, up to roster_end */
} record;

static inline bool record_has(const record *row, scheme_id scheme)
{
    return row->schemes[scheme].status != NO_CODE;
}

typedef enum {
    NOT_AN_ARRAY,
    ARRAY_CHANNELS,
    ARRAY_ESTIMATES,
    ARRAY_ANTENNA_POSITION_M,
    ARRAY_RECEIVER_POSITION_M,
    ARRAY_DC_MW,
    ARRAY_DURATION,
    ARRAY_COVARIANCE_W,
    ARRAY_BEAM_COUNT,
    ARRAY_BEAMS,
    ARRAY_VIOLATION,
    ARRAY_REASON,
    ARRAY_COUNT
} array_id;

/* The tightest bound of a realization; NaN if it has none. */
static inline double record_bound_mw(const record *row)
{
    return fmin(row->upper_bound_mw, row->certified_bound_mw);
}

/* Whether a scheme's value lies above that, or its power below its bound, by more than rounding.
 * One of the two is then wrong. */
static inline bool record_beats_bound(const record *row, scheme_id scheme)
{
    const scheme_values *values = &row->schemes[scheme];
    return values->min_dc_mw > record_bound_mw(row) * (1 + RECORD_ROUNDING) ||
           values->power_w < row->power_bound_w * (1 - RECORD_ROUNDING);
}

/* Says how: "1.5 mW is above the bound, 1.4". A new string. */
char *record_describe_excess(const record *row, scheme_id scheme);

/* The owner of the columns that belong to the realization itself. */
enum { NO_SCHEME = MAX_SCHEMES };

typedef enum { COLUMN_UINT32, COLUMN_DOUBLE, COLUMN_COMPLEX, COLUMN_TEXT } column_type;

/* Of a COLUMN_TEXT, which ends with a NUL. */
enum { TEXT_BYTES = 256 };

/* How much of a record is read or written. HDF5 charges by the column, however short. */
typedef enum {
    RECORD_BRIEF,   /* the bounds, and each scheme's value, power, status and counts */
    RECORD_ORIGINS, /* and whose schedule each value is, with the own value */
    RECORD_VALUES,  /* all but channels and schedules */
    RECORD_WHOLE
} record_depth;

typedef struct {
    char path[96]; /* in a point's group: "tdma/dc_mw" */
    scheme_id scheme;
    array_id array;
    column_type type;
    record_depth depth;
    size_t rank; /* of one record's share: 0 for a number */
    size_t shape[3];
    size_t bytes;
    size_t offset;    /* in the record, of the values or of a large array's stream_place */
    bool is_large;    /* kept as a stream */
    bool is_schedule; /* may end early along its first axis; the rest is zero */
    bool is_ragged;   /* that axis has no fixed length; shape and bytes give it as 1 */
    bool is_sliced;   /* ragged or bulky: it is never padded, and goes to HDF5 in pieces */
    bool is_stand_in; /* beams, which stand for bulky covariances until HDF5 is written */
    bool is_constant; /* over a point's realizations, so its dataset has no axis for them */
    bool is_proof;    /* under run.certify, it depends on how column generation is solved */
    bool is_required; /* a file without it is damaged, and not just older than the column */
} record_column;

/* The bytes of one index along a column's first axis. */
static inline size_t column_slice_bytes(const record_column *column)
{
    return column->bytes / column->shape[0];
}

/* Whether a point's group has a dataset of this name under any config. */
bool record_reserves_name(const char *name);

typedef struct {
    uint32_t offset; /* in the record */
    uint32_t size;   /* 0: there is no stream, and the array is zero */
    uint32_t bytes;  /* once inflated */
} stream_place;

enum {
    MAX_COLUMN_ROWS = 32,
    MAX_SCHEME_ROWS = 16,
    MAX_COLUMNS = MAX_COLUMN_ROWS + MAX_SCHEME_ROWS * MAX_SCHEMES,
    MAX_RECORD_BYTES = 1 << 30
};

typedef struct {
    const roster *schemes;
    grid_point point;
    size_t receivers;
    size_t antennas;
    record_depth depth;
    size_t plain_bytes; /* the streams follow */
    size_t full_bytes;  /* of all the columns, inflated; a ragged one counts as its shape says */
    size_t column_count;
    uint16_t arrays[MAX_SCHEMES + 1][ARRAY_COUNT]; /* each one's column; 0 if it is not stored */
    record_column columns[MAX_COLUMNS]; /* the realization first; a status before its arrays */
} record_layout;

/* The roster must outlive the layout. */
void record_layout_init(record_layout *layout, const roster *schemes, const grid_point *point,
                        record_depth depth);

/* NULL if the layout does not store it. */
const record_column *layout_array(const record_layout *layout, scheme_id scheme, array_id array);
/* The same by name. The search starts at *next, which it moves on. */
const record_column *layout_find(const record_layout *layout, const char *path, size_t *next);

/* Makes plain_bytes of memory a record that holds nothing. */
void record_clear(record *row, const record_layout *layout);

/* Whether a record read from a file holds only numbers that can serve as indices. */
bool record_is_sound(const record *row, const record_layout *layout);

/* An array that is not a schedule's. NULL if the layout does not store it. */
const void *record_array(const record *row, const record_layout *layout, scheme_id scheme,
                         array_id array);

static inline const wpt_complex *record_channels(const record *row, const record_layout *layout)
{
    return record_array(row, layout, NO_SCHEME, ARRAY_CHANNELS);
}

static inline const double *record_dc_mw(const record *row, const record_layout *layout,
                                         scheme_id scheme)
{
    return record_array(row, layout, scheme, ARRAY_DC_MW);
}

#endif
