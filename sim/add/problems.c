#include "sim/add/problems.h"

#include "sim/run/replay.h"
#include "sim/store/gather.h"
#include "sim/util/memory.h"

#include <complex.h>
#include <jansson.h>
#include <stdlib.h>

typedef struct {
    FILE *stream;
    replay posed;
    size_t point_index; /* of the point's group: a point without a realization has none */
    bool point_is_held;
} listing;

static json_t *encode_list(size_t count, const double *values)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(list, json_real(values[i]));
    return list;
}

static json_t *encode_part(const wpt_problem *problem, const wpt_complex *channels,
                           double (*part)(wpt_complex))
{
    json_t *rows = json_array();
    for (size_t k = 0; k < problem->receivers; k++) {
        json_t *row = json_array();
        for (size_t m = 0; m < problem->antennas; m++)
            json_array_append_new(row, json_real(part(channels[k * problem->antennas + m])));
        json_array_append_new(rows, row);
    }
    return rows;
}

/* JSON has no infinity, which a Rician factor may be. */
static json_t *encode_point(const config *conf, const grid_point *point)
{
    json_t *settings = json_object();
    for (axis_id id = 0; id < AXIS_COUNT; id++) {
        const double value = point->at[id];
        if (axis_applies(&conf->axes[id]))
            json_object_set_new(settings, conf->axes[id].column,
                                isinf(value)           ? json_string(value > 0 ? "inf" : "-inf")
                                : conf->axes[id].whole ? json_integer((json_int_t)value)
                                                       : json_real(value));
    }
    return settings;
}

static json_t *encode_harvester(const scenario *scene, const grid_point *point)
{
    const wpt_harvester_model *model = scene->conf->harvester;
    const rectifier_table *table = &scene->rectifier;
    json_t *harvester = json_pack("{ss}", "model", model->name);
    for (size_t p = 0; p < model->parameter_count; p++)
        json_object_set_new(harvester, model->parameters[p].name,
                            json_real(point->at[AXIS_HARVESTER + p]));
    if (model->needs_table) {
        json_object_set_new(harvester, "rf_mw", encode_list(table->points, table->rf_mw));
        json_object_set_new(harvester, "dc_mw", encode_list(table->points, table->dc_mw));
    }
    return harvester;
}

static json_t *encode_position(vector3 at_m)
{
    return json_pack("[f f f]", at_m.x, at_m.y, at_m.z);
}

static void add_positions(json_t *line, const replay *posed, uint64_t realization)
{
    json_t *antennas = json_array(), *receivers = json_array();
    stage set;
    stage_init(&set, posed->scene.conf, &posed->point);
    for (size_t m = 0; m < posed->problem.antennas; m++)
        json_array_append_new(antennas, encode_position(set.array[m].position_m));
    scene_draw drawn = scenario_draw(&posed->scene, &posed->point, realization);
    for (size_t k = 0; k < posed->problem.receivers; k++)
        json_array_append_new(receivers, encode_position(drawn.receiver_position_m[k]));
    scene_draw_free(&drawn);
    json_object_set_new(line, "antenna_position_m", antennas);
    json_object_set_new(line, "receiver_position_m", receivers);
}

static bool print_problem(const record *row, const record_layout *layout, void *context,
                          failure *why)
{
    listing *list = context;
    const replay *posed = &list->posed;
    if (!replay_pose(&list->posed, row, layout, why))
        return false;
    const config *conf = posed->scene.conf;
    const wpt_complex *known = posed->estimates ? posed->estimates : posed->problem.channels;
    char *name = point_describe(conf, &row->point);
    json_t *line =
        json_pack("{sI ss so sI sf so s{so so}}", "point_index", (json_int_t)list->point_index,
                  "point_name", name, "point", encode_point(conf, &row->point), "realization",
                  (json_int_t)row->realization, "power_w", posed->problem.power_w, "harvester",
                  encode_harvester(&posed->scene, &row->point), "channels", "re",
                  encode_part(&posed->problem, known, creal), "im",
                  encode_part(&posed->problem, known, cimag));
    if (scene_has_positions(conf))
        add_positions(line, posed, row->realization);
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
    return replay_has_channels(result_config(stored)) ||
           fail_input(why, "%s does not hold the channels of its channel.file: run.store = values",
                      path);
}

bool problems_print(const char *path, FILE *stream, failure *why)
{
    result *stored = result_open(path, why);
    if (!stored)
        return false;
    listing list = {.stream = stream, .posed = replay_create(result_manifest(stored))};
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
