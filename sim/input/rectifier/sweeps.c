/* Curves that no column tells apart: the input starts again, and the outputs are others. */
#include "sim/input/rectifier/row_filter.h"

#include "sim/input/text/number.h"
#include "sim/util/memory.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_LISTED = 16, MOST_COMPARED = 32, LEAST_IN_SWEEP = 3 };

/* Repeated measurements of one curve differ by less than this share, on average. */
static const double OTHER_CURVE = 0.05;

typedef struct {
    const measured_point *first, *last;
} sweep;

static size_t length_of(sweep run)
{
    return (size_t)(run.last - run.first) + 1;
}

static double efficiency(const measured_point *point)
{
    return point->rf_mw > 0 ? point->dc_mw / point->rf_mw : 0;
}

/* A sweep ends where the input goes back by a step or more; less is a digitizer's jitter. One that
 * turns round may measure its last input twice, once for each way. */
static sweep next_sweep(const measured_point *first, const measured_point *end)
{
    const measured_point *at = first + 1;
    while (at < end && at->rf_mw == first->rf_mw)
        at++;
    const double way = at < end && at->rf_mw < first->rf_mw ? -1 : 1;
    for (double before = first->rf_mw; at < end && way * (at->rf_mw - before) >= 0; at++) {
        if (at->rf_mw == before && at[-1].rf_mw != before)
            break;
        if (way * (at->rf_mw - at[-1].rf_mw) > 0)
            before = at[-1].rf_mw;
    }
    const bool shared = at + 1 < end && at - first > 2 && at[-1].rf_mw == at[-2].rf_mw &&
                        way * (at[1].rf_mw - at->rf_mw) < 0;
    return (sweep){first, at - 1 - shared};
}

/* Whether one sweep's efficiency lies under the other's. A point counts only by how far it is
 * below both of its neighbours in the other, so a peak between coarse steps is no difference. */
static bool lies_below(sweep lower, sweep upper)
{
    const bool rises = upper.last->rf_mw > upper.first->rf_mw;
    double dips = 0, heights = 0;
    size_t compared = 0;
    for (const measured_point *point = lower.first; point <= lower.last; point++) {
        const measured_point *left = upper.first, *right = upper.last;
        if ((point->rf_mw - left->rf_mw) * (point->rf_mw - right->rf_mw) > 0)
            continue;
        while (right - left > 1) {
            const measured_point *middle = left + (right - left) / 2;
            if (rises ? middle->rf_mw <= point->rf_mw : middle->rf_mw >= point->rf_mw)
                left = middle;
            else
                right = middle;
        }
        left = right->rf_mw == point->rf_mw ? right : left;
        right = left->rf_mw == point->rf_mw ? left : right;
        const double height = fmin(efficiency(left), efficiency(right));
        dips += fmax(height - efficiency(point), 0);
        heights += fabs(height);
        compared++;
    }
    return compared > 1 && dips > OTHER_CURVE * heights;
}

/* Rows in no order make short sweeps by chance, so most points must lie in long ones. */
static bool are_other_curves(const sweep *sweeps, size_t found, size_t points)
{
    size_t covered = 0;
    bool differ = false;
    for (size_t i = 0; i < found; i++) {
        if (length_of(sweeps[i]) >= LEAST_IN_SWEEP || found == 2)
            covered += length_of(sweeps[i]);
        for (size_t j = 0; j < i && j < MOST_COMPARED && !differ; j++)
            differ = lies_below(sweeps[i], sweeps[j]) || lies_below(sweeps[j], sweeps[i]);
    }
    return differ && 4 * covered >= 3 * points;
}

static bool ask_for_sweep(const column_set *columns, const sweep *sweeps, size_t found,
                          failure *why)
{
    note list = {0};
    for (size_t i = 0; i < found && i < MOST_LISTED; i++)
        note_add(&list, "\n  %2zu  lines %zu to %zu", i + 1, sweeps[i].first->row->line,
                 sweeps[i].last->row->line);
    return fail_input(why,
                      "holds %zu curve%s, each a sweep of the input:%s\nPick one, as in %s1\nThe "
                      "value all pools them.",
                      found, plural(found), list.text, option_name(columns, "curve").text);
}

bool pick_sweep(const column_set *columns, measured_point *points, size_t *count, failure *why)
{
    const char *wanted = columns->options->curve ? columns->options->curve : "";
    const char *where = columns->options->where ? columns->options->where : "";
    if (strcasecmp(wanted, "all") == 0 || (!*wanted && strchr(where, '*')))
        return true;
    sweep *sweeps = allocate(*count, sizeof *sweeps);
    size_t found = 0, number = 0;
    for (const measured_point *at = points; at < points + *count; at = sweeps[found++].last + 1)
        sweeps[found] = next_sweep(at, points + *count);
    bool done = true;
    if (number_parse_count(wanted, &number) && number >= 1 && number <= found) {
        *count = length_of(sweeps[number - 1]);
        memmove(points, sweeps[number - 1].first, *count * sizeof *points);
    } else if (*wanted || are_other_curves(sweeps, found, *count)) {
        done = ask_for_sweep(columns, sweeps, found, why);
    }
    free(sweeps);
    return done;
}
