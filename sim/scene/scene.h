/* Draws one realization of a scene: places each receiver, traces the rays from the array to it,
 * lets them fade, and forms the transmitter's estimate. model.h has the models' contract. */
#ifndef SIM_SCENE_SCENE_H
#define SIM_SCENE_SCENE_H

#include "sim/scene/model.h"

/* Under channel.file it has no array and no gain. It points to the point. */
void stage_init(stage *set, const grid_point *point);

/* Only its counts, for a model's check. */
void stage_count(stage *set, const grid_point *point);

/* Of any transmitter, in the scene's frame. */
vector3 stage_antenna_m(const stage *set, size_t m);

/* Where antenna m's wave comes from: the antenna, or under a plane wavefront its array's centre. */
vector3 stage_source_m(const stage *set, size_t m);

/* The grid's points that differ in their scene, and not only in harvester or power. */
size_t scene_count(const config *conf);
grid_point scene_point_at(const config *conf, size_t index);

/* Whether a result keeps positions. A channel file has none, and the letter's geometry, a ring
 * in the far field of a line, is all in its config. */
bool scene_has_positions(const grid_point *point);

static inline bool scene_has_estimates(const config *conf)
{
    return conf->knowledge->estimate != NULL;
}

/* Each of the K receivers has A antennas, and a row for each. */
/* Robust needs each channel's distribution given its estimate, which a channel file leaves open. */
static inline bool scene_serves(const config *conf, wpt_scheme scheme)
{
    return scheme != WPT_ROBUST || !conf->channel_path || !scene_has_estimates(conf);
}

typedef struct {
    wpt_complex *channels;        /* [K A][M], the truth */
    wpt_complex *estimates;       /* [K A][M]; NULL under perfect knowledge */
    wpt_complex *expected;        /* [K A][M], the channels' mean given the estimates */
    double *variance;             /* [K A][M] about it. Both NULL, too, under channel.file */
    vector3 *antenna_position_m;  /* [M]; NULL under channel.file, as is the next */
    vector3 *receiver_position_m; /* [K] */
} scene_draw;

scene_draw scene_draw_model(const grid_point *point, uint64_t realization);

/* Takes over the channels of a file. A row's mean gain is the mean over a transmitter's antennas.
 */
scene_draw scene_draw_given(const grid_point *point, uint64_t realization, wpt_complex *channels);

void scene_draw_free(scene_draw *drawn);

/* Gives the options what the transmitter knows of its own error, if anything. */
wpt_status scene_set_uncertainty(const grid_point *point, const scene_draw *drawn,
                                 wpt_options *options);

/* The channel[M] that one antenna of a receiver there would have in pure line of sight, up to a
 * common phase. */
void scene_line_of_sight(const stage *set, bearing to, size_t antenna, wpt_complex *channel);

#endif
