#include "sim/cluster/submit.h"

#include "sim/cluster/job.h"
#include "sim/run/inputs.h"
#include "sim/run/redo.h"
#include "sim/store/parts/folder.h"
#include "sim/util/files.h"
#include "sim/util/memory.h"
#include "sim/util/output.h"
#include "sim/util/shell.h"
#include "sim/util/text_buffer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Adds to *missing the realizations that the result lacks. */
static bool is_finished(const run_plan *plan, const char *path, shard_id shard, bool *finished,
                        uint64_t *missing, failure *why)
{
    manifest origin = plan->origin;
    origin.shard = shard;
    survey surveyed = {0};
    const bool read = survey_output(&surveyed, path, &origin, PARTS_CHECKED, why);
    *finished = read && (survey_is_finished(&surveyed) || surveyed.needs.wanted == 0);
    *missing += surveyed.needs.missing;
    survey_free(&surveyed);
    return read;
}

static bool find_unfinished(const run_plan *plan, cluster_job *job, uint64_t output_lacks,
                            failure *why)
{
    uint64_t shards_lack = 0;
    bool well = true;
    for (uint32_t i = 0; well && i < job->shards; i++) {
        char *path = job_shard_path(job, i);
        bool finished = false;
        well = is_finished(plan, path, (shard_id){i, job->shards}, &finished, &shards_lack, why);
        job->unfinished[i] = !finished;
        free(path);
    }
    if (well && shards_lack > output_lacks)
        fprintf(stderr,
                "note: the shards will compute %" PRIu64
                " realizations, though %s lacks only %" PRIu64
                ": a shard knows only its own file. 'wptsim run' computes just what is lacking\n",
                shards_lack, job->output, output_lacks);
    return well;
}

static bool write_file(const cluster_job *job, const char *name, const char *text, failure *why)
{
    char *path = format_text("%s/%s", job->folder, name);
    const bool written = output_prepare(path, why) && output_replace(path, text, strlen(text), why);
    free(path);
    return written;
}

/* This file of the folder names the array that was sent last. While sbatch is at work, and if its
 * answer leaves us in doubt, the file holds no number. */
static const char ARRAY_FILE[] = "array-id";

static bool remember_array(const cluster_job *job, const slurm_job *array, failure *why)
{
    char *text = format_text("%s%s%s", array->number, array->cluster[0] ? ";" : "", array->cluster);
    const bool written = write_file(job, ARRAY_FILE, text, why);
    free(text);
    return written;
}

static bool refuse_queued(const cluster_job *job, const slurm_job *last, failure *why)
{
    char *cancel = slurm_command("scancel", last);
    failure_set(why, EXIT_BAD_INPUT,
                "job %s is still waiting or running for %s; let it end, or '%s' first",
                last->number, job->output, cancel);
    free(cancel);
    return false;
}

static bool check_none_queued(const cluster_job *job, bool any_shard, failure *why)
{
    char *path = format_text("%s/%s", job->folder, ARRAY_FILE), text[sizeof(slurm_job)] = "";
    FILE *file = fopen(path, "re");
    slurm_job last;
    bool well = true, is_queued = false;
    if (file && fgets(text, sizeof text, file) && slurm_job_parse(text, &last))
        well = slurm_is_queued(&last, &is_queued, why) &&
               (!is_queued || refuse_queued(job, &last, why));
    else if (file && any_shard)
        well = fail_input(why,
                          "an earlier submit may have queued an array for %s, but sbatch gave "
                          "no number for it",
                          job->output);
    if (!well && !is_queued) {
        char *advice = format_text("\nNothing was sent. Once you know that no such array is in the "
                                   "queue, remove %s and submit again",
                                   path);
        failure_append(why, advice);
        free(advice);
    }
    if (file)
        fclose(file);
    free(path);
    return well;
}

static bool send_array(const cluster_job *job, sbatch_options options, slurm_job *array,
                       failure *why)
{
    if (!write_file(job, ARRAY_FILE, "unknown", why))
        return false;
    const slurm_answer answer =
        slurm_send(job->folder, "shard.sh", "shard-%a.log", options, NULL, array, why);
    if (answer == SLURM_IN_DOUBT)
        failure_append(why,
                       "\nNo merge was sent. When the shards have ended, the same submit sends it");
    char *path = format_text("%s/%s", job->folder, ARRAY_FILE);
    if (answer == SLURM_REFUSED)
        unlink(path);
    free(path);
    return answer == SLURM_SENT;
}

static bool write_scripts(const cluster_job *job, bool any_shard, failure *why)
{
    char *shard_script = job_shard_script(job), *merge_script = job_merge_script(job);
    const bool written = (!any_shard || write_file(job, "shard.sh", shard_script, why)) &&
                         write_file(job, "merge.sh", merge_script, why);
    free(shard_script);
    free(merge_script);
    return written;
}

/* `array` is NULL if every shard is finished. */
static void advise_merging(const cluster_job *job, const slurm_job *array, failure *why)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    if (array)
        fprintf(out, "\nThe shards were sent, and run on as job %s. When it has ended, merge them",
                array->number);
    else
        fputs("\nThe shards are finished. Merge them", out);
    fputs(" with the same submit, or here with: bash", out);
    char *script = format_text("%s/merge.sh", job->folder);
    shell_word(out, script);
    char *advice = text_buffer_close(&buffer);
    failure_append(why, advice);
    free(advice);
    free(script);
}

static bool send_jobs(const cluster_job *job, const submit_options *options, const char *ranges,
                      failure *why)
{
    slurm_job shards, merge;
    slurm_job *array = ranges[0] ? &shards : NULL;
    if (!check_none_queued(job, array != NULL, why) || !write_scripts(job, array != NULL, why))
        return false;
    if (array) {
        if (!send_array(job, options->sbatch, array, why))
            return false;
        printf("job %s: shards %s of %" PRIu32 "\n", array->number, ranges, job->shards);
    }
    if ((array && !remember_array(job, array, why)) ||
        slurm_send(job->folder, "merge.sh", "merge.log", options->sbatch, array, &merge, why) !=
            SLURM_SENT) {
        advise_merging(job, array, why);
        return false;
    }
    printf("job %s: merge into %s\n", merge.number, options->output);
    fprintf(stderr, "The shards and their logs go to %s\n", job->folder);
    return true;
}

/* Under a lock, or two submits at once would each find the queue empty. */
static bool send_in_turn(const cluster_job *job, const submit_options *options, const char *ranges,
                         failure *why)
{
    if (strchr(job->folder, '\\'))
        return fail_input(why, "%s: Slurm cannot write logs to a path with a backslash",
                          job->folder);
    folder_lock *lock =
        output_prepare(job->output, why) ? lock_take(job->folder, LOCK_FOR_EDIT, why) : NULL;
    const bool sent = lock && send_jobs(job, options, ranges, why);
    lock_release(lock);
    return sent;
}

static void print_scripts(const cluster_job *job, const submit_options *options, bool any_shard)
{
    char *shard_script = job_shard_script(job), *merge_script = job_merge_script(job);
    if (any_shard) {
        fputs(shard_script, stdout);
        puts("\n# When every shard has ended, a second job (--dependency=afterany) runs:");
        for (char *line = strtok(merge_script, "\n"); line; line = strtok(NULL, "\n"))
            if (line[0] != '#')
                printf("#   %s\n", line);
    } else {
        fputs(merge_script, stdout);
    }
    if (options->sbatch.count)
        fputs("\n# Options for sbatch:", stdout);
    for (size_t i = 0; i < options->sbatch.count; i++) {
        char *option = format_text("%.*s", (int)strcspn(options->sbatch.words[i], "\n"),
                                   options->sbatch.words[i]);
        shell_word(stdout, option);
        free(option);
    }
    putchar('\n');
    free(shard_script);
    free(merge_script);
}

static bool check_options(const submit_options *options, failure *why)
{
    for (size_t i = 0; i < options->sbatch.count; i++) {
        const char *option = options->sbatch.words[i];
        if (strncmp(option, "--array", strlen("--array")) == 0 || strncmp(option, "-a", 2) == 0)
            return fail_input(why, "%s: submit chooses the array itself; use --shards", option);
    }
    return true;
}

/* The shards say so too, but only in their logs. */
static void note_idle_cores(const submit_options *options)
{
    const size_t limit = wpt_init(), cores = slurm_cores_per_task(options->sbatch);
    if (cores > limit || (cores == 0 && limit == 1))
        fprintf(stderr,
                "note: each task will use at most %zu of its cores, the most that this OpenBLAS "
                "can serve; ask for more shards with -c %zu\n",
                limit, limit);
}

/* In a bundle, this process is the bundle's loader, and the launcher says how it was started. */
static char *program_path(void)
{
    const char *launcher = getenv("WPTSIM_LAUNCHER");
    return realpath(launcher ? launcher : "/proc/self/exe", NULL);
}

static bool prepare_result(const run_plan *plan, const char *path, shard_id shard,
                           const removal *again, failure *why)
{
    if (access(path, F_OK) != 0 && !result_is_begun(path))
        return true;
    manifest origin = plan->origin;
    origin.shard = shard;
    store output;
    const bool done = store_open(&output, path, why) && redo_prepare(&output, &origin, again, why);
    store_close(&output);
    return done;
}

/* Here and not in the jobs, which would begin anew at each requeue. */
static bool prepare_results(const run_plan *plan, const cluster_job *job, const removal *again,
                            failure *why)
{
    if (!again->scheme_count && !again->failed_draws &&
        plan->origin.study->cases[0]->own_count == 0)
        return true;
    bool well = check_none_queued(job, false, why) &&
                prepare_result(plan, job->output, (shard_id){0, 1}, again, why);
    for (uint32_t i = 0; well && i < job->shards; i++) {
        char *path = job_shard_path(job, i);
        well = prepare_result(plan, path, (shard_id){i, job->shards}, again, why);
        free(path);
    }
    return well;
}

static bool submit_job(const run_plan *plan, cluster_job *job, const submit_options *options,
                       failure *why)
{
    bool finished = false;
    uint64_t missing = 0;
    if ((!options->dry_run && !prepare_results(plan, job, options->again, why)) ||
        !is_finished(plan, options->output, (shard_id){0, 1}, &finished, &missing, why))
        return false;
    if (finished) {
        fprintf(stderr, "%s is complete already: nothing to submit\n", options->output);
        return true;
    }
    note_idle_cores(options);
    bool well = find_unfinished(plan, job, missing, why);
    char *ranges = job_array_ranges(job);
    if (well && options->dry_run)
        print_scripts(job, options, ranges[0] != '\0');
    else if (well)
        well = send_in_turn(job, options, ranges, why);
    free(ranges);
    return well;
}

bool submit_run(const run_plan *plan, const submit_options *options, failure *why)
{
    const uint32_t shards = plan->origin.shard.count;
    cluster_job job = {.study = plan->origin.study,
                       .output = path_absolute(options->output),
                       .shards = shards,
                       .unfinished = allocate(shards, sizeof(bool))};
    job.folder = format_text("%s.shards", job.output);
    job.program = program_path();
    const bool well =
        (job.program || fail_run(why, "cannot find this program: %s", strerror(errno))) &&
        check_options(options, why) && (job.inputs = inputs_checksums(job.study, why)) &&
        submit_job(plan, &job, options, why);
    free(job.program);
    free(job.inputs);
    free(job.output);
    free(job.folder);
    free(job.unfinished);
    return well;
}
