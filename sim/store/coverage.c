#include "sim/store/coverage.h"

#include "sim/store/precision.h"
#include "sim/util/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Realization r goes to shard r mod N, so every shard has the same mix of cheap and costly points.
 * The R mod N that are left over at each point are dealt out in turn. */
uint32_t shard_of(const point_coverage *at, uint32_t shards, uint32_t realization)
{
    const uint32_t left_over = at->conf->realizations % shards;
    const bool dealt = realization >= at->conf->realizations - left_over;
    return (uint32_t)((realization + (dealt ? at->problem * left_over : 0)) % shards);
}

static uint32_t share_of(shard_id shard, const point_coverage *at)
{
    const uint32_t left_over = at->target % shard.count;
    const size_t turn =
        (shard.index + shard.count - at->problem * left_over % shard.count) % shard.count;
    return at->target / shard.count + (turn < left_over);
}

static bool is_wanted(const coverage *cover, size_t point, uint32_t realization)
{
    const point_coverage *at = &cover->points[point];
    const shard_id shard = cover->asked->shard;
    return realization < at->target && shard_of(at, shard.count, realization) == shard.index;
}

bool coverage_lacks(const coverage *cover, size_t point, uint32_t realization)
{
    const point_coverage *at = &cover->points[point];
    const size_t word = realization / 64;
    return is_wanted(cover, point, realization) &&
           !(word < at->word_count && (at->held[word] >> realization % 64 & 1));
}

static work_order whole_order(const coverage *cover, const config *conf)
{
    work_order order = {.bounds = true};
    for (scheme_id s = 0; s < roster_end(&cover->schemes); s++)
        order.schemes[s] = config_asks_for(conf, &cover->schemes, s);
    return order;
}

static bool has_work(const work_order *order)
{
    return memchr(order->schemes, true, sizeof order->schemes) != NULL;
}

work_order coverage_order(const coverage *cover, size_t point, uint32_t realization)
{
    const point_coverage *at = &cover->points[point];
    if (realization < at->order_count && has_work(&at->orders[realization]))
        return at->orders[realization];
    return whole_order(cover, at->conf);
}

typedef struct {
    coverage *cover;
    const coverage_visitor *visitor;
    size_t stored_point;
    size_t point;               /* in the coverage; its count if it has no such point */
    work_order asked;           /* at that point */
    const scheme_id *stored_id; /* of each scheme that is asked for */
    uint64_t *case_records;     /* with each scheme of the result, and last in all */
    precision_sample values[MAX_SCHEMES];
} point_scan;

/* NULL if the record lacks the scheme. */
static const scheme_values *values_of(const point_scan *scan, const record *row, scheme_id asked)
{
    const scheme_id stored = scan->stored_id[asked];
    return stored < MAX_SCHEMES && record_has(row, stored) ? &row->schemes[stored] : NULL;
}

static work_order order_left(const point_scan *scan, const record *row)
{
    work_order order = {.bounds = isnan(row->upper_bound_mw)};
    for (scheme_id s = 0; s < roster_end(&scan->cover->schemes); s++)
        order.schemes[s] = scan->asked.schemes[s] && !values_of(scan, row, s);
    return order;
}

/* The rule of run.precision. It sees the first `target` realizations in order and nothing else,
 * so threads, timing and interruptions cannot change where a point ends. */
static void apply_precision(const point_scan *scan, point_coverage *at)
{
    const config *conf = at->conf;
    const precision_sample *values = scan->values;
    double growth = 0, guarded = 0;
    for (scheme_id s = 0; s < MAX_SCHEMES; s++)
        if (scan->asked.schemes[s]) {
            growth = fmax(growth, precision_growth(&values[s], conf->precision));
            guarded = fmax(guarded, precision_guard(&values[s], conf->precision));
        }
    if (growth <= 1)
        growth = guarded;
    if (growth <= 1)
        return;
    at->capped = at->target >= conf->max_realizations;
    at->target =
        (uint32_t)fmin(ceil(at->target * fmin(fmax(growth, 1.1), 2)), conf->max_realizations);
}

/* Grows an array with zeros until it has the index. */
static void *reach(void *items, size_t *count, size_t index, size_t size)
{
    if (index < *count)
        return items;
    char *grown = reallocate(items, 2 * index + 1, size);
    memset(grown + *count * size, 0, (2 * index + 1 - *count) * size);
    *count = 2 * index + 1;
    return grown;
}

static void count_schemes(const point_scan *scan, const record *row, const roster *schemes)
{
    coverage *cover = scan->cover;
    cover->records++;
    scan->case_records[MAX_SCHEMES]++;
    for (scheme_id s = 0; s < roster_end(schemes); s++) {
        cover->records_with[s] += record_has(row, s);
        scan->case_records[s] += record_has(row, s);
        if (record_beats_bound(row, s) && cover->above_bound++ == 0) {
            char *place = point_describe(&row->point);
            char *excess = record_describe_excess(row, s);
            cover->first_above_bound =
                format_text("%s at %s, realization %" PRIu32 ": %s", schemes->names[s], place,
                            row->realization, excess);
            free(excess);
            free(place);
        }
    }
}

static void count_partial(point_scan *scan, uint32_t realization, const work_order *order)
{
    point_coverage *at = &scan->cover->points[scan->point];
    at->orders = reach(at->orders, &at->order_count, realization, sizeof *at->orders);
    at->orders[realization] = *order;
    scan->cover->partial++;
    for (scheme_id s = 0; s < MAX_SCHEMES; s++)
        scan->cover->lacks_scheme[s] |= order->schemes[s];
}

/* Under a demand it is the power that must be precise. An unmet one counts as the limit here. */
static void add_to_sample(point_scan *scan, const record *row, scheme_id scheme)
{
    const scheme_values *values = values_of(scan, row, scheme);
    if (point_has_demand(&row->point)) {
        const double limit_w = point_budget_w(&row->point);
        precision_add(&scan->values[scheme], fmin(values->power_w, limit_w), limit_w);
    } else {
        precision_add(&scan->values[scheme], values->min_dc_mw, record_bound_mw(row));
    }
}

static void count_held(point_scan *scan, const record *row)
{
    point_coverage *at = &scan->cover->points[scan->point];
    at->held = reach(at->held, &at->word_count, row->realization / 64, sizeof *at->held);
    at->held[row->realization / 64] |= UINT64_C(1) << row->realization % 64;
    for (scheme_id s = 0; s < roster_end(&scan->cover->schemes); s++)
        if (scan->asked.schemes[s] && wpt_succeeded(values_of(scan, row, s)->status))
            add_to_sample(scan, row, s);
        else
            scan->cover->failed += scan->asked.schemes[s];
    if (++at->held_count == at->target && at->conf->precision > 0)
        apply_precision(scan, at);
}

static bool count_record(const record *row, const record_layout *layout, void *context,
                         failure *why)
{
    (void)why;
    point_scan *scan = context;
    coverage *cover = scan->cover;
    if (scan->visitor->visit)
        scan->visitor->visit(row, layout, scan->stored_point, scan->visitor->context);
    count_schemes(scan, row, layout->schemes);
    const work_order order = order_left(scan, row);
    if (scan->point == cover->point_count || !is_wanted(cover, scan->point, row->realization))
        cover->surplus++;
    else if (has_work(&order))
        count_partial(scan, row->realization, &order);
    else
        count_held(scan, row);
    return true;
}

/* Writes where each case's points begin. */
static void list_points(coverage *cover, size_t first[MAX_CASES])
{
    const study *whole = cover->asked->study;
    cover->points = allocate(study_size(whole), sizeof *cover->points);
    size_t problems = 0;
    for (size_t c = 0; c < whole->case_count; c++) {
        const config *conf = whole->cases[c];
        const size_t count = conf->is_kept ? 0 : grid_size(conf);
        const size_t same_problem = grid_block(conf, CHANGES_SCHEME);
        first[c] = cover->point_count;
        for (size_t p = 0; p < count; p++)
            cover->points[cover->point_count++] = (point_coverage){
                conf, p, problems + p / same_problem, .target = conf->realizations};
        problems += count / same_problem;
        cover->is_open_ended |= count > 0 && conf->precision > 0;
    }
}

static void end_case(coverage *cover, const config *conf, const roster *schemes, uint64_t *records)
{
    for (scheme_id s = 0; s < roster_end(schemes); s++)
        if (records[s] > 0 || config_asks_for(conf, schemes, s))
            cover->records_for[s] += records[MAX_SCHEMES];
    memset(records, 0, (MAX_SCHEMES + 1) * sizeof *records);
}

static bool scan_points(point_scan first_scan, const result *stored, const size_t *first,
                        failure *why)
{
    coverage *cover = first_scan.cover;
    const coverage_visitor *visitor = first_scan.visitor;
    point_mover mover = {.to = cover->asked->study};
    for (size_t p = 0; p < stored->point_count; p++) {
        const grid_point point = point_move(&mover, &stored->points[p]);
        const size_t index = grid_index_of(&point);
        point_scan scan = first_scan;
        scan.stored_point = p;
        scan.point = point.conf->is_kept || index == grid_size(point.conf)
                         ? cover->point_count
                         : first[point.case_index] + index;
        scan.asked = whole_order(cover, point.conf);
        const record_depth depth =
            visitor->start_point ? visitor->start_point(p, visitor->context) : RECORD_BRIEF;
        if (!result_scan(stored, p, depth, count_record, &scan, why) ||
            (visitor->end_point && !visitor->end_point(p, visitor->context, why)))
            return false;
        if (p + 1 == stored->point_count || stored->points[p + 1].conf != stored->points[p].conf)
            end_case(cover, point.conf, &stored->holds.schemes, scan.case_records);
    }
    return true;
}

bool coverage_find_visiting(coverage *cover, const result *stored, const manifest *asked,
                            const coverage_visitor *visitor, failure *why)
{
    *cover = (coverage){.asked = asked, .schemes = roster_of(asked->study)};
    size_t first[MAX_CASES] = {0};
    list_points(cover, first);
    scheme_id stored_id[MAX_SCHEMES] = {0};
    for (scheme_id s = 0; s < roster_end(&cover->schemes); s++)
        stored_id[s] = roster_find(&stored->holds.schemes, cover->schemes.names[s]);
    uint64_t case_records[MAX_SCHEMES + 1] = {0};
    const point_scan scan = {cover, visitor, .stored_id = stored_id, .case_records = case_records};
    if (!scan_points(scan, stored, first, why))
        return false;
    for (size_t p = 0; p < cover->point_count; p++) {
        point_coverage *at = &cover->points[p];
        at->wanted = share_of(asked->shard, at);
        at->missing = at->wanted - at->held_count;
        cover->wanted += at->wanted;
        cover->missing += at->missing;
        cover->capped += at->capped;
    }
    return true;
}

bool coverage_find(coverage *cover, const result *stored, const manifest *asked, failure *why)
{
    return coverage_find_visiting(cover, stored, asked, &(coverage_visitor){0}, why);
}

void coverage_free(coverage *cover)
{
    for (size_t p = 0; p < cover->point_count; p++) {
        free(cover->points[p].held);
        free(cover->points[p].orders);
    }
    free(cover->first_above_bound);
    free(cover->points);
    *cover = (coverage){0};
}
