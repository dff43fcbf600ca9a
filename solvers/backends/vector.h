/* The routines that work on many small problems at once, one in each lane of a vector register.
 * solvers/vector/ is compiled for each instruction set, and the processor decides which runs. */
#ifndef WPT_VECTOR_H
#define WPT_VECTOR_H

#include "solvers/backends/step.h"
#include "solvers/columns/ascent.h"
#include "solvers/gradient/climb.h"

enum { WPT_BOXES = 8, WPT_SAMPLES = 5 };

typedef struct {
    double share, value;
} wpt_sample;

/* For each of WPT_BOXES boxes, maximizes the sum of the concave hulls of the rectifiers' samples,
 * plus the energy price times the power left unused. * The samples rise in both numbers, and the
 * first and last span the box. */
typedef struct {
    const wpt_instance *instance;
    const wpt_sample *samples; /* [WPT_BOXES][K][WPT_SAMPLES] */
    double energy_price;
    int iterations; /* the most; it stops once the dual is below 1, or plainly will not be */
    double doubt[WPT_BOXES]; /* about how far the dual is from its least at the prices given */
    double *price; /* [WPT_BOXES][K + G], of the shares and the groups: given, and improved */
    double *share; /* [WPT_BOXES][K], of the solution */
    wpt_complex *covariance; /* [WPT_BOXES][D][D], the solution, within the limits */
} wpt_relaxation;

typedef struct {
    const char *name;
    enum { WPT_NEEDS_NOTHING, WPT_NEEDS_AVX2, WPT_NEEDS_AVX512 } needs;
    wpt_step_solver *solve_step; /* the structured method */
    wpt_status (*ascend)(const wpt_ascent *task, wpt_scratch *scratch);
    wpt_status (*ascend_phases)(const wpt_ascent *task, wpt_scratch *scratch);
    wpt_status (*relax)(const wpt_relaxation *task, wpt_scratch *scratch);
    wpt_status (*climb)(const wpt_climb *task, wpt_scratch *scratch);
    wpt_status (*climb_sampled)(const wpt_climb *task, const wpt_sampling *sampling,
                                wpt_scratch *scratch);
} wpt_vector_routines;

extern const wpt_vector_routines wpt_vector_portable, wpt_vector_avx2, wpt_vector_avx512;

/* Lists those that this processor can run: NULL past the last. */
const wpt_vector_routines *wpt_vector_at(size_t index);

/* The widest of them, or the one that the environment variable WPTSIM_ISA names. */
const wpt_vector_routines *wpt_vector(void);

#endif
