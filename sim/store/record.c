#include "sim/store/record.h"

#include "sim/scene/scene.h"
#include "sim/util/memory.h"

#include <math.h>
#include <string.h>

typedef struct {
    const char *name;
    column_type type;
    array_id array;    /* an array, or else */
    size_t member;     /* a number's place in its struct */
    const char *shape; /* an array's, with a letter for each axis: see axis_length */
    record_depth depth;
    uint32_t blank;                             /* a code's, until it is set */
    bool (*is_stored)(const grid_point *point); /* NULL: always */
    bool is_schedule, is_beams, is_constant, is_proof, is_required;
    bool is_of_section; /* only a [scheme] has it */
} column_row;

static bool certifies(const grid_point *point)
{
    return point->conf->certify_gap > 0 && !point_has_demand(point);
}

static bool keeps_schedules(const grid_point *point)
{
    return point->conf->store != STORE_VALUES;
}

static bool keeps_estimates(const grid_point *point)
{
    return keeps_schedules(point) && scene_has_estimates(point->conf);
}

static bool keeps_covariances(const grid_point *point)
{
    return point->conf->store == STORE_ALL;
}

static bool keeps_beams(const grid_point *point)
{
    return point->conf->store == STORE_BEAMS;
}

#define OF_RECORD(name, type) #name, type, .member = offsetof(record, name)
#define OF_SCHEME(name, type) #name, type, .member = offsetof(scheme_values, name)
#define ARRAY(name, type, id, axes) name, type, .array = (id), .shape = (axes)

/* A new column is a row here, without is_required: older files then give NaN for it, or 0. */
/* clang-format off */
static const column_row RECORD_ROWS[] = {
    {OF_RECORD(realization, COLUMN_UINT32), .is_required = true},
    {OF_RECORD(upper_bound_mw, COLUMN_DOUBLE), .is_required = true},
    {OF_RECORD(certified_bound_mw, COLUMN_DOUBLE), .is_stored = certifies,
     .is_proof = true, .is_required = true},
    {OF_RECORD(certified_boxes, COLUMN_UINT32), .is_stored = certifies,
     .is_proof = true, .is_required = true},
    {OF_RECORD(power_bound_w, COLUMN_DOUBLE), .is_stored = point_has_demand,
     .is_proof = true, .is_required = true},
    {ARRAY("channels", COLUMN_COMPLEX, ARRAY_CHANNELS, "HM"), RECORD_WHOLE,
     .is_stored = keeps_schedules, .is_required = true},
    {ARRAY("estimates", COLUMN_COMPLEX, ARRAY_ESTIMATES, "HM"), RECORD_WHOLE,
     .is_stored = keeps_estimates, .is_required = true},
    {ARRAY("antenna_position_m", COLUMN_DOUBLE, ARRAY_ANTENNA_POSITION_M, "M3"), RECORD_WHOLE,
     .is_stored = scene_has_positions, .is_constant = true, .is_required = true},
    {ARRAY("receiver_position_m", COLUMN_DOUBLE, ARRAY_RECEIVER_POSITION_M, "K3"), RECORD_WHOLE,
     .is_stored = scene_has_positions, .is_required = true},
};

static const column_row SCHEME_ROWS[] = {
    {OF_SCHEME(status, COLUMN_UINT32), .blank = NO_CODE, .is_required = true},
    {OF_SCHEME(min_dc_mw, COLUMN_DOUBLE), .is_required = true},
    {OF_SCHEME(power_w, COLUMN_DOUBLE), .is_stored = point_has_demand, .is_required = true},
    {OF_SCHEME(iterations, COLUMN_UINT32), .is_required = true},
    {OF_SCHEME(fallbacks, COLUMN_UINT32), .is_required = true},
    {OF_SCHEME(own_min_dc_mw, COLUMN_DOUBLE), .depth = RECORD_ORIGINS, .is_required = true},
    {OF_SCHEME(seconds, COLUMN_DOUBLE), .depth = RECORD_VALUES, .is_required = true},
    {OF_SCHEME(winner, COLUMN_UINT32), .depth = RECORD_ORIGINS, .blank = NO_CODE,
     .is_required = true},
    {ARRAY("dc_mw", COLUMN_DOUBLE, ARRAY_DC_MW, "K"), RECORD_VALUES, .is_required = true},
    {ARRAY("violation", COLUMN_DOUBLE, ARRAY_VIOLATION, ""), RECORD_VALUES, .is_of_section = true},
    {ARRAY("reason", COLUMN_TEXT, ARRAY_REASON, ""), RECORD_VALUES, .is_of_section = true},
    {ARRAY("duration", COLUMN_DOUBLE, ARRAY_DURATION, "N"), RECORD_WHOLE,
     .is_stored = keeps_schedules, .is_schedule = true, .is_required = true},
    {ARRAY("covariance_w", COLUMN_COMPLEX, ARRAY_COVARIANCE_W, "NMM"), RECORD_WHOLE,
     .is_stored = keeps_covariances, .is_schedule = true, .is_required = true},
    {ARRAY("beam_count", COLUMN_UINT32, ARRAY_BEAM_COUNT, "N"), RECORD_WHOLE,
     .is_stored = keeps_beams, .is_schedule = true, .is_beams = true, .is_required = true},
    {ARRAY("beams", COLUMN_COMPLEX, ARRAY_BEAMS, "BM"), RECORD_WHOLE,
     .is_stored = keeps_beams, .is_schedule = true, .is_beams = true, .is_required = true},
};
/* clang-format on */

_Static_assert(COUNT_OF(RECORD_ROWS) <= MAX_COLUMN_ROWS && COUNT_OF(SCHEME_ROWS) <= MAX_SCHEME_ROWS,
               "raise the limits in record.h");

bool record_reserves_name(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(RECORD_ROWS); i++)
        if (strcmp(RECORD_ROWS[i].name, name) == 0)
            return true;
    return false;
}

/* Receivers, rows of channels, antennas, slots, or a digit. 0 for what varies: beams, and an added
 * scheme's slots. */
static size_t axis_length(const record_layout *layout, scheme_id scheme, char letter)
{
    if (letter == 'K')
        return layout->receivers;
    if (letter == 'H')
        return point_channel_rows(&layout->point);
    if (letter == 'M')
        return layout->antennas;
    if (letter == 'N' && !scheme_is_added(scheme))
        return wpt_scheme_max_slots((wpt_scheme)scheme,
                                    layout->receivers + point_has_mean_power(&layout->point),
                                    layout->antennas);
    return letter >= '1' && letter <= '9' ? (size_t)(letter - '0') : 0;
}

static size_t values_offset(scheme_id scheme)
{
    return offsetof(record, schemes) + scheme * sizeof(scheme_values);
}

static void place_array(record_layout *layout, record_column *column, const char *shape)
{
    enum { LARGE_BYTES = 2048, ALIGNMENT = sizeof(double) };
    enum { BULKY_BYTES = 4 << 20 }; /* saved parts hold beams above it, so it must never rise */
    for (; shape[column->rank]; column->rank++) {
        const size_t length = axis_length(layout, column->scheme, shape[column->rank]);
        column->is_ragged |= length == 0;
        column->shape[column->rank] = length ? length : 1;
        column->bytes *= column->shape[column->rank];
    }
    column->is_large = column->is_ragged || (column->is_schedule && column->bytes >= LARGE_BYTES);
    column->is_sliced = column->is_ragged || (column->is_schedule && column->bytes > BULKY_BYTES);
    column->offset = layout->plain_bytes;
    const size_t room = column->is_large ? sizeof(stream_place) : column->bytes;
    layout->plain_bytes += (room + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    layout->arrays[column->scheme][column->array] = (uint16_t)(column - layout->columns);
}

static void add_column(record_layout *layout, scheme_id scheme, const column_row *row,
                       bool is_stand_in)
{
    static const size_t TYPE_BYTES[] = {[COLUMN_UINT32] = sizeof(uint32_t),
                                        [COLUMN_DOUBLE] = sizeof(double),
                                        [COLUMN_COMPLEX] = sizeof(wpt_complex),
                                        [COLUMN_TEXT] = TEXT_BYTES};
    record_column *column = &layout->columns[layout->column_count++];
    *column = (record_column){.scheme = scheme,
                              .array = row->array,
                              .type = row->type,
                              .depth = row->depth,
                              .bytes = TYPE_BYTES[row->type],
                              .offset = row->member,
                              .is_schedule = row->is_schedule,
                              .is_stand_in = is_stand_in,
                              .is_constant = row->is_constant,
                              .is_proof = row->is_proof,
                              .is_required = row->is_required};
    if (scheme == NO_SCHEME) {
        snprintf(column->path, sizeof column->path, "%s", row->name);
    } else {
        snprintf(column->path, sizeof column->path, "%s/%s", layout->schemes->names[scheme],
                 row->name);
        column->offset += values_offset(scheme);
    }
    if (row->array)
        place_array(layout, column, row->shape);
    layout->full_bytes += is_stand_in ? 0 : column->bytes;
}

static bool has_bulky_covariances(const record_layout *layout, scheme_id scheme)
{
    const record_column *column = layout_array(layout, scheme, ARRAY_COVARIANCE_W);
    return column && column->is_sliced && !column->is_ragged;
}

static void add_columns(record_layout *layout, scheme_id scheme, const column_row *rows,
                        size_t count)
{
    for (const column_row *row = rows; row < rows + count; row++) {
        if (row->is_of_section &&
            !config_own_scheme(layout->point.conf, layout->schemes->names[scheme]))
            continue;
        const bool is_stand_in = row->is_beams && has_bulky_covariances(layout, scheme);
        if (row->depth <= layout->depth &&
            (!row->is_stored || row->is_stored(&layout->point) || is_stand_in))
            add_column(layout, scheme, row, is_stand_in);
    }
}

void record_layout_init(record_layout *layout, const roster *schemes, const grid_point *point,
                        record_depth depth)
{
    memset(layout, 0, offsetof(record_layout, columns));
    layout->schemes = schemes;
    layout->point = *point;
    layout->receivers = point_receivers(point);
    layout->antennas = point_antennas(point);
    layout->depth = depth;
    layout->plain_bytes = values_offset(roster_end(schemes));
    add_columns(layout, NO_SCHEME, RECORD_ROWS, COUNT_OF(RECORD_ROWS));
    for (scheme_id s = 0; s < roster_end(schemes); s++)
        if (roster_has(schemes, s))
            add_columns(layout, s, SCHEME_ROWS, COUNT_OF(SCHEME_ROWS));
}

const record_column *layout_array(const record_layout *layout, scheme_id scheme, array_id array)
{
    const size_t index = layout->arrays[scheme][array];
    return index ? &layout->columns[index] : NULL;
}

const record_column *layout_find(const record_layout *layout, const char *path, size_t *next)
{
    for (size_t i = 0; i < layout->column_count; i++) {
        const size_t c = (*next + i) % layout->column_count;
        if (strcmp(layout->columns[c].path, path) == 0) {
            *next = c + 1;
            return &layout->columns[c];
        }
    }
    return NULL;
}

static void clear_numbers(char *owner, const column_row *rows, size_t count)
{
    for (const column_row *row = rows; row < rows + count; row++)
        if (!row->array && row->type == COLUMN_DOUBLE)
            memcpy(owner + row->member, &(double){NAN}, sizeof(double));
        else if (!row->array)
            memcpy(owner + row->member, &row->blank, sizeof row->blank);
}

void record_clear(record *row, const record_layout *layout)
{
    char *bytes = memset(row, 0, layout->plain_bytes);
    row->point = layout->point;
    clear_numbers(bytes, RECORD_ROWS, COUNT_OF(RECORD_ROWS));
    for (scheme_id s = 0; s < roster_end(layout->schemes); s++)
        clear_numbers(bytes + values_offset(s), SCHEME_ROWS, COUNT_OF(SCHEME_ROWS));
    for (size_t c = 0; c < layout->column_count; c++) {
        const record_column *column = &layout->columns[c];
        if (column->array && !column->is_schedule &&
            (column->type == COLUMN_DOUBLE || column->type == COLUMN_COMPLEX))
            for (size_t at = 0; at < column->bytes; at += sizeof(double))
                memcpy(bytes + column->offset + at, &(double){NAN}, sizeof(double));
    }
}

bool record_is_sound(const record *row, const record_layout *layout)
{
    for (scheme_id s = 0; s < roster_end(layout->schemes); s++) {
        const scheme_values *values = &row->schemes[s];
        if ((values->status > WPT_INTERRUPTED && values->status != NO_CODE) ||
            (scheme_is_added(values->winner) && values->winner != NO_CODE))
            return false;
    }
    return row->realization < MAX_REALIZATIONS;
}

char *record_describe_excess(const record *row, scheme_id scheme)
{
    const scheme_values *values = &row->schemes[scheme];
    if (values->power_w < row->power_bound_w)
        return format_text("%.12g W is below the bound, %.12g", values->power_w,
                           row->power_bound_w);
    return format_text("%.12g mW is above the bound, %.12g", values->min_dc_mw,
                       record_bound_mw(row));
}

const void *record_array(const record *row, const record_layout *layout, scheme_id scheme,
                         array_id array)
{
    const record_column *column = layout_array(layout, scheme, array);
    return column ? (const char *)row + column->offset : NULL;
}
