#include "solvers/backends/step.h"

#include "solvers/core/hermitian.h"

#include <math.h>

double wpt_step_value(const wpt_step *step, const wpt_complex *covariance, double *violation)
{
    const size_t K = step->net.receivers, D = step->net.dimension;
    double least = INFINITY;
    *violation = 0;
    for (size_t n = 0; n < step->slots; n++)
        *violation = fmax(*violation, wpt_covariance_load(&step->net, covariance + n * D * D) - 1);
    for (size_t k = 0; k < K; k++) {
        double row = step->constant[k];
        for (size_t n = 0; n < step->slots; n++) {
            const size_t i = n * K + k;
            const double x =
                wpt_quadratic_form(D, covariance + n * D * D, step->net.directions + k * D);
            row += step->weight[i] * x;
            *violation = fmax(*violation, fmax(step->lower[i] - x, x - step->upper[i]));
        }
        if (row < least || isnan(row))
            least = row;
    }
    return least;
}
