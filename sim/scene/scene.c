#include "sim/scene/scene.h"

#include "sim/scene/fading/gain.h"
#include "sim/scene/fading/rician.h"
#include "sim/util/memory.h"

#include <stdlib.h>

static const double LIGHT_M_PER_US = 299.792458;

void stage_count(stage *set, const grid_point *point)
{
    set->conf = point->conf;
    set->point = point;
    set->transmitters = point->transmitters;
    set->antennas = point_antennas(point);
    set->array_size = set->antennas / set->transmitters;
    set->receivers = point_receivers(point);
}

void stage_init(stage *set, const grid_point *point)
{
    const config *conf = point->conf;
    stage_count(set, point);
    if (conf->channel_path)
        return;
    set->wavelength_m = LIGHT_M_PER_US / set->point->frequency_mhz;
    set->gain_at_1m = gain_at_1m(set);
    for (size_t m = 0; m < set->array_size; m++)
        set->array[m] = conf->array->antenna(set, m);
    for (size_t b = 0; b < set->transmitters; b++)
        set->poses[b] =
            pose_facing_origin(conf->sites->site_m(set, b), radians(point->rotation_deg));
}

static const pose *pose_of(const stage *set, size_t m)
{
    return &set->poses[m * set->transmitters / set->antennas];
}

vector3 stage_antenna_m(const stage *set, size_t m)
{
    const size_t first = (size_t)(pose_of(set, m) - set->poses) * set->array_size;
    return pose_to_scene_m(pose_of(set, m), set->array[m - first].position_m);
}

vector3 stage_source_m(const stage *set, size_t m)
{
    const bool is_point = set->point->wavefront == &PLANE_WAVEFRONT;
    return is_point ? pose_of(set, m)->site_m : stage_antenna_m(set, m);
}

size_t scene_count(const config *conf)
{
    return grid_size(conf) / grid_block(conf, CHANGES_PROBLEM);
}

grid_point scene_point_at(const config *conf, size_t index)
{
    return grid_point_at(conf, index * grid_block(conf, CHANGES_PROBLEM));
}

bool scene_has_positions(const grid_point *point)
{
    const config *conf = point->conf;
    return !conf->channel_path &&
           (conf->array != &LINE_ARRAY || conf->placement != &FIXED_PLACEMENT ||
            point->wavefront != &PLANE_WAVEFRONT || conf->sites != &DEFAULT_SITES ||
            point->transmitters > 1 || point->rotation_deg != 0);
}

/* An array of the channels' shape; NULL under perfect knowledge. */
static void *allocate_knowledge(const grid_point *point, size_t size)
{
    return scene_has_estimates(point->conf) ? allocate(point_channel_entries(point), size) : NULL;
}

/* From every array. A receiver's further antennas follow its first towards -y, half a wavelength
 * apart. They have its gain, and only their phases differ. */
static void trace(const stage *set, bearing to, size_t antenna, rays *way)
{
    const scene_model *wavefront = set->point->wavefront;
    wavefront->trace(set, pose_bearing(set->poses, to), way);
    for (size_t b = 1; b < set->transmitters; b++) {
        rays own;
        wavefront->trace(set, pose_bearing(&set->poses[b], to), &own);
        for (size_t m = 0; m < set->array_size; m++) {
            way->amplitude[b * set->array_size + m] = own.amplitude[m];
            way->phase_rad[b * set->array_size + m] =
                own.phase_rad[m] + own.first_phase_rad - way->first_phase_rad;
        }
    }
    for (size_t m = 0; antenna > 0 && m < set->antennas; m++) {
        const bearing arrival =
            bearing_of(vector_minus(bearing_position_m(to), stage_source_m(set, m)));
        way->phase_rad[m] += M_PI * (double)antenna * arrival.direction.y;
    }
}

/* The whole channel turns, scattering and error included, so that far from the arrays both
 * wavefronts give one problem. Under a plane wavefront it stays as the letter has it. */
static void turn(const stage *set, const rays *way, wpt_complex *channel)
{
    const wpt_complex factor = phasor(way->first_phase_rad);
    for (size_t m = 0; set->point->wavefront != &PLANE_WAVEFRONT && m < set->antennas; m++)
        channel[m] *= factor;
}

static void draw_row(const stage *set, dice receiver, bearing place, size_t row, scene_draw *drawn)
{
    const config *conf = set->conf;
    const size_t first = row * set->antennas;
    rays way;
    channel_entry entries[WPT_MAX_ANTENNAS];
    trace(set, place, receiver.antenna, &way);
    rician_fade(set, &way, receiver, entries);
    for (size_t m = 0; m < set->antennas; m++)
        drawn->channels[first + m] = entries[m].truth;
    turn(set, &way, drawn->channels + first);

    if (!drawn->estimates)
        return;
    for (size_t m = 0; m < set->antennas; m++) {
        const wpt_complex estimate = conf->knowledge->estimate(set, entries[m], receiver, m);
        const gaussian posterior =
            conf->knowledge->posterior(set, entries[m].prior, entries[m].amplitude, estimate);
        drawn->estimates[first + m] = estimate;
        drawn->expected[first + m] = posterior.mean;
        drawn->variance[first + m] = posterior.variance;
    }
    turn(set, &way, drawn->estimates + first);
    turn(set, &way, drawn->expected + first);
}

scene_draw scene_draw_model(const grid_point *point, uint64_t realization)
{
    stage set;
    stage_init(&set, point);
    scene_draw drawn = {allocate(point_channel_entries(point), sizeof(wpt_complex)),
                        allocate_knowledge(point, sizeof(wpt_complex)),
                        allocate_knowledge(point, sizeof(wpt_complex)),
                        allocate_knowledge(point, sizeof(double)),
                        allocate(set.antennas, sizeof(vector3)),
                        allocate(set.receivers, sizeof(vector3))};
    for (size_t m = 0; m < set.antennas; m++)
        drawn.antenna_position_m[m] = stage_antenna_m(&set, m);
    for (size_t k = 0, row = 0; k < set.receivers; k++) {
        dice receiver = {point->solver.seed, realization, .receiver = k};
        const bearing place = set.conf->placement->place(&set, receiver);
        drawn.receiver_position_m[k] = bearing_position_m(place);
        for (; receiver.antenna < point->receiver_antennas; receiver.antenna++)
            draw_row(&set, receiver, place, row++, &drawn);
    }
    return drawn;
}

scene_draw scene_draw_given(const grid_point *point, uint64_t realization, wpt_complex *channels)
{
    stage set;
    stage_init(&set, point);
    const scene_draw drawn = {channels,
                              .estimates = allocate_knowledge(point, sizeof(wpt_complex))};
    const size_t M = set.antennas, A = point->receiver_antennas;
    double amplitude = 0;
    for (size_t i = 0; drawn.estimates && i < point_channel_entries(point); i++) {
        const dice receiver = {point->solver.seed, realization, i / M / A, i / M % A};
        if (i % set.array_size == 0)
            amplitude = sqrt(channel_power(set.array_size, channels + i) / (double)set.array_size);
        const channel_entry entry = {.truth = channels[i], .amplitude = amplitude};
        drawn.estimates[i] = point->conf->knowledge->estimate(&set, entry, receiver, i % M);
    }
    return drawn;
}

wpt_status scene_set_uncertainty(const grid_point *point, const scene_draw *drawn,
                                 wpt_options *options)
{
    return wpt_options_set_uncertainty(options, drawn->expected ? point_channel_entries(point) : 0,
                                       drawn->expected, drawn->variance);
}

void scene_draw_free(scene_draw *drawn)
{
    free(drawn->channels);
    free(drawn->estimates);
    free(drawn->expected);
    free(drawn->variance);
    free(drawn->antenna_position_m);
    free(drawn->receiver_position_m);
    *drawn = (scene_draw){0};
}

void scene_line_of_sight(const stage *set, bearing to, size_t antenna, wpt_complex *channel)
{
    rays way;
    trace(set, to, antenna, &way);
    for (size_t m = 0; m < set->antennas; m++)
        channel[m] = way.amplitude[m] * phasor(way.phase_rad[m]);
}
