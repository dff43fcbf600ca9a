/* Two functions that CSDP means its users to replace. The linker takes these instead of CSDP's. */
#include "solvers/backends/csdp/program.h"
#include "solvers/backends/step.h"

#include <math.h>

static const double FEASIBILITY = 1e-9;

/* CSDP's own prints, and reads ./param.csdp. */
void initparams(struct paramstruc *params, int *pprintlevel)
{
    *params = (struct paramstruc){.axtol = FEASIBILITY,
                                  .atytol = FEASIBILITY,
                                  .objtol = wpt_csdp_current()->gap / 4,
                                  .pinftol = 1e12,
                                  .dinftol = 1e12,
                                  .maxiter = 100,
                                  .minstepfrac = 0.90,
                                  .maxstepfrac = 0.97,
                                  .minstepp = 1e-8,
                                  .minstepd = 1e-8,
                                  .usexzgap = 1};
    *pprintlevel = 0;
}

/* Called with every iterate. */
// NOLINTBEGIN(readability-non-const-parameter): CSDP declares it
int user_exit(int n, int k, struct blockmatrix C, double *a, double dobj, double pobj,
              double constant_offset, struct constraintmatrix *constraints, struct blockmatrix X,
              double *y, struct blockmatrix Z, struct paramstruc params)
// NOLINTEND(readability-non-const-parameter)
{
    enum { GO_ON, GIVE_UP, GOOD_ENOUGH };
    (void)n, (void)C, (void)constant_offset, (void)y, (void)params;
    const wpt_csdp_program *program = wpt_csdp_current();
    if (wpt_should_stop(program->settings))
        return GIVE_UP;
    const double gain = (program->maximizes_in_y ? -dobj : pobj) - program->start_objective;
    const double gap = trace_prod(X, Z);
    /* The two measures of the gap agree only once both sides are feasible. */
    const bool good = gap <= program->gap_share * gain && fabs(dobj - pobj - gap) <= 1e-6 * gap &&
                      pinfeas(k, constraints, X, a, program->work) <= FEASIBILITY;
    return good ? GOOD_ENOUGH : GO_ON;
}
