#include "sim/cluster/slurm.h"

#include "sim/cluster/shell.h"
#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <string.h>

bool slurm_job_parse(const char *text, slurm_job *job)
{
    *job = (slurm_job){"", ""};
    return sscanf(text, "%31[0-9];%95s", job->number, job->cluster) >= 1;
}

static void print_cluster(FILE *out, const slurm_job *job)
{
    if (!job->cluster[0])
        return;
    char *option = format_text("--clusters=%s", job->cluster);
    shell_word(out, option);
    free(option);
}

char *slurm_command(const char *command, const slurm_job *job)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    fputs(command, out);
    print_cluster(out, job);
    shell_word(out, job->number);
    return text_buffer_close(&buffer);
}

bool slurm_is_queued(const slurm_job *job)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    fprintf(out, "squeue --noheader --format=%%F --jobs=%s", job->number);
    print_cluster(out, job);
    fputs(" 2>/dev/null", out);
    char *line = text_buffer_close(&buffer), listed[sizeof *job];
    shell_run(line, listed, sizeof listed);
    free(line);
    return strcmp(listed, job->number) == 0;
}

/* In a log's name Slurm replaces %% by a plain %. */
static void print_log_option(FILE *out, const char *folder, const char *log)
{
    text_buffer buffer;
    FILE *option = text_buffer_open(&buffer);
    fputs("--output=", option);
    for (const char *letter = folder; *letter; letter++)
        fprintf(option, *letter == '%' ? "%c%%" : "%c", *letter);
    fprintf(option, "/%s", log);
    char *text = text_buffer_close(&buffer);
    shell_word(out, text);
    free(text);
}

bool slurm_send(const char *folder, const char *script, const char *log, sbatch_options options,
                const slurm_job *after, slurm_job *sent, failure *why)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    fputs("sbatch --parsable", out);
    print_log_option(out, folder, log);
    for (size_t i = 0; i < options.count; i++)
        shell_word(out, options.words[i]);
    if (after) {
        print_cluster(out, after); /* of several that the user named, the one that took that job */
        /* afterok would wait for ever once a shard had failed */
        fprintf(out, " --dependency=afterany:%s", after->number);
    }
    char *path = format_text("%s/%s", folder, script);
    shell_word(out, path);
    char *line = text_buffer_close(&buffer), answer[sizeof *sent];
    const bool accepted =
        (shell_run(line, answer, sizeof answer) && slurm_job_parse(answer, sent)) ||
        fail_run(why, "this command gave no job: %s", line);
    free(line);
    free(path);
    return accepted;
}

size_t slurm_cores_per_task(sbatch_options options)
{
    static const char *const NAMES[] = {"--cpus-per-task=", "--cpus-per-task", "-c"};
    for (size_t i = options.count; i-- > 0;)
        for (size_t n = 0; n < COUNT_OF(NAMES); n++) {
            if (strncmp(options.words[i], NAMES[n], strlen(NAMES[n])) != 0)
                continue;
            const char *value = options.words[i] + strlen(NAMES[n]);
            return strtoul(*value || i + 1 == options.count ? value : options.words[i + 1], NULL,
                           10);
        }
    return 0;
}
