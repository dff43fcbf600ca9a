/* Several transmitters, receivers of several antennas, and a limit on the mean power. */
#include "solvers/backends/vector.h"
#include "solvers/core/hermitian.h"
#include "tests/support/check.h"
#include "tests/support/invariants.h"
#include "tests/support/problems.h"

#include <stdlib.h>
#include <string.h>

static void assert_sound(sample *item)
{
    const char *fault = broken_invariant(item->solver, &item->problem);
    if (fault)
        fail_msg("%s: %s", item->name, fault);
}

static void check_case(sample *item, const wpt_settings *settings)
{
    wpt_solver *solver = sample_load(item, settings);
    assert_close(wpt_solve(solver, WPT_ISOTROPIC)->min_dc_mw, item->isotropic_mw, 1e-4);
    assert_close(wpt_solve(solver, WPT_TDMA)->min_dc_mw, item->tdma_mw, 1e-4);
    assert_close(wpt_solve(solver, WPT_MULTI_BEAM)->min_dc_mw, item->multi_beam_mw, 1e-4);
    const wpt_solution *letter = wpt_solve(solver, WPT_TIME_DIVISION);
    assert_int_equal(letter->fallbacks, 0);
    assert_at_most(0.97 * item->best_known_mw, letter->own_min_dc_mw);
    assert_at_most(0.999 * item->best_known_mw,
                   wpt_solve(solver, WPT_COLUMN_GENERATION)->min_dc_mw);
}

TEST(every_reference_case)
{
    const wpt_certify_settings effort = {.gap = 0.01, .max_boxes = 300};
    size_t row = 0;
    for (sample item; sample_network_reference(row, &item); row++) {
        print_message("%s\n", item.name);
        check_case(&item, NULL);
        assert_sound(&item);
        wpt_certificate proof;
        assert_int_equal(wpt_certify(item.solver, &effort, &proof), WPT_OK);
        /* The reference has eight digits. */
        assert_at_most(item.best_known_mw, proof.upper_bound_mw * (1 + 1e-7));
        sample_free(&item);
    }
    assert_int_equal(row, 9);
}

TEST(every_reference_case_on_csdp_alone)
{
    wpt_settings settings = wpt_default_settings();
    settings.backend = WPT_BACKEND_CSDP;
    sample item;
    for (size_t row = 0; sample_network_reference(row, &item); row++) {
        check_case(&item, &settings);
        sample_free(&item);
    }
}

TEST(every_instruction_set)
{
    for (size_t i = 0; wpt_vector_at(i); i++) {
        setenv("WPTSIM_ISA", wpt_vector_at(i)->name, 1);
        sample item;
        for (size_t row = 7; sample_network_reference(row, &item); row++) {
            check_case(&item, NULL);
            sample_free(&item);
        }
    }
    unsetenv("WPTSIM_ISA");
}

TEST(random_networks_keep_every_invariant)
{
    for (unsigned long seed = 1; seed <= 60; seed++) {
        sample item = sample_wild(seed, 8, 6);
        sample_draw_network(seed, &item);
        sample_draw_options(seed, &item);
        sample_load(&item, NULL);
        assert_sound(&item);
        sample_free(&item);
    }
}

/* The last antenna of the first receiver, and the whole of the second transmitter, are cut off. */
TEST(rectifiers_and_transmitters_without_a_channel)
{
    gsl_rng *random = seeded_random(3);
    for (int kind = 0; kind < 8; kind++) {
        sample item = sample_letter(random, 8, 4, 42);
        item.problem.receivers = 4;
        item.options =
            (wpt_options){.limit = WPT_LIMIT_TRANSMITTER,
                          .transmitters = 2,
                          .signals = kind & 1 ? WPT_SIGNALS_INDEPENDENT : WPT_SIGNALS_COHERENT,
                          .receiver_antennas = 2,
                          .mean_power_w = kind & 2 ? 3 : 0};
        for (size_t i = 0; i < 32; i++)
            if (i / 4 == 1 || (kind & 4 && i % 4 >= 2))
                item.channels[i] = 0;
        assert_true(wpt_solve(sample_load(&item, NULL), WPT_TDMA)->min_dc_mw > 0);
        assert_sound(&item);
        sample_free(&item);
    }
    gsl_rng_free(random);
}

static void assert_optimum(sample *item, wpt_scheme scheme, double optimum_mw, double tolerance)
{
    double bound_mw = NAN;
    assert_close(wpt_solve(sample_load(item, NULL), scheme)->min_dc_mw, optimum_mw, tolerance);
    assert_int_equal(wpt_upper_bound(item->solver, &bound_mw), WPT_OK);
    assert_at_most(optimum_mw, bound_mw);
    assert_close(bound_mw, optimum_mw, 1e-6);
}

TEST(transmitters_add_their_amplitudes_or_their_powers)
{
    gsl_rng *random = seeded_random(4);
    sample item = sample_letter(random, 1, 6, 33);
    double amplitudes = 0, powers = 0, most = 0;
    for (const wpt_complex *h = item.channels; h < item.channels + 6; h += 2) {
        const double rf_mw = 1e3 * item.problem.power_w * creal(wpt_inner(2, h, h));
        amplitudes += sqrt(rf_mw / 3);
        powers += rf_mw / 3;
        most = fmax(most, rf_mw);
    }
    const struct {
        wpt_limit limit;
        wpt_signals signals;
        double rf_mw;
    } cases[] = {{WPT_LIMIT_TRANSMITTER, WPT_SIGNALS_COHERENT, amplitudes * amplitudes},
                 {WPT_LIMIT_TRANSMITTER, WPT_SIGNALS_INDEPENDENT, powers},
                 {WPT_LIMIT_TOTAL, WPT_SIGNALS_COHERENT, 3 * powers},
                 {WPT_LIMIT_TOTAL, WPT_SIGNALS_INDEPENDENT, most}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        item.options =
            (wpt_options){.limit = cases[i].limit, .transmitters = 3, .signals = cases[i].signals};
        assert_optimum(&item, WPT_TDMA, wpt_harvester_dc_mw(item.harvester, cases[i].rf_mw), 1e-9);
    }
    sample_free(&item);
    gsl_rng_free(random);
}

/* With one receiver both schemes solve one program: TDMA by the power method or an eigenvector,
 * and multi-beam as a semidefinite program. */
TEST(a_tdma_beam_gives_its_receiver_the_most_rf_power)
{
    gsl_rng *random = seeded_random(5);
    for (unsigned kind = 0; kind < 24; kind++) {
        sample item = sample_letter(random, 2 + kind % 5, 8, 28);
        item.options = (wpt_options){.limit = (wpt_limit)(kind % 3),
                                     .transmitters = kind / 3 % 2 ? 2 : 4,
                                     .signals = (wpt_signals)(kind / 6 % 2),
                                     .receiver_antennas = item.problem.receivers,
                                     .combining = WPT_COMBINING_RF_SUM};
        item.problem.receivers = 1;
        wpt_solver *solver = sample_load(&item, NULL);
        assert_close(wpt_solve(solver, WPT_TDMA)->min_dc_mw,
                     wpt_solve(solver, WPT_MULTI_BEAM)->min_dc_mw, 1e-6);
        sample_free(&item);
    }
    gsl_rng_free(random);
}

/* One receiver, far below the peak, does best with bursts at the harvester's highest efficiency. */
TEST(a_budget_is_spent_at_the_best_efficiency)
{
    gsl_rng *random = seeded_random(6);
    sample item = sample_letter(random, 1, 4, 50);
    double efficiency = 0;
    for (int step = 1; step < 200000; step++)
        efficiency =
            fmax(efficiency, wpt_harvester_dc_mw(item.harvester, 1e-4 * step) / (1e-4 * step));
    for (int decades = 0; decades <= 2; decades++) {
        item.options.mean_power_w = pow(10, -decades);
        const double rf_mw =
            1e3 * item.options.mean_power_w * creal(wpt_inner(4, item.channels, item.channels));
        double bound_mw = NAN;
        wpt_solver *solver = sample_load(&item, NULL);
        assert_close(wpt_solve(solver, WPT_COLUMN_GENERATION)->min_dc_mw, efficiency * rf_mw, 1e-4);
        assert_close(wpt_solve(solver, WPT_TIME_DIVISION)->min_dc_mw, efficiency * rf_mw, 1e-4);
        assert_close(wpt_solve(solver, WPT_MRT)->min_dc_mw,
                     wpt_harvester_dc_mw(item.harvester, rf_mw), 1e-9);
        assert_int_equal(wpt_upper_bound(solver, &bound_mw), WPT_OK);
        assert_at_most(efficiency * rf_mw, bound_mw);
        assert_close(bound_mw, efficiency * rf_mw, 1e-4);
    }
    sample_free(&item);
    gsl_rng_free(random);
}

/* To deliver 1 mJ within a deadline is to meet the demand of 1 mJ over it. */
TEST(the_energy_does_not_rise_as_the_deadline_loosens)
{
    const wpt_scheme schemes[] = {WPT_TDMA, WPT_TIME_DIVISION, WPT_COLUMN_GENERATION,
                                  WPT_PHASE_ONLY};
    double last_j[] = {INFINITY, INFINITY, INFINITY, INFINITY};
    gsl_rng *random = seeded_random(7);
    sample item = sample_letter(random, 3, 4, 42);
    item.options.mean_power_w = item.problem.power_w;
    for (int doublings = -1; doublings < 12; doublings += doublings < 1 ? 1 : 5) {
        const double deadline_s = pow(2, doublings);
        double bound_w = NAN;
        item.options.demand_mw = 1 / deadline_s;
        wpt_solver *solver = sample_load(&item, NULL);
        assert_int_equal(wpt_power_bound(solver, NULL, &bound_w), WPT_OK);
        for (size_t i = 0; i < sizeof schemes / sizeof *schemes; i++) {
            const double power_w = wpt_solution_power_w(solver, schemes[i]);
            assert_at_most(item.options.demand_mw, wpt_solve(solver, schemes[i])->min_dc_mw);
            assert_at_most(bound_w, power_w);
            assert_at_most(power_w * deadline_s, (1 + 1e-12) * last_j[i]);
            last_j[i] = power_w * deadline_s;
        }
    }
    sample_free(&item);
    gsl_rng_free(random);
}

/* What a mean power achieves, as a demand, needs that mean power. */
TEST(the_least_mean_power_inverts_the_value)
{
    sample item;
    for (size_t row = 5; sample_network_reference(row, &item); row++) {
        const double mean_w = item.options.mean_power_w;
        const double values_mw[] = {[WPT_ISOTROPIC] = item.isotropic_mw,
                                    [WPT_TDMA] = item.tdma_mw,
                                    [WPT_MULTI_BEAM] = item.multi_beam_mw,
                                    [WPT_TIME_DIVISION] = item.best_known_mw,
                                    [WPT_COLUMN_GENERATION] = item.best_known_mw};
        item.options.mean_power_w = item.problem.power_w;
        for (wpt_scheme scheme = 0; scheme <= WPT_COLUMN_GENERATION; scheme++) {
            item.options.demand_mw = values_mw[scheme];
            assert_close(wpt_solution_power_w(sample_load(&item, NULL), scheme), mean_w,
                         scheme == WPT_TIME_DIVISION ? 0.03 : 1e-3);
        }
        const wpt_certify_settings effort = {.gap = 0.01, .max_boxes = 1000};
        wpt_power_certificate proof;
        assert_int_equal(wpt_certify_power(item.solver, &effort, &proof), WPT_OK);
        assert_true(proof.closed);
        assert_at_most(proof.power_bound_w, mean_w);
        sample_free(&item);
    }
}

TEST(a_demand_within_the_rounding_margin_rules_out_no_power)
{
    gsl_rng *random = seeded_random(10);
    sample item = sample_letter(random, 3, 4, 40);
    item.options = (wpt_options){.mean_power_w = 1, .demand_mw = 1e-11};
    double bound_w = NAN;
    assert_int_equal(wpt_power_bound(sample_load(&item, NULL), NULL, &bound_w), WPT_OK);
    assert_close(bound_w, 0, 0);
    assert_sound(&item);
    sample_free(&item);
    gsl_rng_free(random);
}

TEST(a_burst_is_stretched_before_its_power_is_raised)
{
    const wpt_harvester_spec spec = {.model = "linear", .parameters = {0.5}};
    wpt_harvester *harvester = wpt_harvester_create(&spec, NULL);
    const wpt_problem problem = {
        .receivers = 1, .antennas = 1, .power_w = 4, .harvester = harvester};
    const double duration = 0.25, antenna_w = 2, rf_mw = 8;
    const struct {
        double demand_mw, time, power, power_w;
    } cases[] = {{0.5, 0.5, 1, 0.25}, {3, 3, 1, 1.5}, {5, 4, 1.25, 2.5}, {7, 4, 1.5, NAN}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        const wpt_options options = {.mean_power_w = 3, .demand_mw = cases[i].demand_mw};
        const wpt_scaling scaling =
            wpt_demand_scaling(&problem, &options, 1, &duration, &antenna_w, &rf_mw);
        assert_close(scaling.time, cases[i].time, 1e-7);
        assert_close(scaling.power, cases[i].power, 1e-7);
        if (isnan(cases[i].power_w))
            assert_true(isnan(scaling.power_w));
        else
            assert_close(scaling.power_w, cases[i].power_w, 1e-7);
    }
    wpt_harvester_destroy(harvester);
}

TEST(a_given_schedule_is_scored_checked_and_repaired)
{
    const wpt_harvester_spec spec = {.model = "linear", .parameters = {0.5}};
    wpt_harvester *harvester = wpt_harvester_create(&spec, NULL);
    const wpt_complex channels[] = {0.1, 0.1, 0.2, -0.1}, beam[] = {2, 1};
    const wpt_problem problem = {1, 2, channels, 10, harvester};
    wpt_options options = {.transmitters = 2, .receiver_antennas = 2, .mean_power_w = 2.5};
    wpt_complex S[] = {4, 2, 2, 1};
    double duration = 0.5, dc_mw = 0;
    const wpt_schedule schedule = {1, &duration, S};
    const wpt_beam_schedule beams = {1, &duration, (const size_t[]){0, 1}, beam};
    assert_close(wpt_score_with(&problem, &options, &schedule, &dc_mw), (90 + 90) / 4.0, 1e-14);
    options.signals = WPT_SIGNALS_INDEPENDENT;
    assert_close(wpt_score_with(&problem, &options, &schedule, &dc_mw), (50 + 170) / 4.0, 1e-14);
    assert_close(wpt_score_beams(&problem, &options, &beams, &dc_mw), (50 + 170) / 4.0, 1e-14);
    assert_at_most(wpt_schedule_violation_with(&problem, &options, &schedule), 1e-13);

    options.mean_power_w = 2;
    assert_close(wpt_schedule_violation_with(&problem, &options, &schedule), 0.25, 1e-12);
    assert_close(wpt_beams_violation(&problem, &options, &beams), 0.25, 1e-12);
    assert_int_equal(wpt_schedule_repair(&problem, &options, 1, &duration, S), WPT_OK);
    assert_close(duration, 0.5, 0);
    assert_close(creal(S[0]), 3.2, 1e-14);

    const wpt_problem weaker = {1, 2, channels, 5, harvester};
    options = (wpt_options){.limit = WPT_LIMIT_TRANSMITTER, .transmitters = 2, .mean_power_w = 5};
    assert_close(wpt_beams_violation(&weaker, &options, &beams), 0.6, 1e-12);
    duration = 1.7;
    assert_close(wpt_beams_violation(&weaker, &options, &beams), 0.7, 1e-12);
    wpt_harvester_destroy(harvester);
}

TEST(results_do_not_depend_on_the_network_loaded_before)
{
    gsl_rng *random = seeded_random(8);
    sample item = sample_letter(random, 8, 4, 40);
    item.problem.receivers = 4;
    const wpt_settings settings = wpt_default_settings();
    wpt_solver *reused = wpt_solver_create();
    for (int trial = 0; trial < 40; trial++) {
        const unsigned long kind = gsl_rng_uniform_int(random, 8);
        item.options =
            (wpt_options){.limit = kind & 1 ? WPT_LIMIT_TRANSMITTER : WPT_LIMIT_TOTAL,
                          .transmitters = 2,
                          .signals = kind & 2 ? WPT_SIGNALS_INDEPENDENT : WPT_SIGNALS_COHERENT,
                          .receiver_antennas = 2,
                          .combining = kind & 4 ? WPT_COMBINING_RF_SUM : WPT_COMBINING_DC};
        for (int i = 0; i < 3; i++) {
            item.options.mean_power_w = 2.0 * (double)gsl_rng_uniform_int(random, 5);
            wpt_solver_destroy(item.solver);
            item.solver = NULL;
            wpt_solver_load_with(reused, &item.problem, &settings, &item.options);
            assert_close(wpt_solve(reused, WPT_MULTI_BEAM)->min_dc_mw,
                         wpt_solve(sample_load(&item, NULL), WPT_MULTI_BEAM)->min_dc_mw, 0);
        }
    }
    wpt_solver_destroy(reused);
    sample_free(&item);
    gsl_rng_free(random);
}

static void assert_refused(wpt_status status, const char *name)
{
    assert_int_equal(status, WPT_INVALID);
    assert_memory_equal(wpt_last_error(), name, strlen(name));
}

TEST(bad_counts_are_refused_by_name)
{
    gsl_rng *random = seeded_random(9);
    sample item = sample_letter(random, 300, 4, 40);
    wpt_options *options = &item.options;
    assert_refused(wpt_options_set_transmitters(options, 0, WPT_SIGNALS_COHERENT), "transmitters");
    assert_refused(wpt_options_set_transmitters(options, 2, (wpt_signals)2), "signals");
    assert_refused(wpt_options_set_receiver_antennas(options, 0, WPT_COMBINING_DC),
                   "receiver_antennas");
    assert_refused(wpt_options_set_receiver_antennas(options, 2, (wpt_combining)2), "combining");
    assert_refused(wpt_options_set_mean_power(options, -1), "mean_power_w");
    assert_refused(wpt_options_set_mean_power(options, NAN), "mean_power_w");
    assert_int_equal(wpt_options_set_transmitters(options, 3, WPT_SIGNALS_COHERENT), WPT_OK);
    assert_refused(wpt_solve(sample_load(&item, NULL), WPT_TDMA)->status, "transmitters");
    assert_int_equal(wpt_options_set_transmitters(options, 2, WPT_SIGNALS_COHERENT), WPT_OK);
    assert_int_equal(wpt_options_set_receiver_antennas(options, 2, WPT_COMBINING_DC), WPT_OK);
    assert_refused(wpt_solve(sample_load(&item, NULL), WPT_TDMA)->status, "receiver_antennas");
    sample_free(&item);
    gsl_rng_free(random);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_reference_case),
        cmocka_unit_test(every_reference_case_on_csdp_alone),
        cmocka_unit_test(every_instruction_set),
        cmocka_unit_test(random_networks_keep_every_invariant),
        cmocka_unit_test(rectifiers_and_transmitters_without_a_channel),
        cmocka_unit_test(transmitters_add_their_amplitudes_or_their_powers),
        cmocka_unit_test(a_tdma_beam_gives_its_receiver_the_most_rf_power),
        cmocka_unit_test(a_budget_is_spent_at_the_best_efficiency),
        cmocka_unit_test(the_energy_does_not_rise_as_the_deadline_loosens),
        cmocka_unit_test(the_least_mean_power_inverts_the_value),
        cmocka_unit_test(a_demand_within_the_rounding_margin_rules_out_no_power),
        cmocka_unit_test(a_burst_is_stretched_before_its_power_is_raised),
        cmocka_unit_test(a_given_schedule_is_scored_checked_and_repaired),
        cmocka_unit_test(results_do_not_depend_on_the_network_loaded_before),
        cmocka_unit_test(bad_counts_are_refused_by_name),
    };
    wpt_init();
    return cmocka_run_group_tests(tests, NULL, NULL);
}
