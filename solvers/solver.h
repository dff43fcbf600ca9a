/* The inside of a wpt_solver, for the schemes and bounds. A scheme is one file in schemes/ that
 * defines a wpt_scheme_type, and one row of the table in solver.c. */
#ifndef WPT_SOLVER_H
#define WPT_SOLVER_H

#include "solvers/core/plan.h"

/* What a scheme's own method found. */
typedef struct {
    wpt_plan plan; /* measured; with no slots, it stands for isotropic transmission */
    uint32_t iterations;
    uint32_t fallbacks;
} wpt_outcome;

typedef enum { WPT_ONE_SLOT, WPT_SLOT_PER_RECEIVER, WPT_SLOT_PER_ANTENNA } wpt_slot_count;

typedef struct {
    wpt_scheme_description description;
    /* The schemes that are special cases of this one. They are solved first, and the best of them
     * stands in if the method does worse. */
    bool contains[WPT_SCHEME_COUNT];
    wpt_slot_count most_slots;
    bool is_convex;
    /* The plan comes with room for its slots. What this takes from solver->work is given back. */
    wpt_status (*solve)(wpt_solver *solver, wpt_outcome *outcome);
} wpt_scheme_type;

extern const wpt_scheme_type WPT_ISOTROPIC_TYPE, WPT_TDMA_TYPE, WPT_MULTI_BEAM_TYPE,
    WPT_TIME_DIVISION_TYPE, WPT_COLUMN_GENERATION_TYPE;

/* The solution of (P2.1), which depends on the channels alone. */
typedef struct {
    bool solved;
    wpt_status status;
    uint32_t iterations;
    wpt_complex *covariance; /* [D][D] */
    double *multiplier;      /* [K], of each receiver's share */
} wpt_max_min_rf;

struct wpt_solver {
    wpt_status load_status;
    wpt_problem problem;
    wpt_settings settings;
    wpt_instance instance;
    wpt_max_min_rf max_min_rf;
    struct {
        bool solved;
        wpt_outcome outcome;
        wpt_solution solution;
    } schemes[WPT_SCHEME_COUNT];
    double *weights; /* [K] the best dual weights that column generation met */

    wpt_scratch per_channels; /* lasts while the same channels are loaded */
    wpt_scratch per_load;
    wpt_scratch work;
};

static inline const wpt_plan *wpt_plan_of(const wpt_solver *solver, wpt_scheme scheme)
{
    return &solver->schemes[scheme].outcome.plan;
}

/* Makes a scheme's solution from its outcome, if the status is a success. */
void wpt_solver_publish(wpt_solver *solver, wpt_scheme scheme, wpt_status status);

#endif
