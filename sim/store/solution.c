#include "sim/store/solution.h"

#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

static void set_beams(packed_record *packed, const record_layout *layout, scheme_id scheme,
                      const wpt_beam_schedule *beams)
{
    uint32_t *counts = allocate(beams->slots, sizeof *counts);
    for (size_t n = 0; n < beams->slots; n++)
        counts[n] = (uint32_t)(beams->first[n + 1] - beams->first[n]);
    packed_set_array(packed, layout, scheme, ARRAY_BEAM_COUNT, counts,
                     beams->slots * sizeof *counts);
    packed_set_array(packed, layout, scheme, ARRAY_BEAMS, beams->beams,
                     beams->first[beams->slots] * layout->antennas * sizeof(wpt_complex));
    free(counts);
}

static void set_covariances(packed_record *packed, const record_layout *layout, scheme_id scheme,
                            size_t slots, const wpt_complex *covariance_w)
{
    packed_set_array(packed, layout, scheme, ARRAY_COVARIANCE_W, covariance_w,
                     slots * layout->antennas * layout->antennas * sizeof *covariance_w);
}

static void set_schedule(packed_record *packed, const record_layout *layout, scheme_id scheme,
                         const wpt_schedule *schedule, const wpt_beam_schedule *beams)
{
    packed_set_array(packed, layout, scheme, ARRAY_DURATION, schedule->duration,
                     schedule->slots * sizeof(double));
    if (schedule->covariance_w) {
        set_covariances(packed, layout, scheme, schedule->slots, schedule->covariance_w);
    } else if (layout_array(layout, scheme, ARRAY_BEAMS)) {
        set_beams(packed, layout, scheme, beams);
    } else if (layout_array(layout, scheme, ARRAY_COVARIANCE_W)) {
        wpt_complex *covariance_w = covariances_of_beams(layout->antennas, beams);
        set_covariances(packed, layout, scheme, beams->slots, covariance_w);
        free(covariance_w);
    }
}

void packed_set_solution(packed_record *packed, const record_layout *layout, scheme_id scheme,
                         const wpt_solution *solution, const wpt_beam_schedule *beams,
                         double seconds)
{
    scheme_values *values = &packed->row->schemes[scheme];
    values->min_dc_mw = solution->min_dc_mw;
    values->own_min_dc_mw = solution->own_min_dc_mw;
    values->seconds = seconds;
    values->status = solution->status;
    values->winner = scheme_is_added(scheme) ? NO_CODE : solution->winner;
    values->iterations = solution->iterations;
    values->fallbacks = solution->fallbacks;
    if (!wpt_succeeded(solution->status))
        return;
    packed_set_array(packed, layout, scheme, ARRAY_DC_MW, solution->dc_mw,
                     layout->receivers * sizeof(double));
    set_schedule(packed, layout, scheme, &solution->schedule, beams);
}

bool record_has_beams(const record *row, const record_layout *layout, scheme_id scheme)
{
    const record_column *column = layout_array(layout, scheme, ARRAY_BEAMS);
    return column && (!column->is_stand_in || record_stream(row, column).size > 0);
}

/* Exactly so many slices: a schedule that ended early is filled with zeros. NULL if damaged. */
static void *read_slices(const record *row, const record_column *column, size_t slices)
{
    const size_t wanted = slices * column_slice_bytes(column);
    size_t bytes = 0;
    char *values = record_inflate(row, column, &bytes);
    if (!values || bytes >= wanted)
        return values;
    values = reallocate(values, wanted, 1);
    memset(values + bytes, 0, wanted - bytes);
    return values;
}

static size_t count_slices(const record *row, const record_column *column)
{
    const size_t bytes = column->is_large ? record_stream(row, column).bytes : column->bytes;
    return bytes / column_slice_bytes(column);
}

static bool read_beams(const record *row, const record_layout *layout, scheme_id scheme,
                       held_schedule *held)
{
    uint32_t *counts =
        read_slices(row, layout_array(layout, scheme, ARRAY_BEAM_COUNT), held->slots);
    if (!counts)
        return false;
    held->first = allocate(held->slots + 1, sizeof *held->first);
    for (size_t n = 0; n < held->slots; n++)
        held->first[n + 1] = held->first[n] + counts[n];
    free(counts);
    const record_column *column = layout_array(layout, scheme, ARRAY_BEAMS);
    if (held->first[held->slots] <= count_slices(row, column))
        held->beams = read_slices(row, column, 0);
    return held->beams != NULL;
}

bool record_read_schedule(const record *row, const record_layout *layout, scheme_id scheme,
                          held_schedule *held)
{
    const record_column *durations = layout_array(layout, scheme, ARRAY_DURATION);
    *held = (held_schedule){.slots = count_slices(row, durations),
                            .duration = read_slices(row, durations, 0)};
    if (!held->duration)
        return false;
    while (held->slots > 1 && held->duration[held->slots - 1] == 0)
        held->slots--;
    if (record_has_beams(row, layout, scheme))
        return read_beams(row, layout, scheme, held);
    const record_column *column = layout_array(layout, scheme, ARRAY_COVARIANCE_W);
    if (held->slots * column_slice_bytes(column) <= MAX_RECORD_BYTES)
        held->covariance_w = read_slices(row, column, held->slots);
    return held->covariance_w != NULL;
}

size_t packed_file_bytes(const packed_record *packed, const record_layout *layout)
{
    size_t bytes = packed->size;
    for (scheme_id s = 0; s < roster_end(layout->schemes); s++) {
        const record_column *column = layout_array(layout, s, ARRAY_COVARIANCE_W);
        held_schedule held = {0};
        if (column && record_has_beams(packed->row, layout, s) &&
            record_read_schedule(packed->row, layout, s, &held))
            bytes += held.slots * column_slice_bytes(column);
        schedule_free(&held);
    }
    return bytes;
}
