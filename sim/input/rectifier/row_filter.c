#include "sim/input/rectifier/row_filter.h"

#include "sim/util/memory.h"
#include "sim/util/note.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_CURVES = 256, MOST_LISTED = 24, LEAST_IN_CURVE = 3 };

typedef struct {
    const char *value;
    size_t points;
    double low_mw, high_mw;
} curve;

static bool parse_number(const char *text, double *value)
{
    return unit_parse_cell(text, OF_NOTHING, value, &(const unit *){NULL});
}

/* 868 is 868.0, and "Coil" is "coil". */
static bool same_value(const char *left, const char *right)
{
    double a = 0, b = 0;
    return strcasecmp(left, right) == 0 ||
           (parse_number(left, &a) && parse_number(right, &b) && a == b);
}

static note list_values(const column_set *columns, const bool *keep, size_t index)
{
    const char *seen[MOST_LISTED];
    size_t count = 0;
    note list = {0};
    for (size_t i = 0; i < columns->data.row_count; i++) {
        const char *cell = table_cell(&columns->data.rows[i], index);
        bool is_new = keep[i] && *cell;
        for (size_t j = 0; is_new && j < count; j++)
            is_new = !same_value(seen[j], cell);
        if (!is_new)
            continue;
        note_list(&list, "%.24s", count < MOST_LISTED ? cell : "...");
        if (count == MOST_LISTED)
            break;
        seen[count++] = cell;
    }
    return list;
}

/* `relation` is "=", "<", "<=", ">" or ">=". */
static bool holds(const char *cell, const char *relation, const char *wanted)
{
    if (*relation == '=')
        return strcmp(wanted, "*") == 0 || same_value(cell, wanted);
    double value = 0, limit = 0;
    const unit *own = NULL;
    if (!unit_parse_cell(cell, MEASURED, &value, &own) || !parse_number(wanted, &limit))
        return true; /* a bad cell is refused later, by name */
    return (relation[1] == '=' && value == limit) ||
           (*relation == '<' ? value < limit : value > limit);
}

static bool apply_condition(const column_set *columns, char *condition, bool *keep, bool *settled,
                            failure *why)
{
    char *sign = condition + strcspn(condition, "=<>"), relation[3] = {*sign};
    if (*sign && sign[1] == '=')
        relation[1] = '=';
    const char *wanted = text_trim(sign + strlen(relation));
    double limit = 0;
    if (!*wanted || (*sign != '=' && !parse_number(wanted, &limit)))
        return fail_input(why, "%s%.60s: write COLUMN=VALUE, COLUMN<=NUMBER or COLUMN>=NUMBER",
                          option_name(columns, "where").text, condition);
    *sign = '\0';
    size_t index = 0, kept = 0;
    if (!columns_look_up(columns, text_trim(condition), "where", &index, why))
        return false;
    settled[index] |= *relation == '=';
    const note values = list_values(columns, keep, index);
    for (size_t i = 0; i < columns->data.row_count; i++) {
        keep[i] = keep[i] && holds(table_cell(&columns->data.rows[i], index), relation, wanted);
        kept += keep[i];
    }
    return kept > 0 || fail_input(why, "no row has %s%s%.60s; the values are %s",
                                  column_name(columns, index).text, relation, wanted, values.text);
}

bool filter_rows(const column_set *columns, bool *keep, bool *settled, failure *why)
{
    char *conditions = text_clean(columns->options->where ? columns->options->where : "");
    bool done = true;
    for (char *rest = conditions; done && rest && *rest;)
        done = apply_condition(columns, text_trim(strsep(&rest, ",")), keep, settled, why);
    free(conditions);
    return done;
}

/* Groups the points by a column's value. 0 if there are too many groups to be curves. */
static size_t group_points(const measured_point *points, size_t count, size_t index, curve *curves)
{
    size_t found = 0;
    for (const measured_point *point = points; point < points + count; point++) {
        const char *cell = table_cell(point->row, index);
        curve *own = curves;
        while (own < curves + found && strcmp(own->value, cell) != 0)
            own++;
        if (own == curves + MOST_CURVES)
            return 0;
        if (own == curves + found)
            curves[found++] = (curve){cell, 0, point->rf_mw, point->rf_mw};
        own->points++;
        own->low_mw = fmin(own->low_mw, point->rf_mw);
        own->high_mw = fmax(own->high_mw, point->rf_mw);
    }
    return found;
}

/* Most points lie in groups large enough to be curves, and two of those cover the same inputs. */
static bool are_curves(const curve *curves, size_t found, size_t count)
{
    size_t covered = 0;
    bool overlap = false;
    for (const curve *one = curves; one < curves + found; one++) {
        if (one->points < LEAST_IN_CURVE)
            continue;
        covered += one->points;
        for (const curve *other = curves; other < one; other++)
            overlap |= other->points >= LEAST_IN_CURVE &&
                       fmax(one->low_mw, other->low_mw) < fmin(one->high_mw, other->high_mw);
    }
    return overlap && 10 * covered >= 9 * count;
}

static bool is_one_sweep(const measured_point *points, size_t count)
{
    bool rising = true, falling = true;
    for (size_t i = 1; i < count; i++) {
        rising &= points[i].rf_mw > points[i - 1].rf_mw;
        falling &= points[i].rf_mw < points[i - 1].rf_mw;
    }
    return rising || falling;
}

bool refuse_mixed_curves(const column_set *columns, const bool *settled,
                         const measured_point *points, size_t count, failure *why)
{
    if (is_one_sweep(points, count))
        return true;
    const size_t named =
        columns->data.names ? columns->data.names->count : columns->data.rows->count;
    for (size_t c = 0; c < named && c < TABLE_MAX_COLUMNS; c++) {
        curve curves[MOST_CURVES];
        const size_t found = settled[c] ? 0 : group_points(points, count, c, curves);
        if (found < 2 || !are_curves(curves, found, count))
            continue;
        note values = {0};
        for (size_t i = 0; i < found && i <= MOST_LISTED; i++)
            note_list(&values, "%.24s", i < MOST_LISTED ? curves[i].value : "...");
        const short_text name = column_name(columns, c);
        note typed = {0}; /* a name with these signs in it would not be read back */
        if (strpbrk(name.text, ",=<>';#"))
            note_add(&typed, "%zu", c + 1);
        else
            note_add(&typed, "%s", name.text);
        const char *quote = columns->options->from_flags ? "'" : "";
        return fail_input(why,
                          "holds %zu curves, told apart by column %s: %s\n"
                          "Pick one, as in %s%s%s=%s%s\nThe value * pools them.",
                          found, name.text, values.text, option_name(columns, "where").text, quote,
                          typed.text, curves->value, quote);
    }
    return true;
}
