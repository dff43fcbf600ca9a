/* A run as a Slurm job array, with a merge that follows it. */
#ifndef SIM_CLUSTER_JOB_H
#define SIM_CLUSTER_JOB_H

#include "sim/store/manifest.h"

/* All paths are absolute. */
typedef struct {
    const study *study;
    char *program;
    char *output;
    char *inputs; /* their checksums */
    char *folder; /* OUTPUT.shards: the shards, their logs and the scripts */
    uint32_t shards;
    bool *unfinished; /* [shards] */
} cluster_job;

/* Each is a new string. */
char *job_shard_path(const cluster_job *job, uint32_t shard);
char *job_array_ranges(const cluster_job *job); /* of the unfinished shards: "0-3,7", or "" */
char *job_shard_script(const cluster_job *job);
char *job_merge_script(const cluster_job *job);

#endif
