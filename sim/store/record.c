#include "sim/store/record.h"

#include <string.h>

enum { LARGE_BYTES = 2048 };

static const size_t TYPE_BYTES[] = {[COLUMN_UINT32] = sizeof(uint32_t),
                                    [COLUMN_DOUBLE] = sizeof(double),
                                    [COLUMN_COMPLEX] = sizeof(wpt_complex)};

static record_column *add_number(record_layout *layout, const char *group, const char *name,
                                 column_type type, size_t offset)
{
    record_column *column = &layout->columns[layout->column_count++];
    *column = (record_column){.type = type, .offset = offset, .bytes = TYPE_BYTES[type]};
    snprintf(column->path, sizeof column->path, "%s%s%s", group, group[0] ? "/" : "", name);
    return column;
}

/* The shape ends at its first zero. */
static record_column *add_array(record_layout *layout, const char *group, const char *name,
                                column_type type, const size_t shape[3], size_t *offset)
{
    *offset = layout->bytes;
    record_column *column = add_number(layout, group, name, type, *offset);
    for (; column->rank < 3 && shape[column->rank]; column->rank++)
        column->bytes *= column->shape[column->rank] = shape[column->rank];
    layout->bytes += column->bytes;
    return column;
}

static void add_values(record_layout *layout, wpt_scheme scheme, record_depth depth)
{
    const char *group = wpt_describe_scheme(scheme)->name;
    const size_t base = offsetof(record, schemes) + scheme * sizeof(scheme_values);
#define ADD(member, type)                                                                          \
    add_number(layout, group, #member, type, base + offsetof(scheme_values, member))
    ADD(min_dc_mw, COLUMN_DOUBLE);
    ADD(status, COLUMN_UINT32);
    ADD(iterations, COLUMN_UINT32);
    ADD(fallbacks, COLUMN_UINT32);
    if (depth == RECORD_BRIEF) {
        layout->bytes += layout->receivers * sizeof(double); /* dc_mw keeps its room */
        return;
    }
    ADD(own_min_dc_mw, COLUMN_DOUBLE);
    ADD(seconds, COLUMN_DOUBLE);
    ADD(winner, COLUMN_UINT32);
#undef ADD
    add_array(layout, group, "dc_mw", COLUMN_DOUBLE, (size_t[3]){layout->receivers},
              &layout->schemes[scheme].dc_mw);
}

/* Adds the schemes' small arrays, or their large ones. */
static void add_schedules(record_layout *layout, const config *conf, bool large)
{
    const size_t antennas = layout->antennas;
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++) {
        if (!conf->schemes[s])
            continue;
        const wpt_scheme_description *about = wpt_describe_scheme(s);
        const size_t slots = layout->schemes[s].slots = about->single_slot ? 1 : layout->receivers;
        if (!large)
            add_array(layout, about->name, "duration", COLUMN_DOUBLE, (size_t[3]){slots},
                      &layout->schemes[s].duration)
                ->is_schedule = true;
        if (large == (slots * antennas * antennas * sizeof(wpt_complex) >= LARGE_BYTES))
            add_array(layout, about->name, "covariance_w", COLUMN_COMPLEX,
                      (size_t[3]){slots, antennas, antennas}, &layout->schemes[s].covariance_w)
                ->is_schedule = true;
    }
}

void record_layout_init(record_layout *layout, const config *conf, const grid_point *point,
                        record_depth depth)
{
    *layout = (record_layout){.receivers = point_receivers(point),
                              .antennas = point_antennas(point),
                              .bytes = sizeof(record)};
#define ADD(member, type) add_number(layout, "", #member, type, offsetof(record, member))
    ADD(realization, COLUMN_UINT32);
    ADD(upper_bound_mw, COLUMN_DOUBLE);
    if (conf->certify_gap > 0) {
        ADD(certified_bound_mw, COLUMN_DOUBLE);
        ADD(certified_boxes, COLUMN_UINT32);
    }
#undef ADD
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        if (conf->schemes[s])
            add_values(layout, s, depth);
    layout->value_bytes = layout->plain_bytes = layout->bytes;
    if (depth != RECORD_WHOLE || conf->store == STORE_VALUES)
        return;
    add_array(layout, "", "channels", COLUMN_COMPLEX,
              (size_t[3]){layout->receivers, layout->antennas}, &layout->channels);
    add_schedules(layout, conf, false);
    layout->plain_bytes = layout->bytes;
    add_schedules(layout, conf, true);
}

bool record_is_sound(const record *row)
{
    for (wpt_scheme s = 0; s < WPT_SCHEME_COUNT; s++)
        if (row->schemes[s].status > WPT_INTERRUPTED || row->schemes[s].winner >= WPT_SCHEME_COUNT)
            return false;
    return row->realization < MAX_REALIZATIONS;
}

static void set_array(record *row, size_t offset, const void *values, size_t bytes)
{
    if (offset && bytes)
        memcpy((char *)row + offset, values, bytes);
}

static const void *get_array(const record *row, size_t offset)
{
    return offset ? (const char *)row + offset : NULL;
}

void record_set_channels(record *row, const record_layout *layout, const wpt_complex *channels)
{
    set_array(row, layout->channels, channels,
              layout->receivers * layout->antennas * sizeof *channels);
}

void record_set_solution(record *row, const record_layout *layout, wpt_scheme scheme,
                         const wpt_solution *solution, double seconds)
{
    row->schemes[scheme] = (scheme_values){.min_dc_mw = solution->min_dc_mw,
                                           .own_min_dc_mw = solution->own_min_dc_mw,
                                           .seconds = seconds,
                                           .status = solution->status,
                                           .winner = solution->winner,
                                           .iterations = solution->iterations,
                                           .fallbacks = solution->fallbacks};
    double *dc_mw = (double *)((char *)row + layout->schemes[scheme].dc_mw);
    for (size_t k = 0; k < layout->receivers; k++)
        dc_mw[k] = solution->dc_mw ? solution->dc_mw[k] : solution->min_dc_mw;
    const wpt_schedule *schedule = &solution->schedule;
    set_array(row, layout->schemes[scheme].duration, schedule->duration,
              schedule->slots * sizeof(double));
    set_array(row, layout->schemes[scheme].covariance_w, schedule->covariance_w,
              schedule->slots * layout->antennas * layout->antennas * sizeof(wpt_complex));
}

const wpt_complex *record_channels(const record *row, const record_layout *layout)
{
    return get_array(row, layout->channels);
}

const double *record_dc_mw(const record *row, const record_layout *layout, wpt_scheme scheme)
{
    return get_array(row, layout->schemes[scheme].dc_mw);
}

wpt_schedule record_schedule(const record *row, const record_layout *layout, wpt_scheme scheme)
{
    return (wpt_schedule){layout->schemes[scheme].slots,
                          get_array(row, layout->schemes[scheme].duration),
                          get_array(row, layout->schemes[scheme].covariance_w)};
}
