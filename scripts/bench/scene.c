/* Usage: scene CONFIG [KEY=VALUE]...
 * Prints the processor's seconds for drawing a realization of each of a config's points, and for
 * solving them with its schemes. */
#include "sim/config/study.h"
#include "sim/run/design.h"
#include "sim/run/scenario.h"

#include <time.h>

enum { REALIZATIONS = 3, REPEATS = 100 /* of each draw, which is too short to time alone */ };

static double cpu_seconds(void)
{
    return (double)clock() / CLOCKS_PER_SEC;
}

static double time_drawing(const scenario *scene, const grid_point *point, uint64_t realization)
{
    const double start = cpu_seconds();
    for (int i = 0; i < REPEATS; i++) {
        scene_draw drawn = scenario_draw(scene, point, realization);
        scene_draw_free(&drawn);
    }
    return (cpu_seconds() - start) / REPEATS;
}

/* NaN if a solve fails. */
static double time_solving(const scenario *scene, design *solver, const grid_point *point,
                           uint64_t realization)
{
    failure why;
    wpt_harvester *harvester = point_harvester(point, &why);
    scene_draw drawn = scenario_draw(scene, point, realization);
    const wpt_problem problem = point_problem(point, drawn.channels, harvester);
    const double start = cpu_seconds();
    bool solved = wpt_succeeded(design_load(solver, point, realization, &problem, &drawn));
    for (wpt_scheme s = 0; solved && s < WPT_SCHEME_COUNT; s++)
        solved = !scene->conf->schemes[s] || wpt_succeeded(design_solve(solver, s, NULL)->status);
    const double seconds = cpu_seconds() - start;
    scene_draw_free(&drawn);
    wpt_harvester_destroy(harvester);
    return solved ? seconds : NAN;
}

static bool measure(const scenario *scene, failure *why)
{
    design *solver = design_create(NULL, NULL);
    double drawing = 0, solving = 0;
    for (size_t p = 0; p < grid_size(scene->conf); p++) {
        const grid_point point = grid_point_at(scene->conf, p);
        for (uint64_t r = 0; r < REALIZATIONS; r++) {
            drawing += time_drawing(scene, &point, r) / REALIZATIONS;
            solving += time_solving(scene, solver, &point, r) / REALIZATIONS;
        }
    }
    design_destroy(solver);
    printf("%g %g\n", drawing, solving);
    return !isnan(solving) || fail_run(why, "a solve failed");
}

int main(int argc, char **argv)
{
    if (argc < 2)
        return EXIT_BAD_INPUT;
    wpt_init();
    failure why;
    scenario scene = {0};
    study *whole = study_load(argv[1], (size_t)argc - 2, (const char *const *)argv + 2, &why);
    const bool measured =
        whole && scenario_open(&scene, whole->cases[0], &why) && measure(&scene, &why);
    if (!measured)
        fprintf(stderr, "%s\n", why.message);
    scenario_close(&scene);
    study_free(whole);
    return !measured;
}
