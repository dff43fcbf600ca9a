#include "sim/run/plan.h"

#include "sim/util/memory.h"

#include <inttypes.h>
#include <stdlib.h>

static bool check_largest_point(const config *conf, const roster *schemes, failure *why)
{
    const grid_point largest = grid_point_at(conf, grid_size(conf) - 1);
    if (point_skips_bound(&largest))
        fputs("note: the upper bound is left out at the largest sizes, where it is slow; add "
              "multi-beam to run.schemes to have it\n",
              stderr);
    record_layout layout;
    record_layout_init(&layout, schemes, &largest, RECORD_WHOLE);
    return layout.full_bytes <= MAX_RECORD_BYTES ||
           fail_input(why,
                      "the schedules of one realization with %zu antennas and %zu receivers "
                      "take %.1f GiB, and the limit is 1 GiB; set run.store = beams, or "
                      "run.store = values",
                      layout.antennas, layout.receivers,
                      (double)layout.full_bytes / MAX_RECORD_BYTES);
}

static bool check_case(const config *conf, const roster *schemes, shard_id shard, failure *why)
{
    for (size_t s = 0; s < conf->own_count; s++)
        if (record_reserves_name(conf->own[s].name))
            return fail_input(why,
                              "[scheme %s]: a result has a dataset of that name; choose another",
                              conf->own[s].name);
    if (shard.count > 1 && conf->precision > 0)
        return fail_input(why, "run.precision cannot be split into shards, since no shard sees a "
                               "point's whole sample. Run the shards with run.precision=off and a "
                               "fixed run.realizations, merge them, and let 'wptsim run' with "
                               "run.precision add to the merged file");
    return check_largest_point(conf, schemes, why);
}

static bool has_any(const roster *schemes)
{
    for (scheme_id s = 0; s < roster_end(schemes); s++)
        if (roster_has(schemes, s))
            return true;
    return false;
}

bool plan_open(run_plan *plan, study *whole, shard_id shard, failure *why)
{
    *plan = (run_plan){.origin = {whole, shard}};
    if (!whole)
        return false;
    const roster schemes = roster_of(whole);
    plan->scenes = allocate(whole->case_count, sizeof *plan->scenes);
    for (size_t c = 0; c < whole->case_count; c++) {
        config *conf = whole->cases[c];
        if (!scenario_open(&plan->scenes[plan->scene_count++], conf, why) ||
            !check_case(conf, &schemes, shard, why)) {
            config_blame_case(conf, why);
            return false;
        }
    }
    return has_any(&schemes) ||
           config_refuse(whole->cases[0], "run.schemes", why, "name at least one scheme");
}

void plan_close(run_plan *plan)
{
    for (size_t c = 0; c < plan->scene_count; c++)
        scenario_close(&plan->scenes[c]);
    free(plan->scenes);
    study_free(plan->origin.study);
}

/* A run without --shard may complete any result. */
static bool check_shard(const result *stored, shard_id wanted, failure *why)
{
    if (stored->source_count == 0 || wanted.count == 1)
        return true;
    const shard_id held = result_manifest(stored)->shard;
    return (held.index == wanted.index && held.count == wanted.count) ||
           fail_input(why, "it has --shard %" PRIu32 "/%" PRIu32 ", not %" PRIu32 "/%" PRIu32,
                      held.index, held.count, wanted.index, wanted.count);
}

bool plan_check_output(const result *stored, const char *path, const manifest *origin, failure *why)
{
    if (result_accepts(stored, origin->study, why) && check_shard(stored, origin->shard, why))
        return true;
    const failure cause = *why;
    const bool has_file = result_has_file(stored);
    return fail_input(why,
                      "cannot add to %s: %s.\nNothing was changed. Choose another output, or "
                      "remove %s%s to start again",
                      path, cause.message, path,
                      !has_file            ? ".parts"
                      : stored->part_count ? " and its .parts"
                                           : "");
}

bool survey_output(survey *surveyed, const char *path, const manifest *origin, part_policy policy,
                   failure *why)
{
    survey_free(surveyed);
    const result *stored = surveyed->stored = result_gather(path, policy, why);
    return stored && plan_check_output(stored, path, origin, why) &&
           (!stored->source_count || study_keep(origin->study, stored->origin.study, why)) &&
           coverage_find(&surveyed->needs, stored, origin, why);
}

void survey_free(survey *surveyed)
{
    coverage_free(&surveyed->needs);
    result_close(surveyed->stored);
    surveyed->stored = NULL;
}

bool survey_is_finished(const survey *surveyed)
{
    return surveyed->needs.missing == 0 && surveyed->stored->source_count == 1 &&
           surveyed->stored->part_count == 0;
}
