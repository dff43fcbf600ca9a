#include "sim/summary/slice.h"

#include "sim/util/memory.h"

#include <gsl/gsl_sort_double.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Figures print four digits of a key, and a user may type them back. */
static const double TYPED_PRECISION = 5e-4;

/* Ascending, without repeats. The caller frees the values. */
static number_list values_of(const summary *report, const config_axis *axis)
{
    number_list list = {0, allocate(report->point_count, sizeof(double))};
    for (size_t i = 0; i < report->point_count; i++)
        list.values[i] = point_value(&report->points[i].point, axis);
    gsl_sort(list.values, 1, report->point_count);
    for (size_t i = 0; i < report->point_count; i++)
        if (i == 0 || list.values[i] != list.values[list.count - 1])
            list.values[list.count++] = list.values[i];
    return list;
}

size_t slice_count(const summary *report, const config_axis *axis)
{
    const number_list list = values_of(report, axis);
    free(list.values);
    return list.count;
}

static void keep_values(summary *report, const config_axis *axis, const number_list *kept)
{
    size_t count = 0;
    for (size_t i = 0; i < report->point_count; i++) {
        bool keep = false;
        for (size_t j = 0; j < kept->count; j++)
            keep |= point_value(&report->points[i].point, axis) == kept->values[j];
        if (keep)
            report->points[count++] = report->points[i];
    }
    report->point_count = count;
}

typedef struct {
    char text[400];
} listing;

static void add_item(listing *list, const char *item)
{
    const size_t used = strlen(list->text);
    if (used + strlen(item) + sizeof ", , ..." <= sizeof list->text)
        snprintf(list->text + used, sizeof list->text - used, "%s%s", used ? ", " : "", item);
    else if (!strstr(list->text, "..."))
        snprintf(list->text + used, sizeof list->text - used, ", ...");
}

static listing list_numbers(const number_list *numbers)
{
    listing list = {""};
    for (size_t i = 0; i < numbers->count; i++) {
        char item[32];
        snprintf(item, sizeof item, "%g", numbers->values[i]);
        add_item(&list, item);
    }
    return list;
}

bool slice_find_key(const summary *report, const char *name, const config_axis **axis, failure *why)
{
    listing known = {""};
    for (size_t i = 0; i < report->key_count; i++) {
        *axis = report->keys[i];
        const config_axis *key = *axis;
        const char *short_name = strchr(key->key, '.') + 1;
        if (!strcasecmp(name, key->key) || !strcasecmp(name, short_name) ||
            !strcasecmp(name, key->column))
            return true;
        add_item(&known, short_name);
    }
    return fail_input(why, "'%s' is not a key of %s; it has %s", name, report->path, known.text);
}

/* The value in the list that the user means, or NaN. */
static double match(const number_list *present, double typed)
{
    double nearest = NAN, distance = isfinite(typed) ? TYPED_PRECISION * fabs(typed) + 1e-12 : 0;
    for (size_t i = 0; i < present->count; i++) {
        if (present->values[i] == typed)
            return typed;
        if (fabs(present->values[i] - typed) <= distance) {
            nearest = present->values[i];
            distance = fabs(nearest - typed);
        }
    }
    return nearest;
}

static bool read_values(const char *text, const char *unit, const number_list *present,
                        number_list *chosen)
{
    for (char *end = NULL;; text = end + 1) {
        const double value = match(present, strtod(text, &end));
        if (end == text || isnan(value))
            return false;
        chosen->values[chosen->count++] = value;
        end += strspn(end, " ");
        if (*end != ',')
            return *end == '\0' || strcasecmp(end, unit) == 0;
    }
}

bool slice_where(summary *report, const char *condition, failure *why)
{
    const char *equals = strchr(condition, '=');
    if (!equals)
        return fail_input(why, "--where %s: write KEY=VALUE, such as power=38", condition);
    char *name = format_text("%.*s", (int)strcspn(condition, " ="), condition);
    const config_axis *axis = NULL;
    const bool found = slice_find_key(report, name, &axis, why);
    free(name);
    if (!found)
        return false;

    const number_list present = values_of(report, axis);
    number_list chosen = {0, allocate(strlen(condition), sizeof(double))};
    const bool read = read_values(equals + 1, axis->unit, &present, &chosen) ||
                      fail_input(why, "--where %s: the values of %s are %s", condition,
                                 axis->column, list_numbers(&present).text);
    if (read)
        keep_values(report, axis, &chosen);
    free(present.values);
    free(chosen.values);
    return read;
}

void slice_thin(summary *report, const config_axis *axis, size_t most)
{
    number_list list = values_of(report, axis);
    const size_t count = list.count;
    if (count > most) {
        for (size_t i = 0; i < most; i++)
            list.values[i] =
                list.values[most == 1 ? count / 2
                                      : (i * (count - 1) + (most - 1) / 2) / (most - 1)];
        list.count = most;
        keep_values(report, axis, &list);
        fprintf(stderr, "note: drawing %zu of the %zu values of %s (%s); --where chooses others\n",
                most, count, axis->column, list_numbers(&list).text);
    }
    free(list.values);
}
