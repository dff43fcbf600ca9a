#include "sim/cluster/job.h"

#include "sim/own/launch.h"
#include "sim/util/files.h"
#include "sim/util/memory.h"
#include "sim/util/shell.h"
#include "sim/util/text_buffer.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

char *job_shard_path(const cluster_job *job, uint32_t shard)
{
    return format_text("%s/shard-%" PRIu32 "-of-%" PRIu32 ".h5", job->folder, shard, job->shards);
}

char *job_array_ranges(const cluster_job *job)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    for (uint32_t i = 0; i < job->shards; i++) {
        if (!job->unfinished[i])
            continue;
        fprintf(out, "%s%" PRIu32, ftell(out) ? "," : "", i);
        const uint32_t first = i;
        while (i + 1 < job->shards && job->unfinished[i + 1])
            i++;
        if (i > first)
            fprintf(out, "-%" PRIu32, i);
    }
    return text_buffer_close(&buffer);
}

static void print_paths(FILE *out, const config *conf)
{
    const char *key = NULL, *path = NULL;
    for (size_t cursor = 0; !conf->is_kept && (key = config_next_path(conf, &cursor, &path));) {
        char *absolute = path_absolute(path);
        char *assignment = conf->case_name
                               ? format_text("[case %s] %s=%s", conf->case_name, key, absolute)
                               : format_text("%s=%s", key, absolute);
        fputs(" \\\n    --set", out);
        shell_word(out, assignment);
        free(assignment);
        free(absolute);
    }
}

/* A site may keep the environment from its jobs. */
static void print_interpreters(FILE *out)
{
    for (const char *const *name = LAUNCH_VARIABLES; *name; name++) {
        const char *value = getenv(*name);
        if (!value || !*value)
            continue;
        char *program = strchr(value, '/') ? path_absolute(value) : format_text("%s", value);
        char *assignment = format_text("%s=%s", *name, program);
        fputs("export", out);
        shell_word(out, assignment);
        fputc('\n', out);
        free(assignment);
        free(program);
    }
}

/* The config is part of the script, so that editing its file cannot change a waiting job. */
static void print_run(FILE *out, const cluster_job *job)
{
    fputs("run_shard() {\n    exec", out);
    shell_word(out, job->program);
    fputs(" run /dev/stdin --threads \"$threads\" \\\n    --shard \"$shard/$shards\" -o", out);
    shell_word(out, job->folder);
    fputs("/\"shard-$shard-of-$shards.h5\"", out);
    if (job->inputs[0])
        fprintf(out, " \\\n    --inputs %s", job->inputs);
    for (size_t c = 0; c < job->study->case_count; c++)
        print_paths(out, job->study->cases[c]);
    char *keys = study_text(job->study);
    fprintf(out, " <<'END_OF_CONFIG'\n%sEND_OF_CONFIG\n}\n", keys);
    free(keys);
}

/* Requeues are capped, or a time limit too short for one solve would be spent over and over. */
char *job_shard_script(const cluster_job *job)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    char *ranges = job_array_ranges(job);
    fprintf(out,
            "#!/bin/bash\n"
            "#SBATCH --job-name=wptsim\n"
            "#SBATCH --array=%s\n"
            "#SBATCH --open-mode=append\n"
            "#SBATCH --requeue\n"
            "#SBATCH --signal=B:USR1@60\n"
            "\n"
            "# For another batch system, change the lines above and these three.\n"
            "shard=$SLURM_ARRAY_TASK_ID\n"
            "threads=${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\n"
            "requeue() { ((SLURM_RESTART_COUNT < 100)) && "
            "scontrol requeue \"${SLURM_ARRAY_JOB_ID}_$shard\"; }\n"
            "\n"
            "shards=%" PRIu32 "\n",
            ranges, job->shards);
    free(ranges);
    print_interpreters(out);
    print_run(out, job);
    fputs("\n"
          "# USR1 comes shortly before the time limit. The run saves, and exits with status 75.\n"
          "run_shard &\n"
          "run=$!\n"
          "trap 'out_of_time=yes; signalled=yes; kill -USR1 \"$run\"' USR1\n"
          "trap 'signalled=yes; kill -TERM \"$run\"' TERM INT\n"
          "signalled=yes\n"
          "while [ -n \"$signalled\" ]; do # a signal ends the wait early\n"
          "    signalled=\n"
          "    wait \"$run\"\n"
          "    status=$?\n"
          "done\n"
          "if [ -n \"$out_of_time\" ] && [ \"$status\" -ge 75 ]; then\n"
          "    requeue\n"
          "fi\n"
          "exit \"$status\"\n",
          out);
    return text_buffer_close(&buffer);
}

char *job_merge_script(const cluster_job *job)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    fputs("#!/bin/bash\n"
          "#SBATCH --job-name=wptsim-merge\n"
          "#SBATCH --open-mode=append\n"
          "\n"
          "shopt -s nullglob\n"
          "cd",
          out);
    shell_word(out, job->folder);
    fputs(" || exit\nexec", out);
    shell_word(out, job->program);
    fputs(" merge -o", out);
    shell_word(out, job->output);
    fprintf(out, " shard-*-of-%" PRIu32 ".h5{,.parts}\n", job->shards);
    return text_buffer_close(&buffer);
}
