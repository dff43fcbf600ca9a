#include "sim/store/coverage.h"

#include "sim/store/precision.h"
#include "sim/util/memory.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Realization r goes to shard r mod N, so every shard has the same mix of cheap and costly points.
 * The R mod N that are left over at each point are dealt out in turn. */
uint32_t shard_of(const config *conf, uint32_t shards, size_t point, uint32_t realization)
{
    const uint32_t left_over = conf->realizations % shards;
    const bool dealt = realization >= conf->realizations - left_over;
    return (uint32_t)((realization + (dealt ? point * left_over : 0)) % shards);
}

static uint32_t share_of(shard_id shard, size_t point, uint32_t target)
{
    const uint32_t left_over = target % shard.count;
    const size_t turn = (shard.index + shard.count - point * left_over % shard.count) % shard.count;
    return target / shard.count + (turn < left_over);
}

static bool is_wanted(const coverage *found, size_t point, uint32_t realization)
{
    return realization < found->points[point].target &&
           shard_of(found->conf, found->shard.count, point, realization) == found->shard.index;
}

bool coverage_lacks(const coverage *found, size_t point, uint32_t realization)
{
    const point_coverage *at = &found->points[point];
    const size_t word = realization / 64;
    return is_wanted(found, point, realization) &&
           !(word < at->word_count && (at->held[word] >> realization % 64 & 1));
}

/* With no record, all that the config asks for. */
static work_order order_for(const config *conf, const record *row)
{
    work_order order = {.bounds = !row || isnan(row->upper_bound_mw)};
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        order.schemes[s] = conf->schemes[s] && !(row && record_has(row, s));
    return order;
}

static bool has_work(const work_order *order)
{
    return memchr(order->schemes, true, sizeof order->schemes) != NULL;
}

work_order coverage_order(const coverage *found, size_t point, uint32_t realization)
{
    const point_coverage *at = &found->points[point];
    if (realization < at->order_count && has_work(&at->orders[realization]))
        return at->orders[realization];
    return order_for(found->conf, NULL);
}

typedef struct {
    coverage *found;
    coverage_visitor visit;
    void *context;
    size_t stored_point;
    size_t point; /* in the config's grid, or its size if it has no such point */
    precision_sample values[WPT_SCHEME_COUNT];
} point_scan;

/* The rule of run.precision. It sees the first `target` realizations in order and nothing else,
 * so threads, timing and interruptions cannot change where a point ends. */
static void apply_precision(const config *conf, const precision_sample *values, point_coverage *at)
{
    double growth = 0, guarded = 0;
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        if (conf->schemes[s]) {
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

static void count_schemes(coverage *found, const record *row, const roster *schemes)
{
    found->records++;
    for (scheme_id s = 0; s < roster_end(schemes); s++) {
        found->records_with[s] += record_has(row, s);
        if (record_beats_bound(row, s) && found->above_bound++ == 0) {
            char *place = point_describe(&row->point);
            char *excess = record_describe_excess(row, s);
            found->first_above_bound =
                format_text("%s at %s, realization %" PRIu32 ": %s", schemes->names[s], place,
                            row->realization, excess);
            free(excess);
            free(place);
        }
    }
}

static void count_partial(point_scan *scan, uint32_t realization, const work_order *order)
{
    point_coverage *at = &scan->found->points[scan->point];
    at->orders = reach(at->orders, &at->order_count, realization, sizeof *at->orders);
    at->orders[realization] = *order;
    scan->found->partial++;
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        scan->found->lacks_scheme[s] |= order->schemes[s];
}

/* Under a demand it is the power that must be precise. An unmet one counts as the limit here. */
static void add_to_sample(point_scan *scan, const record *row, wpt_scheme scheme)
{
    const scheme_values *values = &row->schemes[scheme];
    if (point_has_demand(&row->point)) {
        const double limit_w = point_power_w(&row->point);
        precision_add(&scan->values[scheme], fmin(values->power_w, limit_w), limit_w);
    } else {
        precision_add(&scan->values[scheme], values->min_dc_mw, record_bound_mw(row));
    }
}

static void count_held(point_scan *scan, const record *row)
{
    const config *conf = scan->found->conf;
    point_coverage *at = &scan->found->points[scan->point];
    at->held = reach(at->held, &at->word_count, row->realization / 64, sizeof *at->held);
    at->held[row->realization / 64] |= UINT64_C(1) << row->realization % 64;
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        if (wpt_succeeded(row->schemes[s].status))
            add_to_sample(scan, row, s);
        else
            scan->found->failed += record_has(row, s);
    if (++at->held_count == at->target && conf->precision > 0)
        apply_precision(conf, scan->values, at);
}

static bool count_record(const record *row, const record_layout *layout, void *context,
                         failure *why)
{
    (void)why;
    point_scan *scan = context;
    coverage *found = scan->found;
    if (scan->visit)
        scan->visit(row, scan->stored_point, scan->context);
    count_schemes(found, row, layout->schemes);
    const work_order order = order_for(found->conf, row);
    if (scan->point == found->point_count || !is_wanted(found, scan->point, row->realization))
        found->surplus++;
    else if (has_work(&order))
        count_partial(scan, row->realization, &order);
    else
        count_held(scan, row);
    return true;
}

bool coverage_find_visiting(coverage *found, const result *stored, const manifest *asked,
                            coverage_visitor visit, void *context, failure *why)
{
    const size_t count = grid_size(asked->conf);
    *found = (coverage){.conf = asked->conf,
                        .shard = asked->shard,
                        .point_count = count,
                        .points = allocate(count, sizeof(point_coverage))};
    for (size_t p = 0; p < count; p++)
        found->points[p].target = asked->conf->realizations;
    for (size_t p = 0; p < stored->point_count; p++) {
        const grid_point point = point_under(asked->conf, &stored->points[p]);
        point_scan scan = {.found = found,
                           .visit = visit,
                           .context = context,
                           .stored_point = p,
                           .point = grid_index_of(&point)};
        if (!result_scan(stored, p, RECORD_BRIEF, count_record, &scan, why))
            return false;
    }
    for (size_t p = 0; p < count; p++) {
        point_coverage *at = &found->points[p];
        at->wanted = share_of(asked->shard, p, at->target);
        at->missing = at->wanted - at->held_count;
        found->wanted += at->wanted;
        found->missing += at->missing;
        found->capped += at->capped;
    }
    return true;
}

bool coverage_find(coverage *found, const result *stored, const manifest *asked, failure *why)
{
    return coverage_find_visiting(found, stored, asked, NULL, NULL, why);
}

void coverage_free(coverage *found)
{
    for (size_t p = 0; p < found->point_count; p++) {
        free(found->points[p].held);
        free(found->points[p].orders);
    }
    free(found->first_above_bound);
    free(found->points);
    *found = (coverage){0};
}
