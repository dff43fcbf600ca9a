/* wptsim: energy beamforming for receivers with non-linear harvesters.
 *
 * A transmitter with M antennas charges K receivers. Under covariance S, receiver k gets the RF
 * power q_k = h_k^H S h_k and the DC power f(q_k). A schedule shares one block of time between
 * covariances, and its value is min_k sum_n duration_n f(q_kn). That is the letter's problem, and
 * wpt_options make it a network of several transmitters and of receivers with several antennas.
 *
 * The library reads no files, prints nothing and starts no threads. Give each thread its own
 * wpt_solver; harvesters and problems are read-only and may be shared. Matrices are row-major. */
#ifndef WPTSIM_H
#define WPTSIM_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define WPT_VERSION "1.2.0"

#ifdef __cplusplus
extern "C" {
#endif
/* What is declared here is all that the library exports. */
#pragma GCC visibility push(default)

enum { WPT_MAX_ANTENNAS = 512, WPT_MAX_RECEIVERS = 512, WPT_MAX_PARAMETERS = 4 };

/* No scheme returns more slots. */
enum { WPT_MAX_SLOTS = WPT_MAX_RECEIVERS + 1 };

typedef double _Complex wpt_complex;

/* Result files store these numbers. */
typedef enum {
    WPT_OK = 0,
    WPT_INACCURATE = 1, /* feasible and exactly scored, but short of the tolerance */
    WPT_FAILED = 2,
    WPT_INVALID = 3,
    WPT_NO_MEMORY = 4,
    WPT_INTERRUPTED = 5,
    WPT_TOO_LARGE = 6 /* for CSDP, which only the wptsim program holds */
} wpt_status;

const char *wpt_status_text(wpt_status status);

/* Whether a solve with this status produced a result. */
static inline bool wpt_succeeded(wpt_status status)
{
    return status == WPT_OK || status == WPT_INACCURATE;
}

/* Of the library that is loaded; WPT_VERSION is that of this header. */
const char *wpt_version(void);

/* After a call on this thread gave WPT_INVALID: a sentence that names the bad argument. */
const char *wpt_last_error(void);

/* Call once, before any other thread runs. Sets OpenBLAS to one thread and makes GSL return its
 * errors. Returns how many threads the BLAS in use can serve at once. */
size_t wpt_init(void);

/* The vector instructions that the kernels use here: "avx512", "avx2" or "portable". */
const char *wpt_instruction_set(void);

/* The BLAS build and the kernels it chose, for a result's provenance. */
const char *wpt_blas_version(void);

/* ---- Harvesters: the non-decreasing map f from RF power to DC power, with f(0) = 0 ---- */

typedef struct {
    const char *name;
    const char *unit; /* "mW", "/mW", "mW^2", or "" for a plain ratio */
    double default_value;
    const char *summary;
} wpt_parameter;

typedef struct {
    const char *name;
    const char *formula;
    size_t parameter_count;
    wpt_parameter parameters[WPT_MAX_PARAMETERS];
    bool needs_table;
} wpt_harvester_model;

/* Lists the models: NULL past the last. */
const wpt_harvester_model *wpt_harvester_model_at(size_t index);

typedef struct {
    const char *model;
    double parameters[WPT_MAX_PARAMETERS]; /* in the order and units of the model's list */
    size_t points;                         /* measured points, for a model that needs a table */
    const double *rf_mw;                   /* strictly increasing */
    const double *dc_mw;                   /* non-decreasing */
} wpt_harvester_spec;

typedef struct wpt_harvester wpt_harvester;

/* Copies what it needs. On failure returns NULL and, if cause is not NULL, sets it to a sentence.
 */
wpt_harvester *wpt_harvester_create(const wpt_harvester_spec *spec, const char **cause);
void wpt_harvester_destroy(wpt_harvester *harvester);
double wpt_harvester_dc_mw(const wpt_harvester *harvester, double rf_mw);

/* ---- Problems and schedules ---- */

/* A receiver has A antennas, which is 1 unless options say otherwise. */
typedef struct {
    size_t receivers;            /* K, with K A at most WPT_MAX_RECEIVERS */
    size_t antennas;             /* M, of all the transmitters */
    const wpt_complex *channels; /* [K][A][M] amplitudes, all gains included */
    double power_w;              /* P, the limit on the trace of every covariance */
    const wpt_harvester *harvester;
} wpt_problem;

typedef struct {
    size_t slots;                    /* N */
    const double *duration;          /* [N] fractions of the block */
    const wpt_complex *covariance_w; /* [N][M][M] */
} wpt_schedule;

/* The same as beams: slot n has S_n = sum w w^H over the rows first[n] to first[n + 1] - 1. For a
 * large array this is far smaller. */
typedef struct {
    size_t slots;             /* N */
    const double *duration;   /* [N] */
    const size_t *first;      /* [N + 1], from 0 */
    const wpt_complex *beams; /* [first[N]][M] in sqrt(W) */
} wpt_beam_schedule;

/* Writes S_n to covariance_w[M][M]. */
void wpt_slot_covariance(size_t antennas, const wpt_beam_schedule *schedule, size_t slot,
                         wpt_complex *covariance_w);

/* What a problem may have beyond the letter's. Wherever options are taken, NULL means none. A
 * setter that refuses leaves them as they were. */
typedef struct wpt_options wpt_options;

wpt_options *wpt_options_create(void);
void wpt_options_destroy(wpt_options *options);

typedef enum {
    WPT_LIMIT_TOTAL,      /* trace S <= P in every slot */
    WPT_LIMIT_ANTENNA,    /* S[m][m] <= P / M in every slot */
    WPT_LIMIT_TRANSMITTER /* each of B transmitters sends at most P / B in every slot */
} wpt_limit;

wpt_status wpt_options_set_limit(wpt_options *options, wpt_limit limit);

/* Independent transmitters have no common phase. Their RF powers add, so the blocks of a covariance
 * between two transmitters have no effect, and are zero in every scheme's schedule. */
typedef enum { WPT_SIGNALS_COHERENT, WPT_SIGNALS_INDEPENDENT } wpt_signals;

/* Each transmitter has an equal run of the problem's antennas. The limit stays as it is. */
wpt_status wpt_options_set_transmitters(wpt_options *options, size_t count, wpt_signals signals);

typedef enum {
    WPT_COMBINING_DC,    /* a rectifier for each antenna, and their DC powers are added */
    WPT_COMBINING_RF_SUM /* one rectifier for the sum of the antennas' RF powers */
} wpt_combining;

/* Each receiver has so many antennas, and the channels have a row for each. */
wpt_status wpt_options_set_receiver_antennas(wpt_options *options, size_t count,
                                             wpt_combining combining);

/* Limits sum_n duration_n trace S_n; 0 is no limit. The problem's power is then the peak, and the
 * durations may sum to less than 1. */
wpt_status wpt_options_set_mean_power(wpt_options *options, double mean_power_w);

/* Positive, and one for each receiver: a schedule's value becomes the least dc_k / weight_k. They
 * are copied. A count of 0 removes them. */
wpt_status wpt_options_set_weights(wpt_options *options, size_t count, const double *weights);

/* With a demand, a scheme's solution is its schedule of the least power, up to the problem's, whose
 * value reaches it; see wpt_solution_power_w. If the options have a mean power, the search is for
 * the least mean power, up to theirs, at the problem's peak. A demand of 0 is none. */
wpt_status wpt_options_set_demand(wpt_options *options, double demand_mw);

/* The most slots of WPT_GRADIENT and WPT_ROBUST; 0 is no limit. */
wpt_status wpt_options_set_gradient_slots(wpt_options *options, size_t slots);

/* Each phase of WPT_PHASE_ONLY is a multiple of 360 / 2^bits degrees; 0 allows any phase. */
enum { WPT_MAX_PHASE_BITS = 16 };
wpt_status wpt_options_set_phase_bits(wpt_options *options, unsigned bits);

/* What WPT_ROBUST designs for: each entry of the channels is an independent circular Gaussian with
 * this mean and variance. Both arrays have the `count` entries of the problem's channels, and are
 * copied. A count of 0 removes them. Solutions are still scored on the problem's channels. */
wpt_status wpt_options_set_uncertainty(wpt_options *options, size_t count, const wpt_complex *mean,
                                       const double *variance);

/* h^H S h in mW. */
double wpt_rf_mw(size_t antennas, const wpt_complex *channel, const wpt_complex *covariance_w);
double wpt_slot_rf_mw(size_t antennas, const wpt_complex *channel,
                      const wpt_beam_schedule *schedule, size_t slot);

/* R, which is K A under WPT_COMBINING_DC and else K. Rectifiers count receiver by receiver. */
size_t wpt_rectifier_count(const wpt_problem *problem, const wpt_options *options);

/* Writes what each rectifier gets in a slot to rf_mw[R]. */
void wpt_covariance_rf_mw(const wpt_problem *problem, const wpt_options *options,
                          const wpt_complex *covariance_w, double *rf_mw);
void wpt_beams_rf_mw(const wpt_problem *problem, const wpt_options *options,
                     const wpt_beam_schedule *schedule, size_t slot, double *rf_mw);

/* Writes each receiver's mean DC power to dc_mw[K] and returns the least. Scores every scheme. */
double wpt_score(const wpt_problem *problem, const wpt_schedule *schedule, double *dc_mw);

/* The same, but these return the least dc_k / weight_k; NaN if the options' counts do not suit the
 * problem. */
double wpt_score_with(const wpt_problem *problem, const wpt_options *options,
                      const wpt_schedule *schedule, double *dc_mw);
double wpt_score_beams(const wpt_problem *problem, const wpt_options *options,
                       const wpt_beam_schedule *schedule, double *dc_mw);

/* The least factor on the power of a schedule, up to `most`, at which its value reaches the
 * options' demand; infinite if there is none. Takes its duration[N] and its rf_mw[R][N]. */
double wpt_demand_factor(const wpt_problem *problem, const wpt_options *options, size_t slots,
                         const double *duration, const double *rf_mw, double most);

typedef struct {
    double time, power; /* factors on the durations, and on the power of every slot */
    double power_w;     /* as wpt_solution_power_w; NaN if the demand stays unmet */
} wpt_scaling;

/* Brings a schedule to the demand, or as near as the limits allow. A schedule that leaves part of
 * the block idle is stretched or shortened, and its power changes only once it fills the block.
 * Takes its duration[N], the diagonals antenna_w[N][M] of its covariances, and its rf_mw[R][N]. */
wpt_scaling wpt_demand_scaling(const wpt_problem *problem, const wpt_options *options, size_t slots,
                               const double *duration, const double *antenna_w,
                               const double *rf_mw);

/* The worst relative violation of: durations non-negative and summing to 1; covariances
 * Hermitian, positive semidefinite and within the power limit. Infinite if a number is not finite.
 * The schemes' schedules stay below WPT_FEASIBILITY_TOLERANCE. */
double wpt_schedule_violation(const wpt_problem *problem, const wpt_schedule *schedule);
#define WPT_FEASIBILITY_TOLERANCE 1e-12

/* The same under the options' limits. Each excess is relative to its own limit, such as P / M. */
double wpt_schedule_violation_with(const wpt_problem *problem, const wpt_options *options,
                                   const wpt_schedule *schedule);
double wpt_beams_violation(const wpt_problem *problem, const wpt_options *options,
                           const wpt_beam_schedule *schedule);

/* Removes a small violation in place: negative durations and eigenvalues become 0, the durations
 * are scaled to sum to 1, and a slot above the limit is scaled down to it. Under a mean power the
 * durations are only scaled down, and then the slots, as far as the limits need. */
wpt_status wpt_schedule_repair(const wpt_problem *problem, const wpt_options *options, size_t slots,
                               double *duration, wpt_complex *covariance_w);

/* Splits a covariance into unit-norm beams[count][M] with power_w[count], strongest first. Both
 * arrays need room for M beams. Leaves out only what is rounding noise. */
wpt_status wpt_beams(size_t antennas, const wpt_complex *covariance_w, size_t *count,
                     double *power_w, wpt_complex *beams);

/* ---- Schemes ---- */

/* Result files store these numbers; their order means nothing. */
typedef enum {
    WPT_ISOTROPIC = 0,
    WPT_TDMA = 1,
    WPT_MULTI_BEAM = 2,
    WPT_TIME_DIVISION = 3,
    WPT_COLUMN_GENERATION = 4,
    WPT_MRT = 5,
    WPT_ANTENNA_SWITCHING = 6,
    WPT_PHASE_ONLY = 7,
    WPT_GRADIENT = 8,
    WPT_ROBUST = 9,
    WPT_SCHEME_COUNT
} wpt_scheme;

typedef struct {
    const char *name;    /* in configs and files: "multi-beam" */
    const char *label;   /* in figures: "Multi-beam" */
    const char *summary; /* one line for help texts */
    bool single_slot;    /* N = 1; wpt_scheme_max_slots has the rest */
    bool from_letter;
} wpt_scheme_description;

/* Lists the schemes: NULL past the last. */
const wpt_scheme_description *wpt_describe_scheme(wpt_scheme scheme);

/* False if no scheme has this name. */
bool wpt_find_scheme(const char *name, wpt_scheme *scheme);

/* The most slots that a scheme's schedule can have. A mean power counts as one more receiver. */
size_t wpt_scheme_max_slots(wpt_scheme scheme, size_t receivers, size_t antennas);

/* Whether `other` is a special case of the scheme, which is then never worse. */
bool wpt_scheme_contains(wpt_scheme scheme, wpt_scheme other);

/* Whether that still holds under these options. Multi-beam maximizes RF power, so it may lose to
 * any other covariance if a receiver has several rectifiers. TDMA may have more slots than the
 * options allow, and under uncertainty WPT_ROBUST has another aim than the value. */
bool wpt_scheme_dominates(wpt_scheme scheme, wpt_scheme other, const wpt_options *options);

/* Whether the scheme is a closed form or a convex program, so that every solver finds one value. */
bool wpt_scheme_is_convex(wpt_scheme scheme);

/* Only the wptsim program holds CSDP. In the library both mean our own methods. */
typedef enum { WPT_BACKEND_AUTO, WPT_BACKEND_CSDP } wpt_backend;
typedef enum { WPT_MODEL_TAYLOR, WPT_MODEL_PRINTED } wpt_step_model;
typedef enum { WPT_START_TDMA, WPT_START_MULTI_BEAM, WPT_START_RANDOM } wpt_start;

typedef struct {
    wpt_backend backend; /* for the step (P5.3) */
    struct {
        wpt_step_model model;
        wpt_start start;
        double radius;          /* first trust radius over the largest reachable RF power */
        double step_tolerance;  /* end the steps when one promises less relative gain */
        double outer_tolerance; /* end when an outer iteration gains less */
        uint32_t max_steps;
    } time_division;
    struct {
        double tolerance; /* end when no column is found that promises more relative gain */
        uint32_t max_rounds;
    } column_generation;
    uint64_t seed; /* with realization, fixes every random start */
    uint64_t realization;
    bool (*should_stop)(void *context); /* polled often; true gives WPT_INTERRUPTED. May be NULL. */
    void *stop_context;
} wpt_settings;

wpt_settings wpt_default_settings(void);

/* Unless wpt_succeeded(status), the schedule has no slots, dc_mw is NULL and the values are NaN. */
typedef struct {
    wpt_status status;
    wpt_schedule schedule;
    double min_dc_mw;
    const double *dc_mw;  /* [K] */
    uint32_t iterations;  /* steps (P5.3), pricing rounds, or a convex solver's iterations */
    uint32_t fallbacks;   /* steps that the structured method handed to CSDP */
    double own_min_dc_mw; /* the method's value before comparing with the schemes it contains */
    wpt_scheme winner;    /* whose schedule this is */
} wpt_solution;

/* A reusable workspace. Any thread may use it, but only one at a time. */
typedef struct wpt_solver wpt_solver;

wpt_solver *wpt_solver_create(void);
void wpt_solver_destroy(wpt_solver *solver);

/* Sets the problem, copying the channels; the harvester must outlive its use. Results never depend
 * on earlier problems, but loading the same channels again reuses the multi-beam solve. */
wpt_status wpt_solver_load(wpt_solver *solver, const wpt_problem *problem,
                           const wpt_settings *settings);
/* The options are copied too. */
wpt_status wpt_solver_load_with(wpt_solver *solver, const wpt_problem *problem,
                                const wpt_settings *settings, const wpt_options *options);

/* Solves a scheme, and those it builds on, once for each load. Never NULL; the solver owns the
 * solution until the next load. */
const wpt_solution *wpt_solve(wpt_solver *solver, wpt_scheme scheme);

/* The same without ever forming a covariance: the solution's covariance_w is NULL, and the schedule
 * is written to *beams unless that is NULL. It has at most max(M, N min(M, K A)) beams, or N M with
 * several limits or independent transmitters, and each of their beams is one transmitter's. The
 * values are those of wpt_score_beams, so they differ by rounding. */
const wpt_solution *wpt_solve_as_beams(wpt_solver *solver, wpt_scheme scheme,
                                       wpt_beam_schedule *beams);

/* The power limit that a scheme's solution keeps: the problem's, or under a demand the least that
 * meets it, to 0.05%. It is the limit on the mean power if the options have one. NaN if the solve
 * failed or the demand is unmet; the solution of an unmet demand is that at the problem's power. */
double wpt_solution_power_w(wpt_solver *solver, wpt_scheme scheme);

typedef struct {
    size_t count;
    const double *value_mw;
} wpt_value_trace;

/* An iterative method's own value at its start and after each of its iterations. The last is the
 * own_min_dc_mw of wpt_solve_as_beams. It is empty for other schemes, after a failure, and under a
 * demand, which takes many solves. It lasts until the next load or wpt_certify. */
wpt_value_trace wpt_solution_trace(wpt_solver *solver, wpt_scheme scheme);

/* ---- Proven bounds on the value of every schedule, with any number of slots ---- */

/* A bound on the value is for the problem's own power, whatever the demand. */

/* upper / value - 1, and 0 if both are as good as 0. Below 0 it shows that the bound is false. */
double wpt_gap(double value_mw, double upper_bound_mw);

/* The cheap bound, from concave envelopes. A bound below a schedule that the solver holds would be
 * a fault of ours: this and wpt_certify then give WPT_FAILED, and wpt_last_error the numbers. */
wpt_status wpt_upper_bound(wpt_solver *solver, double *upper_bound_mw);

typedef struct {
    double lower_bound_mw; /* the value of column generation's schedule */
    double upper_bound_mw;
    double gap; /* upper / lower - 1 */
    uint64_t boxes;
    bool closed; /* the gap asked for is proven */
} wpt_certificate;

typedef struct {
    double gap;                                                     /* 0.01 asks for 1% */
    uint64_t max_boxes;                                             /* the work limit */
    void (*progress)(const wpt_certificate *so_far, void *context); /* called often; may be NULL */
    void *progress_context;
} wpt_certify_settings;

#define WPT_DEFAULT_MAX_BOXES 200000

/* Tightens the bound by branch and bound. A better schedule found on the way replaces the solution
 * of WPT_COLUMN_GENERATION. Reaching the work limit is WPT_OK with closed false; after
 * WPT_INTERRUPTED the certificate holds what was proven until then. */
wpt_status wpt_certify(wpt_solver *solver, const wpt_certify_settings *settings,
                       wpt_certificate *certificate);

/* Under a demand: a power at which, and below which, no schedule meets it. It is at most the
 * problem's power, and is a mean power if the options have one. It rests on the cheap bound, and
 * with settings also tries to prove that column generation's power is within their gap of the
 * least. */
wpt_status wpt_power_bound(wpt_solver *solver, const wpt_certify_settings *settings,
                           double *power_w);

typedef struct {
    double power_bound_w;
    double gap; /* column generation's power / power_bound_w - 1; NaN if it misses the demand */
    uint64_t boxes;
    bool closed; /* the gap asked for is proven, or that no schedule meets the demand */
} wpt_power_certificate;

/* The same with settings, and it tells how far the proof came. */
wpt_status wpt_certify_power(wpt_solver *solver, const wpt_certify_settings *settings,
                             wpt_power_certificate *certificate);

/* A node of a proof's tree; docs/bounds.md says how to check one. */
typedef struct {
    const double *prices; /* [R] in mW if it is a leaf, else NULL */
    const double
        *antenna_prices; /* [M] in mW, for a leaf unless the limit is the total; else NULL */
    size_t receiver;     /* the rectifier whose RF power is cut, and where */
    double cut_mw;
} wpt_proof_node;

/* The proof of the lowest bound that wpt_upper_bound or wpt_certify gave since the load; under a
 * demand, that of the last wpt_power_bound. It shows that no schedule within *power_w has a value
 * above *upper_bound_mw. Writes its weights[K]. WPT_INVALID if there is none. */
wpt_status wpt_describe_proof(const wpt_solver *solver, double *power_w, double *upper_bound_mw,
                              double *weights);

/* The limit on the mean power under which that proof holds, and its price. Both are 0 if the
 * options have none. Under a demand it is this power that the proof rules out, and not the peak. */
wpt_status wpt_describe_proof_energy(const wpt_solver *solver, double *mean_power_w,
                                     double *energy_price_mw);

/* Visits its nodes: a cut, then the subtree below it, then the one above. A node lasts for one
 * visit. If a visit gives false, this ends with WPT_INTERRUPTED. */
wpt_status wpt_visit_proof(const wpt_solver *solver,
                           bool (*visit)(const wpt_proof_node *node, void *context), void *context);

#pragma GCC visibility pop
#ifdef __cplusplus
}
#endif

#endif
