#include "sim/cli/command.h"
#include "sim/store/forget.h"
#include "sim/util/stop.h"

static bool check_scheme(const result *stored, const char *name, failure *why)
{
    const roster *schemes = &stored->holds.schemes;
    const study *whole = result_manifest(stored)->study;
    const scheme_id chosen = roster_find(schemes, name);
    size_t others = 0;
    failure_set(why, EXIT_BAD_INPUT, "it has no scheme '%.80s'", name);
    for (scheme_id s = 0; s < roster_end(schemes); s++)
        if (roster_has(schemes, s) && s != chosen) {
            failure_append(why, others++ ? ", " : "; it has ");
            failure_append(why, schemes->names[s]);
        }
    if (chosen == MAX_SCHEMES)
        return false;
    for (size_t c = 0; chosen == WPT_COLUMN_GENERATION && c < whole->case_count; c++)
        if (whole->cases[c]->certify_gap > 0)
            return fail_input(why, "the proofs of its run.certify go with %s", name);
    return others > 0 || fail_input(why, "%s is its only scheme; remove the file instead", name);
}

static bool check_case(const result *stored, const char *name, failure *why)
{
    const study *whole = result_manifest(stored)->study;
    return study_case(whole, name, why) &&
           (whole->case_count > 1 ||
            fail_input(why, "%s is its only case; remove the file instead", name));
}

static bool check_holds(const char *path, const char *scheme, const char *case_name, failure *why)
{
    result *stored = result_open(path, why);
    if (!stored)
        return false;
    const bool holds =
        scheme ? check_scheme(stored, scheme, why) : check_case(stored, case_name, why);
    if (!holds)
        failure_prefix(why, "%s", path);
    result_close(stored);
    return holds;
}

static bool execute(const arguments *given, failure *why)
{
    const char *path = given->operands[0], *scheme = option_value(given, "scheme");
    const removal what = {scheme != NULL, &scheme, option_value(given, "case"), .is_final = true};
    if (given->option_count != 1)
        return fail_input(why, "say what to remove, with one --scheme NAME or one --case NAME");
    store output = {0};
    result *preview = NULL;
    stop_on_signals();
    /* Once for an early message, and again under the lock. */
    const bool done =
        check_holds(path, scheme, what.case_name, why) && store_open_for_edit(&output, path, why) &&
        check_holds(path, scheme, what.case_name, why) &&
        (preview = forget_preview(&output, &what, why)) && forget_commit(&output, preview, why);
    if (done)
        printf("%s: removed %s%s\n", path, scheme ? "" : "case ", scheme ? scheme : what.case_name);
    forget_close(preview);
    store_close(&output);
    return done;
}

static const option_spec OPTIONS[] = {
    {"scheme", 0, "NAME", "a scheme: built in, added, or of a [scheme] section"},
    {"case", 0, "NAME", "a case"},
    {0},
};

const command REMOVE_COMMAND = {
    .name = "remove",
    .usage = "FILE.h5 (--scheme NAME | --case NAME)",
    .summary = "Take a scheme or a case out of a result.",
    .details = "All else is kept. A config that still asks for it will compute it again.",
    .example = "wptsim remove results/study.h5 --scheme sdr",
    .options = OPTIONS,
    .min_operands = 1,
    .max_operands = 1,
    .execute = execute,
};
