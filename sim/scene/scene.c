#include "sim/scene/scene.h"

#include "sim/scene/fading/gain.h"
#include "sim/scene/fading/rician.h"
#include "sim/util/memory.h"

#include <stdlib.h>

static const double LIGHT_M_PER_US = 299.792458;

void stage_init(stage *set, const grid_point *point)
{
    const config *conf = set->conf = point->conf;
    set->point = point;
    set->antennas = point_antennas(point);
    set->receivers = point_receivers(point);
    if (conf->channel_path)
        return;
    set->wavelength_m = LIGHT_M_PER_US / set->point->frequency_mhz;
    set->gain_at_1m = gain_at_1m(set);
    for (size_t m = 0; m < set->antennas; m++)
        set->array[m] = conf->array->antenna(set, m);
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
            point->wavefront != &PLANE_WAVEFRONT);
}

/* An array of the channels' shape; NULL under perfect knowledge. */
static void *allocate_knowledge(const stage *set, size_t size)
{
    return scene_has_estimates(set->conf) ? allocate(set->receivers * set->antennas, size) : NULL;
}

/* The whole channel turns, scattering and error included, so that far from the array both
 * wavefronts give one problem. */
static void turn(const stage *set, double phase_rad, wpt_complex *channel)
{
    const wpt_complex factor = phasor(phase_rad);
    for (size_t m = 0; phase_rad != 0 && m < set->antennas; m++)
        channel[m] *= factor;
}

static void draw_receiver(const stage *set, dice receiver, scene_draw *drawn)
{
    const config *conf = set->conf;
    const size_t first = receiver.receiver * set->antennas;
    const bearing place = conf->placement->place(set, receiver);
    drawn->receiver_position_m[receiver.receiver] = bearing_position_m(place);

    rays way;
    channel_entry entries[WPT_MAX_ANTENNAS];
    set->point->wavefront->trace(set, place, &way);
    rician_fade(set, &way, receiver, entries);
    for (size_t m = 0; m < set->antennas; m++)
        drawn->channels[first + m] = entries[m].truth;
    turn(set, way.common_phase_rad, drawn->channels + first);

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
    turn(set, way.common_phase_rad, drawn->estimates + first);
    turn(set, way.common_phase_rad, drawn->expected + first);
}

scene_draw scene_draw_model(const grid_point *point, uint64_t realization)
{
    stage set;
    stage_init(&set, point);
    scene_draw drawn = {allocate(set.receivers * set.antennas, sizeof(wpt_complex)),
                        allocate_knowledge(&set, sizeof(wpt_complex)),
                        allocate_knowledge(&set, sizeof(wpt_complex)),
                        allocate_knowledge(&set, sizeof(double)),
                        allocate(set.antennas, sizeof(vector3)),
                        allocate(set.receivers, sizeof(vector3))};
    for (size_t m = 0; m < set.antennas; m++)
        drawn.antenna_position_m[m] = set.array[m].position_m;
    for (size_t k = 0; k < set.receivers; k++)
        draw_receiver(&set, (dice){point->solver.seed, realization, k}, &drawn);
    return drawn;
}

scene_draw scene_draw_given(const grid_point *point, uint64_t realization, wpt_complex *channels)
{
    stage set;
    stage_init(&set, point);
    const scene_draw drawn = {channels, .estimates = allocate_knowledge(&set, sizeof(wpt_complex))};
    const size_t M = set.antennas;
    for (size_t k = 0; drawn.estimates && k < set.receivers; k++) {
        const dice receiver = {point->solver.seed, realization, k};
        const double amplitude = sqrt(channel_power(M, channels + k * M) / (double)M);
        for (size_t m = 0; m < M; m++) {
            const channel_entry entry = {.truth = channels[k * M + m], .amplitude = amplitude};
            drawn.estimates[k * M + m] = point->conf->knowledge->estimate(&set, entry, receiver, m);
        }
    }
    return drawn;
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

void scene_line_of_sight(const stage *set, bearing to, wpt_complex *channel)
{
    rays way;
    set->point->wavefront->trace(set, to, &way);
    for (size_t m = 0; m < set->antennas; m++)
        channel[m] = way.amplitude[m] * phasor(way.phase_rad[m]);
}
