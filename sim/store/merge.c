#include "sim/store/merge.h"

#include "sim/store/coverage.h"
#include "sim/store/parts/folder.h"
#include "sim/store/store.h"
#include "sim/util/memory.h"

#include <inttypes.h>
#include <stdlib.h>

/* With more files open than this, their records go on into one part. That bounds the memory. */
enum { MOST_OPEN = 16 };

/* A config that a file was computed for. */
typedef struct {
    manifest whole;       /* as if it were not a shard */
    uint32_t shard_count; /* of the last file that has it */
    bool of_input;
} request;

typedef struct {
    store output;
    result *all;
    size_t spilled; /* how many of the first sources are such parts */
    size_t request_count;
    request *requests;
} merger;

static bool note_request(merger *work, const manifest *origin, bool of_input, failure *why)
{
    size_t i = 0;
    while (i < work->request_count && !manifest_equals(&work->requests[i].whole, origin))
        i++;
    if (i == work->request_count) {
        work->requests = reallocate(work->requests, ++work->request_count, sizeof(request));
        work->requests[i].whole.study = study_copy(origin->study, NULL, NULL, why);
        if (!work->requests[i].whole.study)
            return false;
    }
    work->requests[i].whole.shard = (shard_id){0, 1};
    work->requests[i].shard_count = origin->shard.count;
    work->requests[i].of_input = of_input;
    return true;
}

/* The solves that it asks for. */
static double size_of(const request *asked)
{
    const study *whole = asked->whole.study;
    const roster schemes = roster_of(whole);
    double solves = 0;
    for (size_t c = 0; c < whole->case_count; c++)
        for (scheme_id s = 0; !whole->cases[c]->is_kept && s < roster_end(&schemes); s++)
            if (config_asks_for(whole->cases[c], &schemes, s))
                solves += (double)grid_size(whole->cases[c]) * whole->cases[c]->realizations;
    return solves;
}

/* The config of the merged file: the one that asks for the most, unless that is met and an
 * input's is not, since grids may overlap only in part. NULL on failure. */
static const request *choose_request(const merger *work, coverage *cover, failure *why)
{
    const request *largest = work->requests, *end = work->requests + work->request_count;
    for (const request *each = work->requests; each < end; each++)
        if (size_of(each) >= size_of(largest))
            largest = each;
    if (!coverage_find(cover, work->all, &largest->whole, why))
        return NULL;
    for (const request *each = work->requests; !cover->missing && each < end; each++) {
        if (each == largest || !each->of_input)
            continue;
        coverage other;
        const bool read = coverage_find(&other, work->all, &each->whole, why);
        if (!read || other.missing) {
            coverage_free(cover);
            *cover = other;
            return read ? each : NULL;
        }
        coverage_free(&other);
    }
    return largest;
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
    work->spilled++;
    return result_add(all, part, why);
}

/* The inputs may come in any order, though one was run under a later config. */
static bool go_together(const result *all, const result *input, failure *why)
{
    const study *known = result_manifest(all)->study, *own = result_manifest(input)->study;
    return known && study_predates(own, known) ? result_accepts(input, known, why)
                                               : result_accepts(all, own, why);
}

/* A shard may have died before its first save; the others are still worth merging. */
static bool add_input(merger *work, const char *path, const char *first, failure *why)
{
    result *input = result_gather(path, PARTS_CHECKED, why);
    if (!input)
        return false;
    if (input->source_count == 0) {
        result_close(input);
        result_refuse_empty(path, why);
        if (!result_is_begun(path))
            return false;
        fprintf(stderr, "warning: %s\n", why->message);
        return true;
    }
    const bool fits = go_together(work->all, input, why);
    if (!fits)
        failure_prefix(why, "%s does not go with %s", first, path);
    bool added = fits && note_request(work, result_manifest(input), true, why);
    for (size_t i = 0; added && i < input->source_count; i++) {
        added = result_add(work->all, input->sources[i], why);
        input->sources[i] = NULL;
    }
    result_close(input);
    return added && spill(work, why);
}

static void print_missing_shards(const coverage *cover, uint32_t shard_count)
{
    bool *lacking = allocate(shard_count, sizeof *lacking);
    for (size_t p = 0; p < cover->point_count; p++)
        for (uint32_t r = 0; cover->points[p].missing && r < cover->points[p].target; r++)
            if (coverage_lacks(cover, p, r))
                lacking[shard_of(&cover->points[p], shard_count, r)] = true;
    for (uint32_t i = 0; i < shard_count; i++)
        if (lacking[i])
            fprintf(stderr, "shard %" PRIu32 "/%" PRIu32 " is missing or unfinished\n", i,
                    shard_count);
    free(lacking);
}

static bool report(const merger *work, const request *asked, const coverage *cover, failure *why)
{
    coverage_print_warnings(cover, stderr);
    if (work->all->holds.provenance_count > 1)
        contents_print_provenance(&work->all->holds, stderr);
    if (!cover->missing) {
        fprintf(stderr, "wrote %s: complete, %" PRIu64 " realizations\n", work->output.path,
                cover->records);
        return coverage_check_bounds(cover, why);
    }
    if (asked->shard_count > 1)
        print_missing_shards(cover, asked->shard_count);
    coverage_print_missing(cover, stderr);
    failure_set(why, EXIT_RESUMABLE,
                "wrote %s, but %" PRIu64 " of %" PRIu64 " realizations are missing; finish the "
                "shards and merge again, or let 'wptsim run' complete the file",
                work->output.path, cover->missing, cover->wanted);
    return false;
}

/* Whichever is chosen must describe all the points. One that predates the others cannot. */
static bool complete_requests(merger *work, failure *why)
{
    const study *all = result_manifest(work->all)->study;
    size_t count = 0;
    for (size_t i = 0; i < work->request_count; i++)
        if (study_predates(work->requests[i].whole.study, all))
            study_free(work->requests[i].whole.study);
        else
            work->requests[count++] = work->requests[i];
    work->request_count = count;
    if (count == 0)
        return fail_input(why, "no input has a config that holds for all of them");
    bool well = true;
    for (size_t i = 0; well && i < work->request_count; i++)
        well = study_keep(work->requests[i].whole.study, all, why);
    return well;
}

static bool write_merged(merger *work, failure *why)
{
    if (work->request_count == 0)
        return fail_input(why, "no input holds any work yet");
    coverage cover = {0};
    const request *asked = complete_requests(work, why) ? choose_request(work, &cover, why) : NULL;
    const bool written =
        asked && store_finish(&work->output, work->all, &asked->whole, !cover.missing, why) &&
        report(work, asked, &cover, why);
    coverage_free(&cover);
    return written;
}

bool merge_results(const char *output_path, size_t count, char *const *inputs, failure *why)
{
    merger work = {0};
    bool well = store_open(&work.output, output_path, why) &&
                (work.all = result_gather(output_path, PARTS_SET_ASIDE, why));
    const bool extends = well && work.all->source_count > 0;
    if (extends)
        well = note_request(&work, result_manifest(work.all), false, why);
    for (size_t i = 0; well && i < count; i++)
        well = add_input(&work, inputs[i], extends ? output_path : inputs[0], why);
    well = well && write_merged(&work, why);
    for (size_t i = 0; i < work.request_count; i++)
        study_free(work.requests[i].whole.study);
    free(work.requests);
    result_close(work.all);
    store_close(&work.output);
    return well;
}
