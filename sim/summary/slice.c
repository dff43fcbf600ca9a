#include "sim/summary/slice.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* Figures print four digits of a key, and a user may type them back. */
static const double TYPED_PRECISION = 5e-4;

number_list slice_values(const summary *report, size_t key)
{
    number_list list = {0, allocate(report->point_count, sizeof(double))};
    for (size_t i = 0; i < report->point_count; i++)
        if (!isnan(report->points[i].at[key]))
            list.values[list.count++] = report->points[i].at[key];
    if (list.count)
        list_sort(&list);
    return list;
}

size_t slice_count(const summary *report, size_t key)
{
    const number_list list = slice_values(report, key);
    free(list.values);
    return list.count;
}

size_t slice_case_key(const summary *report)
{
    for (size_t key = 0; key < report->key_count; key++)
        if (strcmp(report->keys[key].column, CASE_KEY) == 0)
            return key;
    return NO_INDEX;
}

/* The points of a case are neighbours. */
bool slice_is_swept(const summary *report, size_t key)
{
    const size_t cases = slice_case_key(report);
    for (size_t i = 1; i < report->point_count; i++) {
        const double *before = report->points[i - 1].at, *at = report->points[i].at;
        if (islessgreater(before[key], at[key]) &&
            (cases == NO_INDEX || cases == key || before[cases] == at[cases]))
            return true;
    }
    return false;
}

summary slice_case_at(const summary *report, size_t first)
{
    const size_t cases = slice_case_key(report);
    summary part = *report;
    part.points += first;
    part.point_count = 1;
    while (first + part.point_count < report->point_count &&
           (cases == NO_INDEX || part.points[part.point_count].at[cases] == part.points->at[cases]))
        part.point_count++;
    return part;
}

void slice_keep(summary *report, size_t key, const number_list *kept)
{
    size_t count = 0;
    for (size_t i = 0; i < report->point_count; i++) {
        bool keep = isnan(report->points[i].at[key]);
        for (size_t j = 0; j < kept->count; j++)
            keep |= report->points[i].at[key] == kept->values[j];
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

static listing list_values(const summary *report, size_t key)
{
    const config_axis *axis = &report->keys[key];
    const number_list present = slice_values(report, key);
    listing list = {""};
    for (size_t i = 0; i < present.count; i++) {
        char number[32];
        snprintf(number, sizeof number, "%g", present.values[i]);
        add_item(&list, axis->names ? axis_name(axis, present.values[i]) : number);
    }
    free(present.values);
    return list;
}

static bool refuse_value(const summary *report, size_t key, failure *why)
{
    if (slice_count(report, key) == 0)
        return fail_input(why, "these cases have no %s", report->keys[key].column);
    return fail_input(why, "the values of %s are %s", report->keys[key].column,
                      list_values(report, key).text);
}

static const char *short_name(const config_axis *axis)
{
    const char *dot = strchr(axis->key, '.');
    return dot ? dot + 1 : axis->key;
}

/* Two sections may have a key of one name, and each is then known by its column. */
static bool shares_short_name(const summary *report, size_t key)
{
    for (size_t other = 0; other < report->key_count; other++)
        if (other != key &&
            strcasecmp(short_name(&report->keys[other]), short_name(&report->keys[key])) == 0)
            return true;
    return false;
}

bool slice_find_key(const summary *report, const char *name, size_t *key, failure *why)
{
    listing known = {""};
    for (*key = 0; *key < report->key_count; ++*key) {
        const config_axis *axis = &report->keys[*key];
        const char *shortest = shares_short_name(report, *key) ? axis->column : short_name(axis);
        if (!strcasecmp(name, axis->key) || !strcasecmp(name, shortest) ||
            !strcasecmp(name, axis->column))
            return true;
        add_item(&known, shortest);
    }
    return fail_input(why, "'%s' is not a key of %s; it has %s", name, report->path, known.text);
}

/* NaN if the key has no such name. Letter case counts only where it must. */
static double value_of_name(const config_axis *axis, const char *name)
{
    double nearly = NAN;
    for (size_t i = 0; axis->names[i]; i++) {
        if (strcmp(name, axis->names[i]) == 0)
            return (double)i;
        if (strcasecmp(name, axis->names[i]) == 0)
            nearly = (double)i;
    }
    return nearly;
}

bool slice_find_value(const summary *report, size_t key, const char *name, double *value,
                      failure *why)
{
    *value = value_of_name(&report->keys[key], name);
    for (size_t i = 0; i < report->point_count; i++)
        if (report->points[i].at[key] == *value)
            return true;
    return refuse_value(report, key, why);
}

static char *trimmed(const char *start, const char *end)
{
    while (start < end && *start == ' ')
        start++;
    while (start < end && end[-1] == ' ')
        end--;
    return format_text("%.*s", (int)(end - start), start);
}

char *slice_take_name(const char **list, bool (*is_known)(const char *name, const void *context),
                      const void *context)
{
    const char *const start = *list, *const first_end = strchrnul(start, ',');
    for (const char *end = strchr(start, '\0');; end = memrchr(start, ',', (size_t)(end - start))) {
        char *name = trimmed(start, end);
        *list = *end ? end + 1 : NULL;
        if (end == first_end || is_known(name, context))
            return name;
        free(name);
    }
}

static bool is_value_name(const char *name, const void *axis)
{
    return !isnan(value_of_name(axis, name));
}

static bool read_names(const summary *report, size_t key, const char *text, number_list *chosen,
                       failure *why)
{
    bool found = true;
    while (found && text) {
        char *name = slice_take_name(&text, is_value_name, &report->keys[key]);
        found = slice_find_value(report, key, name, &chosen->values[chosen->count++], why);
        free(name);
    }
    return found;
}

/* The value that the user means, or NaN. */
static double nearest_value(const summary *report, size_t key, double typed)
{
    double nearest = NAN, distance = isfinite(typed) ? TYPED_PRECISION * fabs(typed) + 1e-12 : 0;
    for (size_t i = 0; i < report->point_count; i++) {
        const double value = report->points[i].at[key];
        if (value == typed)
            return typed;
        if (fabs(value - typed) <= distance) {
            nearest = value;
            distance = fabs(nearest - typed);
        }
    }
    return nearest;
}

static bool read_numbers(const summary *report, size_t key, const char *text, number_list *chosen,
                         failure *why)
{
    for (char *end = NULL;; text = end + 1) {
        const double value = nearest_value(report, key, strtod(text, &end));
        if (end == text || isnan(value))
            return refuse_value(report, key, why);
        chosen->values[chosen->count++] = value;
        end += strspn(end, " ");
        if (*end != ',')
            return *end == '\0' || strcasecmp(end, report->keys[key].unit) == 0 ||
                   refuse_value(report, key, why);
    }
}

bool slice_where(summary *report, const char *condition, failure *why)
{
    const char *equals = strchr(condition, '=');
    if (!equals)
        return fail_input(why, "--where %s: write KEY=VALUE, such as power=38", condition);
    size_t key = 0;
    if (!slice_find_key(report, pool_keep(&report->memory, trimmed(condition, equals)), &key, why))
        return false;
    number_list chosen = {0, pool_allocate(&report->memory, strlen(condition), sizeof(double))};
    if (!(report->keys[key].names ? read_names : read_numbers)(report, key, equals + 1, &chosen,
                                                               why)) {
        failure_prefix(why, "--where %s", condition);
        return false;
    }
    slice_keep(report, key, &chosen);
    return true;
}

void slice_thin(summary *report, size_t key, size_t most)
{
    number_list list = slice_values(report, key);
    const size_t count = list.count;
    if (count > most) {
        for (size_t i = 0; i < most; i++)
            list.values[i] =
                list.values[most == 1 ? count / 2
                                      : (i * (count - 1) + (most - 1) / 2) / (most - 1)];
        list.count = most;
        slice_keep(report, key, &list);
        const size_t cases = slice_case_key(report);
        const bool is_one_case =
            cases != NO_INDEX && cases != key && slice_count(report, cases) == 1;
        fprintf(stderr,
                "note: drawing %zu of the %zu values of %s (%s)%s%s; --where chooses others\n",
                most, count, report->keys[key].column, list_values(report, key).text,
                is_one_case ? " in the case " : "",
                is_one_case ? axis_name(&report->keys[cases], report->points->at[cases]) : "");
    }
    free(list.values);
}
