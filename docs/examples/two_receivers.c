/* The letter's Example 1: with orthogonal channels, taking turns beats two beams at once.
 *
 *     cc two_receivers.c $(pkg-config --cflags --libs wptsim) -o two_receivers
 */
#include <stdio.h>
#include <wptsim.h>

int main(void)
{
    wpt_init();
    const wpt_complex channels[2 * 4] = {1e-2, 1e-2, 0, 0, 0, 0, 1e-2, 1e-2};
    const wpt_harvester_spec sigmoid = {.model = "sigmoid", .parameters = {10.73, 0.2308, 5.365}};
    wpt_harvester *harvester = wpt_harvester_create(&sigmoid, NULL);
    wpt_solver *solver = wpt_solver_create();
    const wpt_problem problem = {
        .receivers = 2, .antennas = 4, .channels = channels, .power_w = 15, .harvester = harvester};
    const wpt_settings settings = wpt_default_settings();

    wpt_status status =
        harvester && solver ? wpt_solver_load(solver, &problem, &settings) : WPT_NO_MEMORY;
    for (wpt_scheme scheme = 0; scheme < WPT_SCHEME_COUNT && wpt_succeeded(status); scheme++) {
        const wpt_solution *solution = wpt_solve(solver, scheme);
        status = solution->status;
        printf("%-18s %.4f mW, slots: %zu\n", wpt_describe_scheme(scheme)->name,
               solution->min_dc_mw, solution->schedule.slots);
    }
    if (!wpt_succeeded(status))
        fprintf(stderr, "%s\n", wpt_status_text(status));

    wpt_solver_destroy(solver);
    wpt_harvester_destroy(harvester);
    return !wpt_succeeded(status);
}
