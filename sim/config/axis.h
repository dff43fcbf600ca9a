/* An axis: a key that can be swept, with the values that a config lists for it. */
#ifndef SIM_CONFIG_AXIS_H
#define SIM_CONFIG_AXIS_H

#include "sim/config/point.h"

typedef struct {
    size_t count;
    double *values;
} number_list;

/* What another value changes. A grid varies its axes in this order, the last fastest, so points
 * that can share work are neighbours. */
typedef enum {
    CHANGES_CHANNELS,
    CHANGES_PROBLEM, /* on the same channels */
    CHANGES_SCHEME   /* only how some schemes solve the same problem */
} axis_effect;

/* The type of a member of grid_point. An enum is a FIELD_UINT32. */
typedef enum { FIELD_DOUBLE, FIELD_UINT32, FIELD_MODEL } field_type;

enum { LONGEST_KEY = 63 };

/* The axis that tells the cases of a study apart. */
#define CASE_KEY "case"

typedef struct {
    char key[LONGEST_KEY + 1];    /* "system.power" */
    char column[LONGEST_KEY + 1]; /* "power_dbm", in summaries and as an HDF5 attribute */
    char label[LONGEST_KEY + 1];  /* "Transmit power" */
    const char *symbol;           /* "P", or NULL */
    const char *unit;             /* "dBm"; "" for a plain number */
    bool whole;                   /* a count */
    bool is_headline;             /* named wherever a point is, swept or not */
    const char *const *names;     /* NULL, or what the values 0, 1, ... stand for; ends with NULL */
    axis_effect effect;
    const char *schemes; /* of CHANGES_SCHEME, with spaces between; NULL: the key's section */
    size_t offset;       /* in grid_point */
    field_type field;
    const scene_model *const *models; /* of FIELD_MODEL, in the order of the names */
    number_list list;                 /* ascending, without repeats, never empty */
} config_axis;

/* The axis must be one of the point's own config; point_value takes any. */
double axis_get(const config_axis *axis, const grid_point *point);
void axis_set(const config_axis *axis, grid_point *point, double value);

/* Whether a number from a file can be given to axis_set. */
bool axis_accepts(const config_axis *axis, double value);

static inline const char *axis_name(const config_axis *axis, double value)
{
    return axis->names[(size_t)value];
}

static inline double axis_first(const config_axis *axis)
{
    return axis->list.values[0];
}

static inline double axis_last(const config_axis *axis)
{
    return axis->list.values[axis->list.count - 1];
}

/* Names and schemes' keys are left out of a point's attributes unless they are swept. */
static inline bool axis_is_listed(const config_axis *axis)
{
    return axis->list.count > 1 || axis->is_headline ||
           (!axis->names && axis->effect != CHANGES_SCHEME);
}

bool axis_lists(const config_axis *axis, double value);
bool axes_overlap(const config_axis *left, const config_axis *right);

/* Whether another value can change the results of a scheme, by its name. */
bool axis_changes(const config_axis *axis, const char *scheme);

/* Sorts the values, and drops repeats. */
void list_sort(number_list *list);

#endif
