#include "sim/cli/command.h"
#include "sim/store/census.h"
#include "sim/store/coverage.h"
#include "sim/store/gather.h"
#include "sim/store/lock.h"
#include "sim/store/parts/folder.h"

#include <inttypes.h>
#include <stdlib.h>

static void print_schemes(const roster *schemes, const coverage *cover)
{
    const char *separator = "schemes: ";
    for (scheme_id s = 0; s < roster_end(schemes); s++) {
        if (!roster_has(schemes, s))
            continue;
        printf("%s%s%s", separator, schemes->names[s],
               scheme_is_added(s) && !study_own_scheme(cover->asked->study, schemes->names[s])
                   ? " (added)"
                   : "");
        if (cover->records_with[s] < cover->records_for[s])
            printf(" in %" PRIu64 " of %" PRIu64 " realizations", cover->records_with[s],
                   cover->records_for[s]);
        separator = ", ";
    }
    putchar('\n');
}

static void print_state(const char *path, const result *stored, const coverage *cover)
{
    char *note = coverage_note(cover);
    if (note)
        printf("%s: %s\n", path, note);
    else
        printf("%s: %s: %" PRIu64 " of %" PRIu64 " realizations\n", path,
               stored->part_count ? "computed, but unfinished until the file is written"
                                  : "complete",
               cover->wanted, cover->wanted);
    free(note);
    coverage_print_missing(cover, stdout);
    coverage_print_surplus(cover, stdout);
    coverage_print_warnings(cover, stdout);
    print_schemes(&stored->holds.schemes, cover);
    contents_print_provenance(&stored->holds, stdout);

    char *file = result_path(path), *folder = folder_of(file), *holder = lock_holder(folder);
    if (holder)
        printf("running: %s\n", holder);
    else if (cover->missing || stored->part_count)
        puts("stopped: the command that started it resumes it");
    free(holder);
    free(folder);
    free(file);
}

static bool print_own_schemes(const char *path, const result *stored, failure *why)
{
    census failures;
    const bool read = census_take(&failures, stored, why);
    if (read) {
        census_print(&failures, stdout);
        census_print_advice(&failures, path, stdout);
    }
    census_free(&failures);
    return read;
}

static bool execute(const arguments *given, failure *why)
{
    result *stored = result_open(given->operands[0], why);
    coverage cover = {0};
    bool read = stored && coverage_find(&cover, stored, result_manifest(stored), why);
    if (read && option_value(given, "config")) {
        char *text = study_text(cover.asked->study);
        fputs(text, stdout);
        free(text);
    } else if (read) {
        print_state(given->operands[0], stored, &cover);
        read = print_own_schemes(given->operands[0], stored, why) &&
               coverage_check_bounds(&cover, why);
    }
    coverage_free(&cover);
    result_close(stored);
    return read;
}

static const option_spec OPTIONS[] = {
    {"config", 0, NULL, "print the result's config instead, with every key"},
    {0},
};

const command STATUS_COMMAND = {
    .name = "status",
    .usage = "FILE.h5 [--config]",
    .summary = "Say how far a run is, what is missing or has failed, and whether it is running.",
    .example = "wptsim status results/power.h5",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .may_start_over = true,
    .execute = execute,
};
