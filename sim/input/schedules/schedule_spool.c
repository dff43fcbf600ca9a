#include "sim/input/schedules/schedule_spool.h"

#include <math.h>

enum { MOST_BYTES = 1 << 30 };

const char *const GIVEN_NAMES[GIVEN_COUNT] = {"duration", "beams", "covariance_w", "seconds",
                                              "problem_id"};

static const struct {
    size_t rank;
    const char *in_hdf5, *in_matlab;
} FORMS[GIVEN_COUNT] = {{2, "R x N", "N x R"},
                        {3, "R x N x M", "M x N x R"},
                        {4, "R x N x M x M", "M x M x N x R"},
                        {1, "R", "1 x R"},
                        {1, "R", "1 x R"}};

/* In the order R, N, M, M. MATLAB has the reverse, and drops trailing axes of length 1. */
static size_t length_of(const schedule_file *file, const given_array *arrays, given_id id,
                        size_t axis)
{
    const size_t shown = file->from_matlab ? FORMS[id].rank - 1 - axis : axis;
    return shown < arrays[id].rank ? arrays[id].shape[shown] : 1;
}

static bool has_form(const schedule_file *file, const given_array *arrays, given_id id,
                     const schedule_block *block)
{
    const given_array *array = &arrays[id];
    if (id >= GIVEN_SECONDS && file->from_matlab)
        return array->rank == 2 && array->shape[0] * array->shape[1] == block->rows;
    const size_t wanted[] = {block->rows, block->slots, block->antennas, block->antennas};
    bool fits = file->from_matlab ? array->rank <= FORMS[id].rank : array->rank == FORMS[id].rank;
    for (size_t axis = 0; axis < FORMS[id].rank; axis++)
        fits &= wanted[axis] > 0 && length_of(file, arrays, id, axis) == wanted[axis];
    return fits;
}

static bool refuse_shape(const schedule_file *file, const given_array *array, given_id id,
                         const schedule_block *block, failure *why)
{
    char text[128];
    failure_set(why, EXIT_BAD_INPUT, "%s: the shape of %s is %s", block->label, GIVEN_NAMES[id],
                array->rank ? "" : "that of one number");
    for (size_t axis = 0; axis < array->rank; axis++) {
        snprintf(text, sizeof text, "%s%zu", axis ? " x " : "", array->shape[axis]);
        failure_append(why, text);
    }
    snprintf(text, sizeof text, ", not %s for R realizations, N slots and M antennas",
             file->from_matlab ? FORMS[id].in_matlab : FORMS[id].in_hdf5);
    failure_append(why, text);
    snprintf(text, sizeof text, "; duration has R = %zu and N = %zu", block->rows, block->slots);
    failure_append(why, id == GIVEN_DURATION ? "" : text);
    return false;
}

static bool check_array(const schedule_file *file, const given_array *arrays, given_id id,
                        const schedule_block *block, failure *why)
{
    const bool must_be_real = id == GIVEN_DURATION || id >= GIVEN_SECONDS;
    if (!arrays[id].is_numeric || (must_be_real && arrays[id].is_complex))
        return fail_input(why, "%s: %s must be a full array of %snumbers", block->label,
                          GIVEN_NAMES[id], must_be_real ? "real " : "");
    return has_form(file, arrays, id, block) || refuse_shape(file, &arrays[id], id, block, why);
}

bool schedule_declare(schedule_file *file, const given_array *arrays, schedule_block *block,
                      failure *why)
{
    block->has_beams = arrays[GIVEN_BEAMS].is_there;
    if (!arrays[GIVEN_DURATION].is_there || block->has_beams == arrays[GIVEN_COVARIANCES].is_there)
        return fail_input(why, "%s needs duration, and either beams or covariance_w", block->label);
    block->rows = length_of(file, arrays, GIVEN_DURATION, 0);
    block->slots = length_of(file, arrays, GIVEN_DURATION, 1);
    block->antennas =
        length_of(file, arrays, block->has_beams ? GIVEN_BEAMS : GIVEN_COVARIANCES, 2);
    for (given_id id = 0; id < GIVEN_COUNT; id++)
        if (arrays[id].is_there && !check_array(file, arrays, id, block, why))
            return false;
    file->point_count++;
    fwrite(block, sizeof *block, 1, file->copy);
    const double entries = (double)block->slots * (double)block_slot_entries(block);
    return (block->antennas <= MOST_BYTES && entries * sizeof(wpt_complex) <= MOST_BYTES) ||
           fail_input(why, "%s: one schedule takes more than the limit, 1 GiB", block->label);
}

size_t row_length(const schedule_block *block)
{
    return NOTES + block->slots * (1 + 2 * block_slot_entries(block));
}

/* Nothing but its zeros shows that a script died before it filled a row of its array. */
bool schedule_put_row(schedule_file *file, const schedule_block *block, size_t index,
                      const double *row, failure *why)
{
    bool has_time = false, has_power = false, has_nan = false;
    for (size_t i = NOTES; i < row_length(block); i++) {
        has_time |= row[i] != 0 && i < NOTES + block->slots;
        has_power |= row[i] != 0 && i >= NOTES + block->slots;
        has_nan |= isnan(row[i]);
    }
    fwrite(row, sizeof *row, row_length(block), file->copy);
    if ((has_time && has_power) || has_nan || !isnan(row[GIVEN_PROBLEM_ID - GIVEN_SECONDS]))
        return true;
    return fail_input(why,
                      "%s: row %zu (from 0) sends nothing, as if it was never written. Mark a "
                      "failed draw with NaN; if silence is meant, give problem_id too",
                      block->label, index);
}
