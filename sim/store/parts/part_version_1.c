/* Reads the parts of wptsim 1.0.0, which go by position. Everything here is frozen.
 *
 *   for each record:  old_entry; the head; each scheme's dc_mw; and unless run.store = values, the
 *                     channels, each scheme's duration and short covariances, then each long
 *                     array of covariances as its size and a zlib stream
 *   for each point:   old_span
 *   the manifest's text
 *   part_trailer */
#include "sim/store/parts/part_source.h"

#include "sim/util/memory.h"

#include <string.h>

enum {
    OLD_AXES = 16,
    FIRST_PARAMETER = 10,
    OLD_PARAMETERS = 4,
    OLD_SCHEMES = 5,
    LONG_BYTES = 2048
};

static const char *const AXES[OLD_AXES] = {"system.antennas",
                                           "system.receivers",
                                           "channel.rician_factor",
                                           "channel.distance",
                                           "channel.path_loss_exponent",
                                           "channel.reference_gain",
                                           "channel.tx_gain",
                                           "channel.rx_gain",
                                           "channel.spacing",
                                           "channel.path_gain",
                                           [FIRST_PARAMETER + OLD_PARAMETERS] = "system.duration",
                                           "system.power"};

static const struct {
    const char *name;
    bool single_slot;
} SCHEMES[OLD_SCHEMES] = {{"isotropic", true},
                          {"tdma", false},
                          {"multi-beam", true},
                          {"time-division", false},
                          {"column-generation", false}};

/* The names of the columns, in the order of their bytes. */
static const char *const OF_RECORD[] = {"realization", "certified_boxes", "certified_bound_mw",
                                        "upper_bound_mw", "channels"};
static const char *const OF_SCHEME[] = {"min_dc_mw", "own_min_dc_mw", "seconds",   "status",
                                        "winner",    "iterations",    "fallbacks", "dc_mw",
                                        "duration",  "covariance_w"};
static const uint32_t RECORD_BYTES[] = {4, 4, 8, 8}, SCHEME_BYTES[] = {8, 8, 8, 4, 4, 4, 4};
enum { CHANNELS = 4, DC_MW = 7, DURATION = 8, COVARIANCE_W = 9, HEAD_BYTES = 352 };

typedef struct {
    uint32_t size, size_checksum, values_checksum, rest_checksum;
} old_entry;

typedef struct {
    double at[OLD_AXES];
    part_span span;
} old_span;

static uint32_t column_of(size_t scheme, size_t member)
{
    return (uint32_t)(COUNT_OF(OF_RECORD) + scheme * COUNT_OF(OF_SCHEME) + member);
}

static bool take_span(part_source *part, const char *bytes, part_span *span, failure *why)
{
    old_span old;
    memcpy(&old, bytes, sizeof old);
    *span = old.span;
    grid_point *point = source_add_point(&part->base, 0);
    memcpy(point->harvester, &old.at[FIRST_PARAMETER], OLD_PARAMETERS * sizeof(double));
    for (size_t a = 0; a < OLD_AXES; a++)
        if (AXES[a] && config_given(point->conf, AXES[a]) &&
            !part_set_axis(point, AXES[a], &old.at[a], why))
            return false;
    return true;
}

static bool take_index(part_source *part, const char *bytes, const part_trailer *trailer,
                       failure *why)
{
    const size_t count = trailer->old_span_count;
    if (!source_take_text(&part->base, bytes + count * sizeof(old_span), why))
        return false;
    part->spans = allocate(count, sizeof(part_span));
    for (size_t p = 0; p < count; p++)
        if (!take_span(part, bytes + p * sizeof(old_span), &part->spans[p], why))
            return false;
    for (size_t i = 0; i < COUNT_OF(OF_RECORD); i++)
        part_list_path(part, format_text("%s", OF_RECORD[i]));
    for (size_t s = 0; s < OLD_SCHEMES; s++)
        for (size_t i = 0; i < COUNT_OF(OF_SCHEME); i++)
            part_list_path(part, format_text("%s/%s", SCHEMES[s].name, OF_SCHEME[i]));
    const provenance one = provenance_of("1.0.0", NOT_RECORDED, NOT_RECORDED);
    if (count > 0)
        contents_add_provenance(&part->base.holds, &one);
    return true;
}

/* A walk through a record's bytes, which stops at its first failure. */
typedef struct {
    part_source *part;
    bool holds[OLD_SCHEMES];
    size_t offset, size;
    bool well;
    failure *why;
} walk;

static void take(walk *at, uint32_t column, size_t bytes, uint32_t stream_size)
{
    const part_field field = {column, (uint32_t)bytes, stream_size};
    at->well = at->well && part_take_field(at->part, field, &at->offset, at->size, at->why);
}

/* The head has room for all of its numbers, stored or not. */
static void take_number(walk *at, uint32_t column, uint32_t bytes)
{
    if (at->part->columns[column])
        take(at, column, bytes, 0);
    else
        at->offset += bytes;
}

static void take_values(walk *at)
{
    at->offset = OLD_AXES * sizeof(double);
    for (uint32_t i = 0; i < COUNT_OF(RECORD_BYTES); i++)
        take_number(at, i, RECORD_BYTES[i]);
    for (size_t s = 0; s < OLD_SCHEMES; s++)
        for (size_t i = 0; i < COUNT_OF(SCHEME_BYTES); i++)
            if (at->holds[s])
                take_number(at, column_of(s, i), SCHEME_BYTES[i]);
            else
                at->offset += SCHEME_BYTES[i];
    for (size_t s = 0; s < OLD_SCHEMES; s++)
        if (at->holds[s])
            take(at, column_of(s, DC_MW), at->part->layout->receivers * sizeof(double), 0);
}

static void take_schedules(walk *at)
{
    const size_t K = at->part->layout->receivers, M = at->part->layout->antennas;
    size_t bytes[OLD_SCHEMES] = {0};
    take(at, CHANNELS, K * M * sizeof(wpt_complex), 0);
    for (size_t s = 0; s < OLD_SCHEMES; s++) {
        if (!at->holds[s])
            continue;
        const size_t slots = SCHEMES[s].single_slot ? 1 : K;
        bytes[s] = slots * M * M * sizeof(wpt_complex);
        take(at, column_of(s, DURATION), slots * sizeof(double), 0);
        if (bytes[s] < LONG_BYTES)
            take(at, column_of(s, COVARIANCE_W), bytes[s], 0);
    }
    for (size_t s = 0; s < OLD_SCHEMES; s++) {
        if (bytes[s] < LONG_BYTES)
            continue;
        uint32_t size = 0;
        if (at->offset + sizeof size <= at->size)
            memcpy(&size, at->part->bytes + at->offset, sizeof size);
        at->offset += sizeof size;
        take(at, column_of(s, COVARIANCE_W), bytes[s], size);
    }
}

static bool take_record(part_source *part, failure *why)
{
    old_entry old;
    if (!part_get(part, part->position, &old, sizeof old, why))
        return false;
    if (!sums_to(&old.size, sizeof old.size, old.size_checksum))
        return part_refuse_damaged(part, why);
    walk at = {.part = part, .why = why};
    part_entry entry = {old.size, HEAD_BYTES, 0, old.values_checksum, old.rest_checksum};
    for (size_t s = 0; s < OLD_SCHEMES; s++) {
        at.holds[s] = roster_find(&part->base.holds.schemes, SCHEMES[s].name) != MAX_SCHEMES;
        entry.values_size += (uint32_t)(at.holds[s] * part->layout->receivers * sizeof(double));
    }
    at.well = part_get_record(part, &entry, sizeof old, &at.size, why);
    take_values(&at);
    if (at.well && at.size > entry.values_size)
        take_schedules(&at);
    return at.well;
}

const part_format PART_VERSION_1 = {sizeof(old_span), take_index, take_record};
