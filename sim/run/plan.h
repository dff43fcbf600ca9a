/* What a run is to compute, and what its output already holds of that. */
#ifndef SIM_RUN_PLAN_H
#define SIM_RUN_PLAN_H

#include "sim/run/scenario.h"
#include "sim/store/coverage.h"
#include "sim/store/gather.h"

typedef struct {
    manifest origin; /* its study keeps what the outputs that were surveyed hold beyond it */
    size_t scene_count;
    scenario *scenes; /* by case_index */
} run_plan;

/* Takes over the study, which may be NULL after a failure, and opens its files. Close the plan
 * after a failure too. */
bool plan_open(run_plan *plan, study *whole, shard_id shard, failure *why);
void plan_close(run_plan *plan);

/* Fails, with advice, if work under a manifest does not belong in an output. */
bool plan_check_output(const result *stored, const char *path, const manifest *origin,
                       failure *why);

/* Start from zeros. */
typedef struct {
    result *stored;
    coverage needs;
} survey;

/* Reads an output, in place of what the survey held. Fails if the plan contradicts it. */
bool survey_output(survey *surveyed, const char *path, const manifest *origin, part_policy policy,
                   failure *why);
void survey_free(survey *surveyed);

/* Whether all that is asked for is there, and in the HDF5 file. */
bool survey_is_finished(const survey *surveyed);

#endif
