#include "sim/run/plan.h"

#include <inttypes.h>
#include <stdlib.h>

static bool check_largest_point(const config *conf, failure *why)
{
    const grid_point largest = grid_point_at(conf, grid_size(conf) - 1);
    if (point_skips_bound(&largest))
        fputs("note: the upper bound is left out at the largest sizes, where it is slow; add "
              "multi-beam to run.schemes to have it\n",
              stderr);
    const roster schemes = roster_of(conf);
    record_layout layout;
    record_layout_init(&layout, &schemes, &largest, RECORD_WHOLE);
    return layout.full_bytes <= MAX_RECORD_BYTES ||
           fail_input(why,
                      "the schedules of one realization with %zu antennas and %zu receivers "
                      "take %.1f GiB, and the limit is 1 GiB; set run.store = beams, or "
                      "run.store = values",
                      layout.antennas, layout.receivers,
                      (double)layout.full_bytes / MAX_RECORD_BYTES);
}

bool plan_open(run_plan *plan, config *conf, shard_id shard, failure *why)
{
    *plan = (run_plan){.origin = {.conf = conf, .shard = shard}};
    if (!conf || !scenario_open(&plan->scene, conf, why))
        return false;
    if (plan->scene.channels)
        plan->origin.channel_fingerprint = channel_file_describe(plan->scene.channels)->fingerprint;
    plan->origin.rectifier = plan->scene.rectifier;
    if (shard.count > 1 && conf->precision > 0)
        return fail_input(why, "run.precision cannot be split into shards, since no shard sees a "
                               "point's whole sample. Run the shards with run.precision=off and a "
                               "fixed run.realizations, merge them, and let 'wptsim run' with "
                               "run.precision add to the merged file");
    return check_largest_point(conf, why);
}

void plan_close(run_plan *plan)
{
    scenario_close(&plan->scene);
    config_free(plan->origin.conf);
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

bool survey_output(survey *found, const char *path, const manifest *origin, part_policy policy,
                   failure *why)
{
    survey_free(found);
    found->stored = result_gather(path, policy, why);
    if (!found->stored)
        return false;
    if (result_accepts(found->stored, origin, why) &&
        check_shard(found->stored, origin->shard, why))
        return coverage_find(&found->needs, found->stored, origin, why);
    const failure cause = *why;
    const bool has_file = result_has_file(found->stored);
    return fail_input(why,
                      "cannot add to %s: %s.\nNothing was changed. Choose another output, or "
                      "remove %s%s to start again",
                      path, cause.message, path,
                      !has_file                   ? ".parts"
                      : found->stored->part_count ? " and its .parts"
                                                  : "");
}

void survey_free(survey *found)
{
    coverage_free(&found->needs);
    result_close(found->stored);
    found->stored = NULL;
}

bool survey_is_finished(const survey *found)
{
    return found->needs.missing == 0 && found->stored->source_count == 1 &&
           found->stored->part_count == 0;
}
