#include "sim/run/problem_json.h"

#include <complex.h>

json_t *encode_list(size_t count, const double *values)
{
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++)
        json_array_append_new(list, json_real(values[i]));
    return list;
}

static json_t *encode_part(const grid_point *point, const wpt_complex *channels,
                           double (*part)(wpt_complex))
{
    json_t *rows = json_array();
    for (size_t k = 0; k < point_channel_rows(point); k++) {
        json_t *row = json_array();
        for (size_t m = 0; m < point_antennas(point); m++)
            json_array_append_new(row, json_real(part(channels[k * point_antennas(point) + m])));
        json_array_append_new(rows, row);
    }
    return rows;
}

static json_t *encode_channels(const grid_point *point, const wpt_complex *channels)
{
    return json_pack("{so so}", "re", encode_part(point, channels, creal), "im",
                     encode_part(point, channels, cimag));
}

static json_t *encode_harvester(const grid_point *point)
{
    const wpt_harvester_model *model = point->conf->harvester;
    const rectifier_table *table = &point->conf->rectifier;
    json_t *harvester = json_pack("{ss}", "model", point_harvester_name(point));
    for (size_t p = 0; p < model->parameter_count; p++)
        json_object_set_new(harvester, model->parameters[p].name, json_real(point->harvester[p]));
    if (model->needs_table) {
        json_object_set_new(harvester, "rf_mw", encode_list(table->points, table->rf_mw));
        json_object_set_new(harvester, "dc_mw", encode_list(table->points, table->dc_mw));
    }
    return harvester;
}

static const char *choice_name(const grid_point *point, const char *key)
{
    const config_axis *axis = config_axis_of(point->conf, key);
    return axis_name(axis, axis_get(axis, point));
}

void encode_network(json_t *object, const grid_point *point)
{
    if (point->transmitters > 1) {
        json_object_set_new(object, "transmitters", json_integer(point->transmitters));
        json_object_set_new(object, "signals", json_string(choice_name(point, "system.signals")));
    }
    if (point->receiver_antennas > 1) {
        json_object_set_new(object, "receiver_antennas", json_integer(point->receiver_antennas));
        json_object_set_new(object, "combining",
                            json_string(choice_name(point, "system.combining")));
    }
    if (point_has_mean_power(point))
        json_object_set_new(object, "mean_power_w", json_real(point_mean_power_w(point)));
}

json_t *encode_problem(const grid_point *point, const wpt_complex *channels)
{
    const config *conf = point->conf;
    json_t *problem =
        json_pack("{sf ss so so}", "power_w", point_power_w(point), "limit",
                  choice_name(point, "system.limit"), "harvester", encode_harvester(point),
                  "channels", encode_channels(point, channels));
    if (conf->weights.count >= point_receivers(point))
        json_object_set_new(problem, "weights",
                            encode_list(point_receivers(point), conf->weights.values));
    if (config_has_demand(conf))
        json_object_set_new(problem, "demand_mw", json_real(point_demand_mw(point)));
    encode_network(problem, point);
    return problem;
}

void encode_uncertainty(json_t *object, const grid_point *point, const scene_draw *drawn)
{
    if (!drawn->expected)
        return;
    const size_t M = point_antennas(point);
    json_t *rows = json_array();
    for (size_t k = 0; k < point_channel_rows(point); k++)
        json_array_append_new(rows, encode_list(M, drawn->variance + k * M));
    json_object_set_new(object, "channel_mean", encode_channels(point, drawn->expected));
    json_object_set_new(object, "channel_variance", rows);
}

static json_t *encode_position(vector3 at_m)
{
    return json_pack("[f f f]", at_m.x, at_m.y, at_m.z);
}

void encode_positions(json_t *object, const stage *set, const grid_point *point,
                      const vector3 *receiver_position_m)
{
    json_t *antennas = json_array(), *receivers = json_array();
    for (size_t m = 0; m < point_antennas(point); m++)
        json_array_append_new(antennas, encode_position(stage_antenna_m(set, m)));
    for (size_t k = 0; k < point_receivers(point); k++)
        json_array_append_new(receivers, encode_position(receiver_position_m[k]));
    json_object_set_new(object, "antenna_position_m", antennas);
    json_object_set_new(object, "receiver_position_m", receivers);
}
