#include "tests/support/scenes.h"

#include "sim/scene/review.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

drawn_scene draw_scene(const char *text, uint64_t realization)
{
    failure why;
    drawn_scene scene = {.conf = config_parse("c.ini", text, strlen(text), &why)};
    if (!scene.conf || !scene_check_grid(scene.conf, &why)) {
        fprintf(stderr, "%s\ngave: %s\n", text, why.message);
        abort();
    }
    scene.point = grid_point_at(scene.conf, 0);
    scene.receivers = point_receivers(&scene.point);
    scene.antennas = point_antennas(&scene.point);
    redraw_scene(&scene, realization);
    return scene;
}

const scene_draw *redraw_scene(drawn_scene *scene, uint64_t realization)
{
    scene_draw_free(&scene->drawn);
    scene->drawn = scene_draw_model(&scene->point, realization);
    return &scene->drawn;
}

void drawn_scene_free(drawn_scene *scene)
{
    scene_draw_free(&scene->drawn);
    config_free(scene->conf);
}

static const char *pick(gsl_rng *random, size_t count, const char *const *choices)
{
    return choices[gsl_rng_uniform_int(random, count)];
}

#define PICK(choices) pick(random, COUNT_OF(choices), choices)

void sample_draw_scene(unsigned long seed, sample *item)
{
    static const char *const PLACES[] = {
        "placement.model = fixed",
        "placement.model = disc\nplacement.inner_radius = 2.5",
        "placement.model = disc\nplacement.sector = 120 deg\nplacement.radius = 20",
        "placement.model = disc\nplacement.sector = 1 deg\nplacement.radius = 2",
        "placement.model = box\nchannel.distance = 3",
        "placement.model = box\nplacement.depth = 6\nplacement.height = 0"};
    static const char *const WAVES[] = {
        "", "channel.wavefront = spherical\nchannel.frequency = 2.4 GHz",
        ("[channel]\nwavefront = spherical\nfrequency = 25 GHz\nelement_pattern = 2\n"
         "reference_gain = free-space\npath_loss_exponent = 2")};
    static const char *const FADING[] = {"0 linear", "5 dB", "10 linear", "inf"};
    static const char *const SHADOWING[] = {"0", "0", "8"};
    static const char *const KNOWN[] = {"perfect", "mmse", "noisy", "line-of-sight"};
    gsl_rng *random = seeded_random(seed * 2654435761UL + 1);
    const size_t K = item->problem.receivers, M = item->problem.antennas;
    size_t rows = 1 + gsl_rng_uniform_int(random, M);
    while (M % rows)
        rows--;
    const char *place = PICK(PLACES);
    const char *fading = PICK(FADING);
    const char *shadowing = PICK(SHADOWING);
    const char *known = PICK(KNOWN);
    char *text = format_text("system.receivers = %zu\nsystem.antennas = %zu\narray.shape = planar\n"
                             "array.rows = %zu\n%s\nchannel.rician_factor = %s\n"
                             "channel.shadowing = %s\ncsi.model = %s\n%s",
                             K, M, rows, place, fading, shadowing, known, PICK(WAVES));
    drawn_scene scene = draw_scene(text, seed);
    memcpy(item->channels, scene.drawn.estimates ? scene.drawn.estimates : scene.drawn.channels,
           K * M * sizeof *item->channels);
    const size_t used = strlen(item->name);
    snprintf(item->name + used, sizeof item->name - used, ", but in a %s scene, %s",
             scene.conf->placement->name, known);
    drawn_scene_free(&scene);
    free(text);
    gsl_rng_free(random);
}
