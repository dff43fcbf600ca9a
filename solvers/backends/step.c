#include "solvers/backends/step.h"

#include "solvers/core/hermitian.h"

#include <math.h>

double wpt_step_value(const wpt_step *step, const wpt_complex *covariance, double *violation)
{
    const size_t K = step->receivers, D = step->dimension;
    double least = INFINITY;
    *violation = 0;
    for (const wpt_complex *S = covariance; S < covariance + step->slots * D * D; S += D * D) {
        *violation = fmax(*violation, wpt_trace(D, S) - 1);
        for (size_t m = 0; step->per_antenna && m < D; m++)
            *violation = fmax(*violation, (double)D * creal(S[m * D + m]) - 1);
    }
    for (size_t k = 0; k < K; k++) {
        double row = step->constant[k];
        for (size_t n = 0; n < step->slots; n++) {
            const size_t i = n * K + k;
            const double x =
                wpt_quadratic_form(D, covariance + n * D * D, step->directions + k * D);
            row += step->weight[i] * x;
            *violation = fmax(*violation, fmax(step->lower[i] - x, x - step->upper[i]));
        }
        if (row < least || isnan(row))
            least = row;
    }
    return least;
}
