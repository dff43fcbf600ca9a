/* Usage: soak [COUNT [FIRST_SEED]]
 * Solves random problems over wide ranges, a third of them scenes, two fifths networks, half with
 * limits, weights or demands by chance, and three sevenths with few slots, few bits or uncertain
 * channels. Names each that breaks an invariant. */
#include "tests/support/invariants.h"
#include "tests/support/problems.h"
#include "tests/support/scenes.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv)
{
    const unsigned long count = argc > 1 ? strtoul(argv[1], NULL, 10) : 5000;
    const unsigned long first = argc > 2 ? strtoul(argv[2], NULL, 10) : 1;
    unsigned long faults = 0, steps = 0, fallbacks = 0, behind = 0,
                  short_of[WPT_SCHEME_COUNT] = {0};
    wpt_init();
#pragma omp parallel for schedule(dynamic) reduction(+ : faults, steps, fallbacks, behind, short_of)
    for (unsigned long seed = first; seed < first + count; seed++) {
        sample item = sample_wild(seed, seed % 50 ? 32 : 64, seed % 50 ? 10 : 24);
        if (seed % 3 == 0)
            sample_draw_scene(seed, &item);
        if (seed % 5 < 2)
            sample_draw_network(seed, &item);
        if (seed % 2 == 0)
            sample_draw_options(seed, &item);
        if (seed % 7 < 3)
            sample_draw_hardware(seed, &item);
        wpt_solver *solver = sample_load(&item, NULL);
        const char *fault = broken_invariant(solver, &item.problem);
        const wpt_solution *letter = wpt_solve(solver, WPT_TIME_DIVISION);
        if (fault)
            printf("%s: %s\n", item.name, fault);
        faults += fault != NULL;
        steps += letter->iterations;
        fallbacks += letter->fallbacks;
        behind += item.options.demand_mw == 0 &&
                  wpt_solve(solver, WPT_COLUMN_GENERATION)->min_dc_mw < 0.999 * letter->min_dc_mw;
        for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
            short_of[scheme] += wpt_solve(solver, scheme)->status == WPT_INACCURATE;
        sample_free(&item);
    }
    printf("%lu problems, %lu with a fault\n", count, faults);
    printf("%lu of %lu steps fell back to CSDP\n", fallbacks, steps);
    printf("column generation ended over 0.1%% below time-division on %lu\n", behind);
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT; scheme++)
        printf("%s stopped short of its tolerance on %lu\n", wpt_describe_scheme(scheme)->name,
               short_of[scheme]);
    return faults > 0 || fallbacks * 1000 > steps;
}
