#include "tests/support/check.h"
#include "tests/support/glpk_master.h"
#include "tests/support/problems.h"

enum { ROUNDS = 8, PER_ROUND = 12 };

/* Coarse entries make ties and repeated columns, on which a simplex method can cycle. */
static void add_columns(wpt_simplex *lp, gsl_rng *random, bool coarse)
{
    for (size_t i = lp->columns * lp->rows; i < (lp->columns + PER_ROUND) * lp->rows; i++)
        lp->entries[i] =
            coarse ? (double)gsl_rng_uniform_int(random, 2) : pow(gsl_rng_uniform(random), 3);
    lp->columns += PER_ROUND;
}

/* The sum of the amounts, after checking that they meet the demand. */
static double checked_objective(const wpt_simplex *lp)
{
    double total = 0;
    for (size_t k = 0; k < lp->rows; k++) {
        double supply = 0;
        for (size_t i = 0; i < lp->rows; i++)
            if (lp->basis[i] >= 0)
                supply += lp->amount[i] * lp->entries[(size_t)lp->basis[i] * lp->rows + k];
        assert_at_most(lp->target[k], supply + 1e-10);
        assert_at_most(-lp->amount[k], 1e-10);
        total += lp->basis[k] >= 0 ? lp->amount[k] : 0;
    }
    return total;
}

TEST(agrees_with_glpk_as_columns_arrive)
{
    gsl_rng *random = seeded_random(1);
    wpt_scratch memory = {0};
    for (size_t trial = 0; trial < 80; trial++) {
        const size_t K = 1 + trial / 2;
        const bool coarse = trial % 2;
        wpt_simplex lp = wpt_simplex_take(K, K + (size_t)ROUNDS * PER_ROUND, &memory);
        glp_prob *copy = glp_create_prob();
        for (size_t k = 0; k < K; k++) {
            lp.entries[k * K + k] = 1;
            lp.target[k] = coarse ? 1 : pow(10, -2 * gsl_rng_uniform(random));
        }
        lp.columns = K;
        wpt_simplex_reset(&lp);
        for (int round = 0; round < ROUNDS; round++) {
            add_columns(&lp, random, coarse);
            assert_true(wpt_simplex_solve(&lp));
            const double wanted = glpk_master_solve(copy, &lp);
            assert_close(checked_objective(&lp), wanted, 1e-7);
            assert_close(wpt_dot(K, lp.price, lp.target), wanted, 1e-7);
        }
        glp_delete_prob(copy);
        wpt_scratch_release(&memory, 0);
    }
    wpt_scratch_free(&memory);
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(agrees_with_glpk_as_columns_arrive)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
