#include "sim/store/merge.h"

#include "sim/store/coverage.h"
#include "sim/store/store.h"
#include "sim/util/memory.h"

#include <inttypes.h>
#include <stdlib.h>

/* With more files open than this, their records go on into one part. That bounds the memory. */
enum { MOST_OPEN = 16 };

typedef struct {
    store output;
    result *all;
    size_t spilled;       /* how many of the first sources are such parts */
    manifest asked;       /* of the input that asks for the most */
    uint32_t shard_count; /* of that input */
} merger;

static double demand(const config *conf)
{
    return (double)grid_size(conf) * conf->realizations;
}

static bool note_manifest(merger *work, const manifest *origin, failure *why)
{
    if (work->asked.conf && demand(origin->conf) < demand(work->asked.conf))
        return true;
    manifest_free(&work->asked);
    char *text = manifest_encode(origin);
    const bool copied = manifest_decode(text, &work->asked, why);
    free(text);
    work->shard_count = origin->shard.count;
    work->asked.shard = (shard_id){0, 1};
    return copied;
}

static bool spill(merger *work, failure *why)
{
    result *all = work->all;
    result recent = *all;
    recent.sources += work->spilled;
    recent.source_count -= work->spilled;
    if (recent.source_count <= MOST_OPEN)
        return true;
    source *part = store_spill(&work->output, &recent, why);
    if (!part)
        return false;
    while (all->source_count > work->spilled)
        source_close(all->sources[--all->source_count]);
    all->sources[all->source_count++] = part;
    work->spilled++;
    return true;
}

static bool add_input(merger *work, const char *path, const char *first, failure *why)
{
    result *input = result_open(path, why);
    if (!input)
        return false;
    const bool fits = result_accepts(work->all, result_manifest(input), why);
    if (!fits)
        failure_prefix(why, "%s does not go with %s", first, path);
    const bool added = fits && note_manifest(work, result_manifest(input), why);
    for (size_t i = 0; added && i < input->source_count; i++) {
        result_add(work->all, input->sources[i]);
        input->sources[i] = NULL;
    }
    result_close(input);
    return added && spill(work, why);
}

static void print_missing_shards(const coverage *found, uint32_t shard_count)
{
    bool *lacking = allocate(shard_count, sizeof *lacking);
    for (size_t p = 0; p < found->point_count; p++)
        for (uint32_t r = 0; found->points[p].missing && r < found->points[p].target; r++)
            if (coverage_lacks(found, p, r))
                lacking[shard_of(found->conf, shard_count, p, r)] = true;
    for (uint32_t i = 0; i < shard_count; i++)
        if (lacking[i])
            fprintf(stderr, "shard %" PRIu32 "/%" PRIu32 " is missing or unfinished\n", i,
                    shard_count);
    free(lacking);
}

static bool report(const merger *work, const coverage *found, failure *why)
{
    coverage_print_warnings(found, stderr);
    if (!found->missing) {
        fprintf(stderr, "wrote %s: complete, %" PRIu64 " realizations\n", work->output.path,
                found->wanted);
        return true;
    }
    if (work->shard_count > 1)
        print_missing_shards(found, work->shard_count);
    coverage_print_missing(found, stderr);
    failure_set(why, EXIT_RESUMABLE,
                "wrote %s, but %" PRIu64 " of %" PRIu64 " realizations are missing; finish the "
                "shards and merge again, or let 'wptsim run' complete the file",
                work->output.path, found->missing, found->wanted);
    return false;
}

bool merge_results(const char *output_path, size_t count, char *const *inputs, failure *why)
{
    merger work = {0};
    bool well = store_open(&work.output, output_path, why) &&
                (work.all = result_gather(output_path, PARTS_SET_ASIDE, why));
    const bool extends = well && work.all->source_count > 0;
    if (extends)
        well = note_manifest(&work, result_manifest(work.all), why);
    for (size_t i = 0; well && i < count; i++)
        well = add_input(&work, inputs[i], extends ? output_path : inputs[0], why);
    coverage found = {0};
    well = well && coverage_find(&found, work.all, &work.asked, why) &&
           store_finish(&work.output, work.all, &work.asked, !found.missing, why) &&
           report(&work, &found, why);
    coverage_free(&found);
    manifest_free(&work.asked);
    result_close(work.all);
    store_close(&work.output);
    return well;
}
