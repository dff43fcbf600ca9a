#include "sim/run/redo.h"

#include "sim/run/plan.h"
#include "sim/store/census.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

/* Its failures are kept only if they were expected, and the code is the same. */
static bool starts_anew(const own_scheme *scheme, const result *stored, const census *counted)
{
    const own_scheme *before = study_own_scheme(result_manifest(stored)->study, scheme->name);
    bool has_failed = false;
    for (const scheme_census *of = counted->schemes; of < counted->schemes + counted->count; of++) {
        if (strcmp(of->scheme->name, scheme->name) != 0)
            continue;
        if (of->solved)
            return false;
        has_failed = true;
    }
    return before && (before->hash != scheme->hash || (has_failed && scheme->max_first_failures));
}

static bool add_hopeless(const char *path, const config *conf, const char **names, size_t *count,
                         failure *why)
{
    if (conf->own_count == 0)
        return true;
    result *stored = result_gather(path, PARTS_SET_ASIDE, why);
    census counted = {0};
    const bool read = stored && census_take(&counted, stored, why);
    for (size_t s = 0; read && stored->source_count > 0 && s < conf->own_count; s++)
        if (!conf->own[s].is_kept && starts_anew(&conf->own[s], stored, &counted))
            names[(*count)++] = conf->own[s].name;
    census_free(&counted);
    result_close(stored);
    return read;
}

static bool forget(store *output, const manifest *origin, const removal *what, failure *why)
{
    result *preview = forget_preview(output, what, why);
    const bool done = preview && plan_check_output(preview, output->path, origin, why) &&
                      forget_commit(output, preview, why);
    forget_close(preview);
    return done;
}

bool redo_prepare(store *output, const manifest *origin, const removal *asked, failure *why)
{
    removal what = asked ? *asked : (removal){0};
    const char **names = allocate(what.scheme_count + MAX_OWN_SCHEMES, sizeof *names);
    for (size_t i = 0; i < what.scheme_count; i++)
        names[i] = what.schemes[i];
    what.schemes = names;
    const bool done =
        add_hopeless(output->path, origin->study->cases[0], names, &what.scheme_count, why) &&
        ((!what.scheme_count && !what.failed_draws) || forget(output, origin, &what, why));
    free((void *)names);
    return done;
}
