/* Slurm's commands. */
#ifndef SIM_CLUSTER_SLURM_H
#define SIM_CLUSTER_SLURM_H

#include "sim/util/failure.h"

#include <stddef.h>

/* A number means a job only on its cluster. */
typedef struct {
    char number[32];
    char cluster[96]; /* "" for the default one */
} slurm_job;

/* What the user passes on to sbatch. */
typedef struct {
    size_t count;
    char *const *words;
} sbatch_options;

/* Reads "NUMBER" or "NUMBER;CLUSTER", as `sbatch --parsable` prints them. */
bool slurm_job_parse(const char *text, slurm_job *job);

/* A new string: a shell's line that applies a command, such as "scancel", to the job. */
char *slurm_command(const char *command, const slurm_job *job);

/* Fails unless squeue gives a clear answer. */
bool slurm_is_queued(const slurm_job *job, bool *is_queued, failure *why);

typedef enum {
    SLURM_REFUSED,
    SLURM_SENT,
    SLURM_IN_DOUBT /* the job may be queued, but we have no number for it */
} slurm_answer;

/* Sends FOLDER/SCRIPT, to log to FOLDER/LOG, where %a stands for a task's index. `after` is NULL,
 * or a job that must end first. Passes on to stderr what sbatch says, but for a bare number. */
slurm_answer slurm_send(const char *folder, const char *script, const char *log,
                        sbatch_options options, const slurm_job *after, slurm_job *sent,
                        failure *why);

/* The cores for each task that the options ask for, or 0. */
size_t slurm_cores_per_task(sbatch_options options);

#endif
