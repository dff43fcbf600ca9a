/* The variable `points`: a struct array, or a cell array of structs, in the result's order. */
#include "sim/input/schedules/schedule_spool.h"

#include "sim/input/mat_numbers.h"
#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>

static const matvar_t *field_of(matvar_t *points, size_t point, const char *name)
{
    if (points->class_type == MAT_C_STRUCT)
        return Mat_VarGetStructFieldByName(points, name, point);
    matvar_t *cell = Mat_VarGetCell(points, (int)point);
    return cell && cell->class_type == MAT_C_STRUCT ? Mat_VarGetStructFieldByName(cell, name, 0)
                                                    : NULL;
}

static size_t count_entries(const matvar_t *value)
{
    size_t count = value && value->dims && value->rank > 0;
    for (int axis = 0; count && axis < value->rank; axis++)
        count *= value->dims[axis];
    return count;
}

/* A struct array has every field at every point, so an empty one counts as none. */
static given_array describe(const matvar_t *value)
{
    given_array array = {.is_there = count_entries(value) > 0};
    if (!array.is_there)
        return array;
    array.is_numeric = mat_holds_numbers(value, count_entries(value));
    array.is_complex = value->isComplex;
    for (; (int)array.rank < value->rank && array.rank < GIVEN_MAX_RANK; array.rank++)
        array.shape[array.rank] = value->dims[array.rank];
    return array;
}

/* MATLAB stores a matrix column by column. */
static void fill_row(const matvar_t *const *fields, const schedule_block *block, size_t r,
                     double *row)
{
    const size_t M = block->antennas, entries = block_slot_entries(block);
    const matvar_t *values = fields[block->has_beams ? GIVEN_BEAMS : GIVEN_COVARIANCES];
    for (given_id id = GIVEN_SECONDS; id < GIVEN_COUNT; id++)
        *row++ = count_entries(fields[id]) ? creal(mat_entry(fields[id], r)) : NAN;
    for (size_t slot = r * block->slots; slot < (r + 1) * block->slots; slot++)
        *row++ = creal(mat_entry(fields[GIVEN_DURATION], slot));
    for (size_t slot = r * block->slots; slot < (r + 1) * block->slots; slot++)
        for (size_t i = 0; i < entries; i++, row += 2) {
            const size_t at = block->has_beams ? i : i % M * M + i / M;
            *(wpt_complex *)row = mat_entry(values, slot * entries + at);
        }
}

static bool read_point(schedule_file *file, matvar_t *points, failure *why)
{
    schedule_block block = {0};
    snprintf(block.label, sizeof block.label, "points(%zu)", file->point_count + 1);
    const matvar_t *fields[GIVEN_COUNT];
    given_array arrays[GIVEN_COUNT];
    for (given_id id = 0; id < GIVEN_COUNT; id++) {
        fields[id] = field_of(points, file->point_count, GIVEN_NAMES[id]);
        arrays[id] = describe(fields[id]);
    }
    if (!schedule_declare(file, arrays, &block, why))
        return false;
    double *row = allocate(row_length(&block), sizeof *row);
    bool read = true;
    for (size_t r = 0; read && r < block.rows; r++) {
        fill_row(fields, &block, r, row);
        read = schedule_put_row(file, &block, r, row, why);
    }
    free(row);
    return read;
}

/* A matrix of points could be meant row by row, or column by column. */
static bool is_list(const matvar_t *points)
{
    return points && points->data && points->rank == 2 &&
           (points->dims[0] == 1 || points->dims[1] == 1) &&
           (points->class_type == MAT_C_STRUCT || points->class_type == MAT_C_CELL);
}

bool read_mat_schedules(schedule_file *file, failure *why)
{
    mat_t *mat = mat_open_whole(file->path, file->bytes, NULL, why);
    if (!mat)
        return false;
    matvar_t *points = Mat_VarRead(mat, "points");
    bool read = !matio_has_failed() || fail_input(why, "it is a truncated or damaged MATLAB file");
    read = read && (is_list(points) ||
                    fail_input(why, "it needs a variable `points`: a 1 x P struct array, with "
                                    "duration and either beams or covariance_w for each point"));
    while (read && file->point_count < count_entries(points))
        read = read_point(file, points, why);
    Mat_VarFree(points);
    Mat_Close(mat);
    return read;
}
