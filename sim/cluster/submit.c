#include "sim/cluster/submit.h"

#include "sim/cluster/job.h"
#include "sim/cluster/shell.h"
#include "sim/util/files.h"
#include "sim/util/memory.h"
#include "sim/util/output.h"
#include "sim/util/text_buffer.h"

#include <errno.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    char text[128];
} job_id;

/* Adds to *missing the realizations that the result lacks. */
static bool is_finished(const run_plan *plan, const char *path, shard_id shard, bool *finished,
                        uint64_t *missing, failure *why)
{
    manifest origin = plan->origin;
    origin.shard = shard;
    survey found = {0};
    const bool read = survey_output(&found, path, &origin, PARTS_CHECKED, why);
    *finished = read && (survey_is_finished(&found) || found.needs.wanted == 0);
    *missing += found.needs.missing;
    survey_free(&found);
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

/* The folder's file `array-id` names the array that was sent last. */
static bool check_none_queued(const cluster_job *job, failure *why)
{
    char *path = format_text("%s/array-id", job->folder);
    FILE *file = fopen(path, "re");
    free(path);
    job_id last = {""}, listed = {""};
    if (file && fscanf(file, "%32[0-9]", last.text) == 1) {
        char *line = format_text("squeue --noheader --format=%%F --jobs=%s 2>/dev/null", last.text);
        shell_run(line, listed.text, sizeof listed.text);
        free(line);
    }
    if (file)
        fclose(file);
    return !listed.text[0] || strcmp(listed.text, last.text) != 0 ||
           fail_input(why,
                      "job %s is still waiting or running for %s; let it end, or "
                      "'scancel %s' first",
                      last.text, job->output, last.text);
}

/* In a log's name Slurm replaces %a by the task's index, and %% by a plain %. */
static void print_log_option(FILE *out, const cluster_job *job, const char *name)
{
    text_buffer buffer;
    FILE *option = text_buffer_open(&buffer);
    fputs("--output=", option);
    for (const char *letter = job->folder; *letter; letter++)
        fprintf(option, *letter == '%' ? "%c%%" : "%c", *letter);
    fprintf(option, "/%s", name);
    char *text = text_buffer_close(&buffer);
    shell_word(out, text);
    free(text);
}

typedef struct {
    const char *script_name, *log_name;
    char *(*write_script)(const cluster_job *job);
} job_kind;

static const job_kind SHARDS = {"shard.sh", "shard-%a.log", job_shard_script};
static const job_kind MERGE = {"merge.sh", "merge.log", job_merge_script};

/* `after` is NULL, or a job that must end first. */
static bool send(const cluster_job *job, const submit_options *options, const job_kind *kind,
                 const job_id *after, job_id *sent, failure *why)
{
    char *script = kind->write_script(job);
    const bool written = write_file(job, kind->script_name, script, why);
    free(script);
    if (!written)
        return false;
    char *path = format_text("%s/%s", job->folder, kind->script_name);
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    fputs("sbatch --parsable", out);
    print_log_option(out, job, kind->log_name);
    for (size_t i = 0; i < options->sbatch_option_count; i++)
        shell_word(out, options->sbatch_options[i]);
    if (after) /* afterok would wait for ever once a shard had failed */
        fprintf(out, " --dependency=afterany:%s", after->text);
    shell_word(out, path);
    char *line = text_buffer_close(&buffer);
    const bool ran = shell_run(line, sent->text, sizeof sent->text);
    sent->text[strspn(sent->text, "0123456789")] = '\0'; /* a cluster's name may follow */
    const bool accepted =
        (ran && sent->text[0]) || fail_run(why, "this command gave no job: %s", line);
    free(line);
    free(path);
    return accepted;
}

static bool send_jobs(const cluster_job *job, const submit_options *options, const char *ranges,
                      failure *why)
{
    if (strchr(job->folder, '\\'))
        return fail_input(why, "%s: Slurm cannot write logs to a path with a backslash",
                          job->folder);
    if (!check_none_queued(job, why))
        return false;
    job_id array = {""}, merge = {""};
    if (ranges[0]) {
        if (!send(job, options, &SHARDS, NULL, &array, why))
            return false;
        printf("job %s: shards %s of %" PRIu32 "\n", array.text, ranges, job->shards);
    }
    if ((ranges[0] && !write_file(job, "array-id", array.text, why)) ||
        !send(job, options, &MERGE, ranges[0] ? &array : NULL, &merge, why))
        return false;
    printf("job %s: merge into %s\n", merge.text, options->output);
    fprintf(stderr, "The shards and their logs go to %s\n", job->folder);
    return true;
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
    if (options->sbatch_option_count)
        fputs("\n# Options for sbatch:", stdout);
    for (size_t i = 0; i < options->sbatch_option_count; i++) {
        char *option = format_text("%.*s", (int)strcspn(options->sbatch_options[i], "\n"),
                                   options->sbatch_options[i]);
        shell_word(stdout, option);
        free(option);
    }
    putchar('\n');
    free(shard_script);
    free(merge_script);
}

static bool check_options(const submit_options *options, failure *why)
{
    for (size_t i = 0; i < options->sbatch_option_count; i++) {
        const char *option = options->sbatch_options[i];
        if (strncmp(option, "--array", strlen("--array")) == 0 || strncmp(option, "-a", 2) == 0)
            return fail_input(why, "%s: submit chooses the array itself; use --shards", option);
    }
    return true;
}

bool submit_run(const run_plan *plan, const submit_options *options, failure *why)
{
    bool finished = false;
    uint64_t missing = 0;
    if (!check_options(options, why) ||
        !is_finished(plan, options->output, (shard_id){0, 1}, &finished, &missing, why))
        return false;
    if (finished) {
        fprintf(stderr, "%s is complete already: nothing to submit\n", options->output);
        return true;
    }
    const uint32_t shards = plan->origin.shard.count;
    cluster_job job = {.conf = plan->origin.conf,
                       .program = realpath("/proc/self/exe", NULL),
                       .output = path_absolute(options->output),
                       .shards = shards,
                       .unfinished = allocate(shards, sizeof(bool))};
    job.folder = format_text("%s.shards", job.output);
    bool well = (job.program || fail_run(why, "cannot find this program: %s", strerror(errno))) &&
                find_unfinished(plan, &job, missing, why);
    char *ranges = job_array_ranges(&job);
    if (well && options->dry_run)
        print_scripts(&job, options, ranges[0] != '\0');
    else if (well)
        well = send_jobs(&job, options, ranges, why);
    free(ranges);
    free(job.program);
    free(job.output);
    free(job.folder);
    free(job.unfinished);
    return well;
}
