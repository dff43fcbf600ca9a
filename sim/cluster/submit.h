/* Sends what is left of a run to Slurm. */
#ifndef SIM_CLUSTER_SUBMIT_H
#define SIM_CLUSTER_SUBMIT_H

#include "sim/cluster/slurm.h"
#include "sim/run/plan.h"
#include "sim/store/forget.h"

typedef struct {
    const char *output;
    const removal *again; /* what to take out of the output and its shards first */
    bool dry_run;         /* print the array's script, and write and send nothing */
    sbatch_options sbatch;
} submit_options;

/* The plan's shard gives the number of shards. */
bool submit_run(const run_plan *plan, const submit_options *options, failure *why);

#endif
