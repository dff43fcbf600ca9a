#include "sim/scene/warnings.h"

#include "sim/scene/radiation.h"
#include "sim/scene/review.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_CORNERS = 64, MOST_DRAWS = 16, ENTRIES_PER_SCENE = 4096, POWER_ITERATIONS = 20 };

/* Power iteration, from the strongest receiver's own beam. */
double delivered_share(size_t receivers, size_t antennas, const wpt_complex *channels)
{
    const wpt_complex *const end = channels + receivers * antennas;
    const wpt_complex *strongest = channels;
    for (const wpt_complex *h = channels; h < end; h += antennas)
        if (channel_power(antennas, h) > channel_power(antennas, strongest))
            strongest = h;
    wpt_complex beam[WPT_MAX_ANTENNAS], next[WPT_MAX_ANTENNAS];
    memcpy(next, strongest, antennas * sizeof *next);
    double share = 0;
    for (int i = 0; i < POWER_ITERATIONS && isnormal(channel_power(antennas, next)); i++) {
        const double norm = sqrt(channel_power(antennas, next));
        for (size_t m = 0; m < antennas; m++) {
            beam[m] = next[m] / norm;
            next[m] = 0;
        }
        share = 0;
        for (const wpt_complex *h = channels; h < end; h += antennas) {
            const wpt_complex response = channel_response(antennas, h, beam);
            share += channel_power(1, &response);
            for (size_t m = 0; m < antennas; m++)
                next[m] += response * h[m];
        }
    }
    return share;
}

/* A few draws seldom put a receiver as near as it can come. */
static double nearest_receiver_share(const stage *set)
{
    const size_t tried = set->conf->placement->nearest ? set->antennas : 0;
    double share = 0;
    for (size_t i = 0; i < tried + set->transmitters; i++) {
        const vector3 from_m = i < tried ? stage_antenna_m(set, i) : set->poses[i - tried].site_m;
        wpt_complex channel[WPT_MAX_ANTENNAS];
        scene_line_of_sight(set, bearing_of(scene_nearest_receiver_m(set, from_m)), 0, channel);
        share = fmax(share, set->point->receiver_antennas * channel_power(set->antennas, channel));
    }
    return share;
}

/* The largest share of the sent power that was seen, and where. */
typedef struct {
    double share;
    grid_point where;
} peak_share;

typedef struct {
    peak_share delivered, radiated;
    bool unreached; /* a receiver has no channel at all */
} sighting;

static void keep_peak(peak_share *peak, double share, const grid_point *point)
{
    if (share > peak->share)
        *peak = (peak_share){share, *point};
}

static void look_at(const grid_point *point, sighting *seen)
{
    stage set;
    stage_init(&set, point);
    const size_t K = point_channel_rows(point), M = set.antennas;
    double share = nearest_receiver_share(&set);
    for (size_t r = 0; r < MOST_DRAWS && r * K * M < ENTRIES_PER_SCENE; r++) {
        scene_draw drawn = scene_draw_model(point, r);
        if (channel_power(K * M, drawn.channels) > 1)
            share = fmax(share, delivered_share(K, M, drawn.channels));
        for (size_t k = 0; k < K; k++)
            seen->unreached |= channel_power(M, drawn.channels + k * M) == 0;
        scene_draw_free(&drawn);
    }
    keep_peak(&seen->delivered, share, point);
    keep_peak(&seen->radiated, radiated_share(&set), point);
}

/* Gains grow or fall steadily along most axes, so a large grid is sampled at its corners: bit n of
 * `corner` picks an end of the nth swept axis. */
static grid_point corner_at(const config *conf, size_t corner)
{
    grid_point point = grid_point_at(conf, 0);
    for (size_t a = 0; conf->axes[a].effect == CHANGES_CHANNELS; a++) {
        const number_list *list = &conf->axes[a].list;
        if (list->count == 1)
            continue;
        axis_set(&conf->axes[a], &point, list->values[corner % 2 ? list->count - 1 : 0]);
        corner /= 2;
    }
    return point;
}

void scene_print_warnings(const config *conf, FILE *stream)
{
    if (conf->channel_path)
        return;
    size_t corners = 1;
    for (size_t a = 0; conf->axes[a].effect == CHANGES_CHANNELS; a++)
        corners *= conf->axes[a].list.count > 1 ? 2 : 1;
    sighting seen = {0};
    for (size_t i = 0; i < corners && i < MOST_CORNERS; i++) {
        const grid_point point = corner_at(conf, corners - 1 - i);
        look_at(&point, &seen);
    }
    if (seen.radiated.share > 1.005) {
        char *place = point_describe(&seen.radiated.where);
        fprintf(stream,
                "warning: the array can radiate more power than it is fed: at %s, %.3g times as "
                "much. Lower channel.tx_gain by that factor, or widen channel.element_pattern\n",
                place, seen.radiated.share);
        free(place);
    }
    if (seen.delivered.share > 1) {
        char *place = point_describe(&seen.delivered.where);
        fprintf(stream,
                "warning: the scene delivers more power than it sends: at %s, the receivers can "
                "get %.3g times as much. The path-loss model does not hold so near, or with such "
                "gains\n",
                place, seen.delivered.share);
        free(place);
    }
    if (seen.unreached)
        fputs("warning: a receiver is behind the array, where channel.element_pattern sends "
              "nothing, so the least power is 0\n",
              stream);
}
