/* Which back end solves a convex program. CSDP's is linked into the wptsim program alone: it needs
 * some of CSDP's own functions replaced, which a library cannot impose on a process. */
#include "solvers/backends/durations.h"
#include "solvers/backends/vector.h"

#pragma weak wpt_csdp_solve_step
#pragma weak wpt_csdp_solve_durations

wpt_step_solver *wpt_stock_step_solver(void)
{
    return wpt_csdp_solve_step;
}

wpt_status wpt_solve_durations(const wpt_instance *instance, const wpt_settings *settings,
                               wpt_scratch *scratch, wpt_plan *plan, uint32_t *iterations)
{
    if (wpt_stock_step_solver())
        return wpt_csdp_solve_durations(instance, settings, scratch, plan, iterations);
    return wpt_simplex_solve_durations(instance, scratch, plan, iterations);
}
