/* What `wptsim solve` found for one realization, and the ways to show it. */
#ifndef SIM_SOLVE_OUTCOME_H
#define SIM_SOLVE_OUTCOME_H

#include "sim/figure/gnuplot.h"
#include "sim/scene/scene.h"
#include "sim/store/contents.h"

typedef struct {
    const config *conf;
    grid_point point;
    uint64_t realization;
    stage set;
    const vector3 *receiver_position_m; /* NULL under channel.file */
    wpt_problem problem;                /* with the true channels */
    const wpt_options *options;
    roster schemes;                             /* that were asked for */
    const char *reasons[MAX_SCHEMES];           /* why a user's scheme failed; or NULL */
    const wpt_solution *solutions[MAX_SCHEMES]; /* NULL for a scheme that was not asked for */
    wpt_beam_schedule schedules[MAX_SCHEMES];
    wpt_value_trace traces[WPT_SCHEME_COUNT]; /* on the channels that the transmitter knows */
    double power_w[MAX_SCHEMES];              /* the least that meets the demand; or NaN */
    double power_bound_w;                     /* no schedule meets the demand with this; or NaN */
    double upper_bound_mw;                    /* the tightest proven; NaN if there is none */
    double refuted_bound_mw;                  /* a bound that a schedule beats; or NaN */
    wpt_status certify_status;                /* under conf->certify_gap, as is the next */
    wpt_certificate certificate;              /* under a demand, its gap is that of the power */
} outcome;

/* For a figure. */
const char *outcome_label(const outcome *solved, scheme_id scheme);

/* NaN for a scheme that failed or was not asked for. */
double outcome_value_mw(const outcome *solved, scheme_id scheme);

/* Over multi-beam; NaN if either value is missing, or if multi-beam's is zero. */
double outcome_gain_pct(const outcome *solved, double value_mw);

/* Over multi-beam; NaN unless both powers exist. */
double outcome_saving_db(const outcome *solved, double power_w);

/* The least power that meets the demand, or else the most that it may be. */
double outcome_power_dbm(const outcome *solved, scheme_id scheme);

/* The scheme with the least power if any meets a demand, and else that with the highest value. The
 * simplest of near equals; MAX_SCHEMES if all failed. */
scheme_id outcome_best(const outcome *solved);

/* Writes the indices of the slots that send, longest first, and counts them. If none does, the
 * longest stands for the schedule. */
size_t slots_by_duration(const outcome *solved, const wpt_beam_schedule *schedule,
                         size_t order[WPT_MAX_SLOTS]);

/* Writes the RF power of all of each receiver's antennas to rf_mw[K]. */
void slot_rf_mw(const outcome *solved, const wpt_beam_schedule *schedule, size_t slot,
                double *rf_mw);

/* Of all the antennas. */
double slot_power_w(const outcome *solved, const wpt_beam_schedule *schedule, size_t slot);

/* A slot as orthogonal unit-norm beams, strongest first. */
typedef struct {
    size_t count;
    double *power_w;      /* [count] */
    wpt_complex *vectors; /* [count][M] */
} beam_list;

/* Free it after a failure too. */
bool slot_beams(const outcome *solved, const wpt_beam_schedule *schedule, size_t slot,
                beam_list *beams, failure *why);
void beam_list_free(beam_list *beams);

/* The table and the figures give the slots of one scheme, which must have succeeded. For the table,
 * MAX_SCHEMES is none. */
bool outcome_print_table(const outcome *solved, scheme_id detailed, FILE *stream, failure *why);
bool outcome_print_json(const outcome *solved, FILE *stream, failure *why);
bool outcome_draw(const outcome *solved, scheme_id detailed, const char *path, failure *why);
bool outcome_draw_convergence(const outcome *solved, const char *path, failure *why);
/* Sets `terms`, for a caption. */
void outcome_pass_terms(const outcome *solved, gnuplot *plot);
/* Beside multi-beam's. The scene must have positions: no channel.file. */
bool outcome_draw_map(const outcome *solved, scheme_id detailed, const char *path, failure *why);

#endif
