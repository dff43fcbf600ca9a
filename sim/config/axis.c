#include "sim/config/axis.h"

#include "sim/config/quantity.h"

#include <gsl/gsl_sort_double.h>
#include <stdlib.h>
#include <string.h>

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

bool axis_lists(const config_axis *axis, double value)
{
    return bsearch(&value, axis->list.values, axis->list.count, sizeof value, number_compare);
}

bool axes_overlap(const config_axis *left, const config_axis *right)
{
    for (size_t i = 0; i < left->list.count; i++)
        if (axis_lists(right, left->list.values[i]))
            return true;
    return false;
}

static bool belongs_to(const config_axis *axis, const char *scheme)
{
    const size_t length = strlen(scheme);
    if (!axis->schemes)
        return strncmp(axis->key, scheme, length) == 0 && axis->key[length] == '.';
    for (const char *at = axis->schemes; *at; at += strcspn(at, " "), at += *at == ' ')
        if (strcspn(at, " ") == length && strncmp(at, scheme, length) == 0)
            return true;
    return false;
}

/* A scheme that contains another may take that one's schedule. */
bool axis_changes(const config_axis *axis, const char *scheme)
{
    if (axis->effect != CHANGES_SCHEME || belongs_to(axis, scheme))
        return true;
    wpt_scheme outer = 0;
    for (wpt_scheme s = 0; wpt_find_scheme(scheme, &outer) && wpt_describe_scheme(s); s++)
        if (wpt_scheme_contains(outer, s) && belongs_to(axis, wpt_describe_scheme(s)->name))
            return true;
    return false;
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
