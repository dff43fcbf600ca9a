/* The inside of a wpt_solver, for the schemes and bounds. A scheme is one file in schemes/ that
 * defines a wpt_scheme_type, and one row of the table in schemes/schemes.c. */
#ifndef WPT_SOLVER_H
#define WPT_SOLVER_H

#include "solvers/bounds/tree.h"
#include "solvers/core/beams.h"
#include "solvers/core/history.h"

/* What a scheme's own method found. */
typedef struct {
    wpt_plan plan;       /* measured */
    wpt_beam_list beams; /* the same on the real antennas */
    uint32_t iterations;
    uint32_t fallbacks;
    bool beats_cases; /* shown to be better than the schemes that it contains, unsolved as they are
                       */
    wpt_history history; /* of an iterative method, which notes at least its start */
} wpt_outcome;

/* Notes the value of the outcome's plan as that of its latest iteration. */
static inline void wpt_note_plan(const wpt_instance *instance, wpt_outcome *outcome)
{
    wpt_history_note(&outcome->history, outcome->iterations,
                     wpt_plan_value_mw(instance, &outcome->plan));
}

typedef enum { WPT_ONE_SLOT, WPT_SLOT_PER_RECEIVER, WPT_SLOT_PER_ANTENNA } wpt_slot_count;

typedef struct {
    wpt_scheme_description description;
    /* The schemes that are special cases of this one. They are solved first, and the best of them
     * stands in if the method does worse. */
    bool contains[WPT_SCHEME_COUNT];
    /* It maximizes RF power, so that holds only if each receiver has one rectifier. */
    bool maximizes_rf;
    /* It keeps to the options' gradient_slots, and builds on none of those schemes, so they are
     * solved after it, unless it beats them. */
    bool is_gradient;
    /* Under the options' uncertainty it aims at the mean value, so the problem's channels judge
     * neither those schemes nor its slots. */
    bool hedges;
    wpt_slot_count most_slots;
    bool is_convex;
    /* It sets outcome->beams, from solver->per_load. Otherwise it fills outcome->plan, which comes
     * with room for its slots, and is called only if some receiver has a channel. */
    bool gives_beams;
    /* What this takes from solver->work is given back. */
    wpt_status (*solve)(wpt_solver *solver, wpt_outcome *outcome);
} wpt_scheme_type;

/* Of a valid scheme. */
const wpt_scheme_type *wpt_type_of(wpt_scheme scheme);

static inline bool wpt_scheme_hedges(wpt_scheme scheme, const wpt_options *options)
{
    return wpt_type_of(scheme)->hedges && wpt_is_uncertain(options);
}

/* The solution of (P2.1), which depends only on the channels, the limits and the rows' weights. */
typedef struct {
    bool solved;
    wpt_status status;
    uint32_t iterations;
    double *row_weight;      /* [R], of each rectifier's share */
    double budget;           /* that the program had, or 0 if that was its only limit */
    double scale;            /* of the covariance and the bound: 1, or that only limit */
    wpt_complex *covariance; /* [D][D] */
    double *price;           /* [R + G], of the shares and the groups */
    double energy_price;     /* of the trace */
    double bound;            /* no covariance within the limits has a larger sum of price_r x_r */
} wpt_max_min_rf;

/* A scheme's answer, once the schemes that it contains have been compared with its own. */
typedef struct {
    bool known;
    wpt_solution solution; /* without covariances */
    wpt_beam_list beams;
    double power_w;
} wpt_answer;

struct wpt_solver {
    wpt_status load_status;
    wpt_problem problem;
    wpt_settings settings;
    wpt_options options;
    wpt_instance instance;
    wpt_max_min_rf max_min_rf;
    struct {
        wpt_outcome outcome;
        wpt_answer at_limit, for_demand;
        uint32_t solves; /* that the demand took */
        bool expanded;
        wpt_solution solution; /* what wpt_solve returns */
    } schemes[WPT_SCHEME_COUNT];
    double *weights;      /* [K + 1] the best dual that column generation met; see wpt_slot_cost */
    wpt_tree proof;       /* of the lowest bound on the value since the load */
    wpt_tree power_proof; /* of the last bound on the power */

    /* A demand is searched for on a second solver, whose multi-beam aims at that level. */
    wpt_solver *probe;
    double level_mw;

    wpt_scratch per_channels; /* lasts while the same channels are loaded */
    wpt_scratch per_load;
    wpt_scratch work;
};

static inline const wpt_plan *wpt_plan_of(const wpt_solver *solver, wpt_scheme scheme)
{
    return &solver->schemes[scheme].outcome.plan;
}

/* Whether a scheme's answer at the problem's power must be compared with another's. */
static inline bool wpt_may_stand_in(const wpt_solver *solver, wpt_scheme scheme, wpt_scheme other)
{
    return wpt_scheme_dominates(scheme, other, &solver->options) &&
           !solver->schemes[scheme].outcome.beats_cases;
}

/* Solves a scheme at the problem's power, whatever the demand, once for each load. */
const wpt_answer *wpt_solve_at_limit(wpt_solver *solver, wpt_scheme scheme);

/* Makes that answer, or makes it again, from the scheme's outcome and the status of its method.
 * What wpt_solve returns follows at its next call. */
void wpt_solver_publish(wpt_solver *solver, wpt_scheme scheme, wpt_status status);

/* An answer with no schedule. */
wpt_answer wpt_no_answer(wpt_scheme scheme, wpt_status status);

/* Gives an answer these beams and their scores. */
void wpt_answer_score(wpt_solver *solver, wpt_beam_list beams, wpt_answer *answer);

#endif
