#include "sim/store/share.h"

#include "sim/util/memory.h"

#include <stdlib.h>

/* A stored point, which may give, or one of the grid that lacks something. */
typedef struct {
    grid_point point; /* under the study that is asked for */
    size_t index;     /* in the result, or in the coverage */
    bool is_stored;
    uint32_t held[MAX_SCHEMES]; /* records with each scheme */
} relative;

typedef struct {
    const result *stored;
    const coverage *needs;
    size_t count;
    relative *points;              /* first the stored ones, by their index */
    size_t (*donors)[MAX_SCHEMES]; /* for each point of the coverage: 1 + a stored point, or 0 */
} sharing;

static bool count_schemes(const record *row, const record_layout *layout, void *held, failure *why)
{
    (void)why;
    for (scheme_id s = 0; s < roster_end(layout->schemes); s++)
        ((uint32_t *)held)[s] += record_has(row, s);
    return true;
}

static void list_points(sharing *work)
{
    const coverage *needs = work->needs;
    work->points = allocate(work->stored->point_count + needs->point_count, sizeof(relative));
    point_mover mover = {.to = needs->asked->study};
    for (size_t p = 0; p < work->stored->point_count; p++)
        work->points[work->count++] =
            (relative){point_move(&mover, &work->stored->points[p]), p, .is_stored = true};
    for (size_t p = 0; p < needs->point_count; p++)
        if (needs->points[p].missing)
            work->points[work->count++] = (relative){coverage_point(needs, p), .index = p};
}

typedef struct {
    const sharing *work;
    const char *name;
    scheme_id scheme;
} ranking;

/* Those that agree for the scheme come together, and among them the fullest first. */
static int compare_for_scheme(const void *left, const void *right, void *context)
{
    const ranking *by = context;
    const size_t i = *(const size_t *)left, j = *(const size_t *)right;
    const relative *a = &by->work->points[i], *b = &by->work->points[j];
    const int order = grid_point_compare_for(by->name, &a->point, &b->point);
    if (order || a->held[by->scheme] == b->held[by->scheme])
        return order ? order : (i > j) - (i < j);
    return a->held[by->scheme] > b->held[by->scheme] ? -1 : 1;
}

static size_t *rank_points(const ranking *by)
{
    size_t *order = allocate(by->work->count, sizeof *order);
    for (size_t i = 0; i < by->work->count; i++)
        order[i] = i;
    qsort_r(order, by->work->count, sizeof *order, compare_for_scheme, (void *)by);
    return order;
}

/* Reads only the problems that lack something at one point and are stored at another. */
static bool count_held(sharing *work, failure *why)
{
    size_t *order = rank_points(&(ranking){work, "", 0});
    bool read = true;
    for (size_t first = 0, end = 0; read && first < work->count; first = end) {
        const relative *head = &work->points[order[first]];
        bool has_others = false;
        for (; end < work->count &&
               grid_point_compare_for("", &head->point, &work->points[order[end]].point) == 0;
             end++)
            has_others |= grid_point_compare(&head->point, &work->points[order[end]].point) != 0;
        const bool is_wanted = has_others && !work->points[order[end - 1]].is_stored;
        for (size_t i = first; read && is_wanted && work->points[order[i]].is_stored; i++)
            read = result_scan(work->stored, order[i], RECORD_BRIEF, count_schemes,
                               work->points[order[i]].held, why);
    }
    free(order);
    return read;
}

static uint32_t held_at(const sharing *work, const grid_point *point, scheme_id scheme,
                        const relative *by_point)
{
    const relative *same =
        bsearch(point, by_point, work->stored->point_count, sizeof *same, grid_point_compare);
    return same ? same->held[scheme] : 0;
}

static void choose_donors(sharing *work, scheme_id scheme, const relative *by_point)
{
    const ranking by = {work, work->stored->holds.schemes.names[scheme], scheme};
    size_t *order = rank_points(&by);
    const relative *fullest = NULL;
    for (size_t i = 0; i < work->count; i++) {
        const relative *each = &work->points[order[i]];
        if (!fullest || grid_point_compare_for(by.name, &fullest->point, &each->point) != 0)
            fullest = each;
        if (!each->is_stored &&
            fullest->held[scheme] > held_at(work, &each->point, scheme, by_point))
            work->donors[each->index][scheme] = 1 + fullest->index;
    }
    free(order);
}

typedef struct {
    const coverage *needs;
    size_t point;
    bool takes[MAX_SCHEMES];
    record_layout layout; /* at that point */
    packed_record copy;
    part_writer *writer;
} gift;

static bool copy_record(const record *row, const record_layout *layout, void *context, failure *why)
{
    (void)layout;
    gift *to = context;
    if (!coverage_lacks(to->needs, to->point, row->realization))
        return true;
    packed_clear(&to->copy, &to->layout);
    packed_take(&to->copy, &to->layout, row, to->takes);
    return part_add(to->copy.row, &to->layout, to->writer, why);
}

static size_t first_donor(const size_t donors[MAX_SCHEMES])
{
    for (scheme_id s = 0; s < MAX_SCHEMES; s++)
        if (donors[s])
            return donors[s];
    return 0;
}

/* A part has each point once, so it takes from one donor for each. */
static bool fill_from_donors(const void *context, part_writer *writer, failure *why)
{
    const sharing *work = context;
    gift *to = allocate(1, sizeof *to);
    to->needs = work->needs;
    to->writer = writer;
    bool well = true;
    for (; well && to->point < work->needs->point_count; to->point++) {
        size_t *donors = work->donors[to->point];
        const size_t donor = first_donor(donors);
        if (!donor)
            continue;
        for (scheme_id s = 0; s < MAX_SCHEMES; s++) {
            to->takes[s] = donors[s] == donor;
            donors[s] = to->takes[s] ? 0 : donors[s];
        }
        const grid_point point = coverage_point(work->needs, to->point);
        record_layout_init(&to->layout, &work->stored->holds.schemes, &point, RECORD_WHOLE);
        well = result_scan(work->stored, donor - 1, RECORD_WHOLE, copy_record, to, why);
    }
    free(to->copy.row);
    free(to);
    return well;
}

static bool has_donors(const sharing *work)
{
    for (size_t p = 0; p < work->needs->point_count; p++)
        if (first_donor(work->donors[p]))
            return true;
    return false;
}

static bool any_point_holds(const sharing *work, scheme_id scheme)
{
    for (size_t p = 0; p < work->stored->point_count; p++)
        if (work->points[p].held[scheme])
            return true;
    return false;
}

bool share_stored(store *output, const result *stored, const coverage *needs, bool *has_saved,
                  failure *why)
{
    sharing work = {stored, needs, .donors = allocate(needs->point_count, sizeof *work.donors)};
    list_points(&work);
    bool well = count_held(&work, why);
    relative *by_point = allocate(stored->point_count, sizeof *by_point);
    for (size_t p = 0; p < stored->point_count; p++)
        by_point[p] = work.points[p];
    qsort(by_point, stored->point_count, sizeof *by_point, grid_point_compare);
    for (scheme_id s = 0; s < roster_end(&stored->holds.schemes); s++)
        if (any_point_holds(&work, s))
            choose_donors(&work, s, by_point);
    *has_saved = has_donors(&work);
    while (well && has_donors(&work))
        well = store_add_part(
            output, &(part_draft){needs->asked, &stored->holds, fill_from_donors, &work}, why);
    free(by_point);
    free(work.donors);
    free(work.points);
    return well;
}
