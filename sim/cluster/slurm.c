#include "sim/cluster/slurm.h"

#include "sim/input/text/text.h"
#include "sim/util/memory.h"
#include "sim/util/shell.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const char DIGITS[] = "0123456789";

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

/* SQUEUE_STATES, SQUEUE_PARTITION and their like would hide jobs. */
static void print_squeue(FILE *out)
{
    fputs("env", out);
    for (char **variable = environ; *variable; variable++)
        if (strncmp(*variable, "SQUEUE_", strlen("SQUEUE_")) == 0) {
            char *option = format_text("--unset=%.*s", (int)strcspn(*variable, "="), *variable);
            shell_word(out, option);
            free(option);
        }
    fputs(" squeue --noheader", out);
}

static bool holds_number(const char *text, const char *number)
{
    for (size_t length = 0; *(text += strcspn(text, DIGITS)); text += length) {
        length = strspn(text, DIGITS);
        if (length == strlen(number) && strncmp(text, number, length) == 0)
            return true;
    }
    return false;
}

/* Slurm calls a job's number invalid once it has forgotten the job. */
bool slurm_is_queued(const slurm_job *job, bool *is_queued, failure *why)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    print_squeue(out);
    fprintf(out, " --format=%%F --jobs=%s", job->number);
    print_cluster(out, job);
    int status = 0;
    char *line = text_buffer_close(&buffer), *answer = shell_run(line, &status);
    const bool is_forgotten = strcasestr(answer, "invalid job id") != NULL;
    *is_queued = !is_forgotten && holds_number(answer, job->number);
    const bool is_clear =
        is_forgotten || *is_queued || (status == 0 && !strcasestr(answer, "error")) ||
        fail_run(why, "squeue cannot tell whether job %s has ended (status %d): %.*s", job->number,
                 status, (int)strcspn(answer, "\n"), answer);
    free(answer);
    free(line);
    return is_clear;
}

/* Looks in the queue for a job that runs this script. */
static bool find_in_queue(const char *script_path, slurm_job *job)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    print_squeue(out);
    fprintf(out, " --user=%lu '--format=%%F %%o'", (unsigned long)getuid());
    int status = 0;
    char *line = text_buffer_close(&buffer), *answer = shell_run(line, &status), *rest = answer;
    bool found = false;
    for (const char *row = NULL; !found && (row = strsep(&rest, "\n"));)
        found = slurm_job_parse(row, job) && row[strlen(job->number)] == ' ' &&
                strcmp(row + strlen(job->number) + 1, script_path) == 0;
    free(answer);
    free(line);
    return found;
}

/* The whole line is what --parsable prints. */
static bool is_parsable(const char *row, slurm_job *job)
{
    return slurm_job_parse(row, job) &&
           strlen(row) == strlen(job->number) + (job->cluster[0] ? 1 + strlen(job->cluster) : 0);
}

static bool is_announcement(const char *row, slurm_job *job)
{
    static const char WORDS[] = "Submitted batch job";
    const char *start = strstr(row, WORDS);
    *job = (slurm_job){"", ""};
    return start && sscanf(start + strlen(WORDS), " %31[0-9] on cluster %95s", job->number,
                           job->cluster) >= 1;
}

/* A site's wrapper may drop --parsable, and print lines of its own. They must name one job. */
static bool read_answer(const char *answer, slurm_job *sent, bool *names_any)
{
    char *copy = format_text("%s", answer), *rest = copy;
    bool agree = true;
    *names_any = false;
    for (char *row = NULL; (row = strsep(&rest, "\n"));) {
        slurm_job named;
        row = text_trim(row);
        const bool is_bare = is_parsable(row, &named);
        if (!is_bare && row[0])
            fprintf(stderr, "%s\n", row);
        if (!is_bare && !is_announcement(row, &named))
            continue;
        agree &= !*names_any || strcmp(named.number, sent->number) == 0;
        if (!*names_any || named.cluster[0])
            *sent = named;
        *names_any = true;
    }
    free(copy);
    return *names_any && agree;
}

/* When the controller is slow, sbatch gives up on a job that is then queued all the same. */
static slurm_answer submit_line(const char *line, const char *script_path, slurm_job *sent)
{
    enum { FIRST_SIGNAL_STATUS = 128 };
    int status = 0;
    char *answer = shell_run(line, &status);
    bool names_any = false;
    const bool is_read = read_answer(answer, sent, &names_any);
    const bool is_refusal = status > 0 && status < FIRST_SIGNAL_STATUS && !names_any &&
                            !strcasestr(answer, "timed out") && !strcasestr(answer, "timeout");
    free(answer);
    if (is_refusal)
        return SLURM_REFUSED;
    return is_read || find_in_queue(script_path, sent) ? SLURM_SENT : SLURM_IN_DOUBT;
}

static bool silences_sbatch(const char *option)
{
    return strcmp(option, "--quiet") == 0 || strcmp(option, "-Q") == 0;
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

slurm_answer slurm_send(const char *folder, const char *script, const char *log,
                        sbatch_options options, const slurm_job *after, slurm_job *sent,
                        failure *why)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    fputs("sbatch --parsable", out);
    print_log_option(out, folder, log);
    for (size_t i = 0; i < options.count; i++)
        if (!silences_sbatch(options.words[i]))
            shell_word(out, options.words[i]);
    if (after) {
        print_cluster(out, after); /* of several that the user named, the one that took that job */
        /* afterok would wait for ever once a shard had failed */
        fprintf(out, " --dependency=afterany:%s", after->number);
    }
    char *path = format_text("%s/%s", folder, script);
    shell_word(out, path);
    char *line = text_buffer_close(&buffer);
    const slurm_answer answer = submit_line(line, path, sent);
    if (answer != SLURM_SENT)
        failure_set(why, EXIT_FAILED, "this command gave no job%s: %s",
                    answer == SLURM_IN_DOUBT ? "'s number, but may have queued one" : "", line);
    free(line);
    free(path);
    return answer;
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
