#include "solvers/columns/ascent.h"

#include "solvers/backends/vector.h"
#include "solvers/core/hermitian.h"

#include <math.h>

wpt_status wpt_ascend(const wpt_ascent *task, wpt_scratch *scratch)
{
    return (task->phase_steps ? wpt_vector()->ascend_phases : wpt_vector()->ascend)(task, scratch);
}

size_t wpt_weigh_rectifiers(const wpt_ascent *task, size_t *index, double *weight, double *reach_mw)
{
    const wpt_instance *instance = task->instance;
    const size_t each = wpt_rectifiers_each(&instance->net);
    size_t count = 0;
    for (size_t k = 0; k < instance->net.receivers; k++) {
        const double share = task->weight[k] / instance->ceiling_mw;
        if (share * instance->peak_mw[k] < 1e-9 * instance->mean_share)
            continue;
        for (size_t r = k * each; r < (k + 1) * each; r++, count++) {
            index[count] = r;
            weight[count] = share / instance->receiver_weight[k];
            reach_mw[count] = instance->reach_mw[r] * (task->blur ? task->boost : 1);
        }
    }
    return count;
}

void wpt_round_phases(size_t antennas, uint32_t phase_steps, wpt_complex *beam)
{
    const double step_rad = 2 * M_PI / phase_steps;
    const double amplitude = sqrt(creal(wpt_inner(antennas, beam, beam)) / (double)antennas);
    for (size_t m = 0; m < antennas; m++)
        beam[m] = amplitude * cexp(CMPLX(0, step_rad * round(carg(beam[m]) / step_rad)));
}
