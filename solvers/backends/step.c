#include "solvers/backends/step.h"

#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

double wpt_step_value(const wpt_step *step, const wpt_complex *covariance, double *violation)
{
    const wpt_network *net = &step->net;
    const size_t R = net->rectifiers, D = net->dimension, each = wpt_rectifiers_each(net);
    double row[WPT_MAX_RECEIVERS] = {0}, share[WPT_MAX_RECEIVERS], spent = 0;
    memcpy(row, step->constant, net->receivers * sizeof *row);
    *violation = 0;
    for (size_t n = 0; n < step->slots; n++) {
        const wpt_complex *S = covariance + n * D * D;
        *violation = fmax(*violation, wpt_covariance_load(net, S) - 1);
        spent += step->duration ? step->duration[n] * wpt_trace(D, S) / step->budget : 0;
        wpt_covariance_shares(net, S, share);
        for (size_t r = 0, i = n * R; r < R; r++, i++) {
            row[r / each] += step->weight[i] * share[r];
            *violation =
                fmax(*violation, fmax(step->lower[i] - share[r], share[r] - step->upper[i]));
        }
    }
    *violation = fmax(*violation, spent - 1);
    double least = INFINITY;
    for (size_t k = 0; k < net->receivers; k++)
        if (row[k] < least || isnan(row[k]))
            least = row[k];
    return least;
}
