/* Times the master problem of column generation on our simplex and on GLPK's, both warm-started,
 * as the same columns arrive. The columns come from pricing at the master's own duals. */
#include "sim/util/clock.h"
#include "solvers/columns/pricing.h"
#include "solvers/solver.h"
#include "tests/support/glpk_master.h"
#include "tests/support/problems.h"

#include <math.h>
#include <stdio.h>

enum { DRAWS = 20, STARTS = 12 };

int main(void)
{
    wpt_init();
    gsl_rng *random = seeded_random(1);
    double ours = 0, theirs = 0;
    bool agree = true;
    for (int draw = 0; agree && draw < DRAWS; draw++) {
        sample item = sample_letter(random, 30, 4, 40);
        wpt_solver *solver = sample_load(&item, NULL);
        glp_prob *copy = glp_create_prob();
        wpt_master master;
        wpt_pricing pricing = {.master = &master, .work = &solver->work};
        agree = wpt_master_init(&master, &solver->instance, wpt_sufficient_rank(&solver->instance),
                                &solver->work);
        /* It ends before the master forgets columns, which the copy could not follow. */
        while (agree && master.lp.columns + 3 * master.lp.rows < master.capacity) {
            const size_t columns = master.lp.columns;
            const double start = clock_seconds();
            wpt_master_solve(&master);
            const double middle = clock_seconds(), total = glpk_master_solve(copy, &master.lp);
            theirs += clock_seconds() - middle;
            ours += middle - start;
            agree = fabs(total * master.value_mw / solver->instance.ceiling_mw - 1) < 1e-6 &&
                    wpt_price(&pricing, master.weight, STARTS, master.value_mw) == WPT_OK;
            if (master.lp.columns == columns)
                break;
        }
        glp_delete_prob(copy);
        sample_free(&item);
    }
    gsl_rng_free(random);
    printf("ours %.2f ms a problem, GLPK %.2f ms: %.1f times\n", 1e3 * ours / DRAWS,
           1e3 * theirs / DRAWS, theirs / ours);
    return !agree;
}
