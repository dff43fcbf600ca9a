#include "sim/config/axis.h"

#include <gsl/gsl_sort_double.h>

static size_t model_index(const config_axis *axis, const scene_model *model)
{
    size_t index = 0;
    while (axis->models[index] && axis->models[index] != model)
        index++;
    return axis->models[index] ? index : 0;
}

double axis_get(const config_axis *axis, const grid_point *point)
{
    const void *field = (const char *)point + axis->offset;
    if (axis->field == FIELD_MODEL)
        return (double)model_index(axis, *(const scene_model *const *)field);
    return axis->field == FIELD_DOUBLE ? *(const double *)field : *(const uint32_t *)field;
}

void axis_set(const config_axis *axis, grid_point *point, double value)
{
    void *field = (char *)point + axis->offset;
    if (axis->field == FIELD_MODEL)
        *(const scene_model **)field = axis->models[(size_t)value];
    else if (axis->field == FIELD_DOUBLE)
        *(double *)field = value;
    else
        *(uint32_t *)field = (uint32_t)value;
}

bool axis_accepts(const config_axis *axis, double value)
{
    if (axis->field == FIELD_DOUBLE)
        return !isnan(value);
    size_t names = 0;
    while (axis->names && axis->names[names])
        names++;
    return value >= 0 && value == floor(value) && value < (names ? (double)names : UINT32_MAX);
}

void list_sort(number_list *list)
{
    gsl_sort(list->values, 1, list->count);
    size_t kept = 0;
    for (size_t i = 0; i < list->count; i++)
        if (kept == 0 || list->values[i] != list->values[kept - 1])
            list->values[kept++] = list->values[i];
    list->count = kept;
}
