#include "sim/run/problem_line.h"

#include "sim/scene/random.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

/* JSON has no infinity, which a Rician factor may be. */
static json_t *encode_value(const config_axis *axis, double value)
{
    if (axis->names)
        return json_string(axis_name(axis, value));
    if (isinf(value))
        return json_string(value > 0 ? "inf" : "-inf");
    return axis->whole ? json_integer((json_int_t)value) : json_real(value);
}

static json_t *encode_point(const grid_point *point)
{
    json_t *settings = json_object();
    for (size_t a = 0; a < point->conf->axis_count; a++) {
        const config_axis *axis = &point->conf->axes[a];
        const double value = axis_get(axis, point);
        if (axis_is_listed(axis) || value != axis_first(axis))
            json_object_set_new(settings, axis->column, encode_value(axis, value));
    }
    return settings;
}

/* Of a number only the first 20 bits count, since another machine may draw the channels again with
 * other last bits. */
// NOLINTNEXTLINE(misc-no-recursion): as deep as a problem's lists
static uLong mix(uLong checksum, json_t *value)
{
    for (void *at = json_object_iter(value); at; at = json_object_iter_next(value, at))
        checksum = mix(checksum, json_object_iter_value(at));
    for (size_t i = 0; i < json_array_size(value); i++)
        checksum = mix(checksum, json_array_get(value, i));
    if (json_is_string(value))
        return crc32_z(checksum, (const Bytef *)json_string_value(value),
                       json_string_length(value));
    const double number = json_number_value(value);
    uint64_t bits = 0;
    memcpy(&bits, &number, sizeof bits);
    const uint32_t leading = (uint32_t)(bits >> 32);
    return crc32_z(checksum, (const Bytef *)&leading, sizeof leading);
}

static uint32_t checksum_of(json_t *problem)
{
    return (uint32_t)mix(0, problem);
}

uint32_t problem_id(const grid_point *point, const wpt_complex *known)
{
    json_t *problem = encode_problem(point, known);
    const uint32_t id = checksum_of(problem);
    json_decref(problem);
    return id;
}

/* The same at every point, as the channels' random numbers are. Of 31 bits, which every language's
 * generator takes. */
static json_int_t seed_of(const grid_point *point, uint32_t realization)
{
    const dice of = {.seed = point->solver.seed, .realization = realization};
    return (json_int_t)ldexp(random_uniform(of, STREAM_OWN_SCHEME, 0), 31);
}

json_t *encode_line(const grid_point *point, size_t point_index, uint32_t realization,
                    const wpt_complex *known, const scene_draw *drawn)
{
    char *name = point_describe(point);
    json_t *problem = encode_problem(point, known);
    json_t *line =
        json_pack("{sI ss so sI sI sI}", "point_index", (json_int_t)point_index, "point_name", name,
                  "point", encode_point(point), "realization", (json_int_t)realization, "seed",
                  seed_of(point, realization), "problem_id", (json_int_t)checksum_of(problem));
    json_object_update(line, problem);
    encode_uncertainty(line, point, drawn);
    if (scene_has_positions(point)) {
        stage set;
        stage_init(&set, point);
        encode_positions(line, &set, point, drawn->receiver_position_m);
    }
    json_decref(problem);
    free(name);
    return line;
}

char *line_text(const json_t *line)
{
    return allocated(json_dumps(line, JSON_COMPACT | JSON_REAL_PRECISION(17)));
}
