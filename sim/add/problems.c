#include "sim/add/problems.h"

#include "sim/run/problem_json.h"
#include "sim/store/gather.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <zlib.h>

typedef struct {
    FILE *stream;
    replay posed;
    size_t point_index; /* of the point's group: a point without a realization has none */
    bool point_is_held;
} listing;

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

static void add_positions(json_t *line, const replay *posed)
{
    stage set;
    stage_init(&set, &posed->point);
    encode_positions(line, &set, &posed->point, posed->drawn.receiver_position_m);
}

static json_t *encode_known(const replay *posed)
{
    return encode_problem(&posed->point,
                          posed->estimates ? posed->estimates : posed->problem.channels);
}

/* Of few digits, since another machine may draw the channels again with other last bits. */
uint32_t problem_id(const replay *posed)
{
    json_t *problem = encode_known(posed);
    char *text =
        allocated(json_dumps(problem, JSON_COMPACT | JSON_SORT_KEYS | JSON_REAL_PRECISION(5)));
    const uint32_t id = (uint32_t)crc32_z(0, (const Bytef *)text, strlen(text));
    free(text);
    json_decref(problem);
    return id;
}

static bool print_problem(const record *row, const record_layout *layout, void *context,
                          failure *why)
{
    listing *list = context;
    const replay *posed = &list->posed;
    if (!replay_pose(&list->posed, row, layout, why))
        return false;
    char *name = point_describe(&row->point);
    json_t *line =
        json_pack("{sI ss so sI sI}", "point_index", (json_int_t)list->point_index, "point_name",
                  name, "point", encode_point(&row->point), "realization",
                  (json_int_t)row->realization, "problem_id", (json_int_t)problem_id(posed));
    json_t *problem = encode_known(posed);
    json_object_update(line, problem);
    json_decref(problem);
    if (scene_has_positions(&row->point))
        add_positions(line, posed);
    const bool printed =
        json_dumpf(line, list->stream, JSON_COMPACT | JSON_REAL_PRECISION(17)) == 0 &&
        fputc('\n', list->stream) != EOF;
    json_decref(line);
    free(name);
    list->point_is_held = true;
    return printed || fail_run(why, "cannot write the output");
}

static bool check_result(const char *path, const result *stored, failure *why)
{
    if (stored->part_count > 0)
        return fail_input(why, "%s is unfinished: run it to its end first", path);
    return replay_has_channels(result_manifest(stored)->study) ||
           fail_input(why, "%s does not hold the channels of its channel.file: run.store = values",
                      path);
}

bool problems_print(const char *path, FILE *stream, failure *why)
{
    result *stored = result_open(path, why);
    if (!stored)
        return false;
    listing list = {.stream = stream};
    bool printed = check_result(path, stored, why);
    for (size_t p = 0; printed && p < result_point_count(stored); p++) {
        list.point_is_held = false;
        printed = result_scan(stored, p, RECORD_WHOLE, print_problem, &list, why);
        list.point_index += list.point_is_held;
    }
    replay_destroy(&list.posed);
    result_close(stored);
    return printed;
}
