#include "sim/store/forget.h"

#include "sim/store/coverage.h"
#include "sim/util/memory.h"

#include <stdlib.h>

typedef struct {
    const removal *what;
    packed_record edited;
} eraser;

static const record *erase(const record *row, const record_layout *layout, size_t point,
                           void *context, failure *why)
{
    (void)point, (void)why;
    eraser *work = context;
    bool takes[MAX_SCHEMES] = {0};
    for (scheme_id s = 0; s < roster_end(layout->schemes); s++)
        takes[s] = roster_has(layout->schemes, s) &&
                   (wpt_succeeded(row->schemes[s].status) || !work->what->failed_draws);
    packed_clear(&work->edited, layout);
    packed_take(&work->edited, layout, row, takes);
    return work->edited.row;
}

static bool write_file(store *output, result *stored, failure *why)
{
    coverage held;
    const bool written = coverage_find(&held, stored, result_manifest(stored), why) &&
                         store_finish(output, stored, result_manifest(stored), !held.missing, why);
    coverage_free(&held);
    return written;
}

/* Parts go into the file first. Were they left, a crash between the new file and their removal
 * would bring back what was taken out. */
static result *gather_as_file(store *output, failure *why)
{
    result *stored = result_gather(output->path, PARTS_SET_ASIDE, why);
    if (!stored || stored->part_count == 0)
        return stored;
    const bool written = write_file(output, stored, why);
    result_close(stored);
    return written ? result_gather(output->path, PARTS_SET_ASIDE, why) : NULL;
}

static study *study_without(const study *whole, const removal *what, failure *why)
{
    study *rest = study_copy(whole, what->case_name, NULL, why);
    for (size_t i = 0; rest && i < what->scheme_count; i++) {
        study *fewer = study_copy(rest, NULL, what->schemes[i], why);
        study_free(rest);
        rest = fewer;
        wpt_scheme built_in = 0;
        for (size_t c = 0; rest && what->is_final && c < rest->case_count; c++)
            if (wpt_find_scheme(what->schemes[i], &built_in))
                rest->cases[c]->schemes[built_in] = false;
    }
    if (rest)
        rest->cases[0]->is_kept = false;
    return rest;
}

static bool count_values(const record *row, const record_layout *layout, void *count, failure *why)
{
    (void)why;
    for (scheme_id s = 0; s < roster_end(layout->schemes); s++)
        *(uint64_t *)count += record_has(row, s);
    return true;
}

/* Without a scheme's parameters several points may be one. They hold copies of the same work, and
 * the fullest stays. */
static void drop_repeats(source *file, const uint64_t *values)
{
    size_t count = 0;
    for (const source_point *each = file->points; each < file->points + file->point_count; each++)
        if (count == 0 || grid_point_compare(&file->points[count - 1], each) != 0)
            file->points[count++] = *each;
        else if (values[each->index] > values[file->points[count - 1].index])
            file->points[count - 1] = *each;
    file->point_count = count;
}

/* The result's only source becomes that of a smaller study. */
static bool narrow(result *stored, const removal *what, failure *why)
{
    source *file = stored->sources[0];
    for (size_t i = 0; i < what->scheme_count; i++) {
        roster_remove(&stored->holds.schemes, what->schemes[i]);
        roster_remove(&file->holds.schemes, what->schemes[i]);
    }
    study *rest = study_without(stored->origin.study, what, why);
    uint64_t *values = allocate(file->point_count, sizeof *values);
    bool well = rest != NULL;
    for (size_t p = 0; well && p < file->point_count; p++)
        well =
            result_scan(stored, p, RECORD_BRIEF, count_values, &values[file->points[p].index], why);
    if (well) {
        source_bind(file, rest);
        drop_repeats(file, values);
        study_free(file->origin.study);
        file->origin.study = rest;
    } else {
        study_free(rest);
    }
    free(values);
    return well;
}

result *forget_preview(store *output, const removal *what, failure *why)
{
    result *stored = gather_as_file(output, why);
    if (!stored || stored->source_count == 0)
        return stored;
    result *preview = allocate(1, sizeof *preview);
    eraser *work = allocate(1, sizeof *work);
    work->what = what;
    preview->edit = erase;
    preview->edit_context = work;
    const bool well = narrow(stored, what, why) &&
                      result_add(preview, stored->sources[--stored->source_count], why);
    result_close(stored);
    if (well)
        return preview;
    forget_close(preview);
    return NULL;
}

bool forget_commit(store *output, result *preview, failure *why)
{
    return preview->source_count == 0 || write_file(output, preview, why);
}

void forget_close(result *preview)
{
    if (preview && preview->edit_context) {
        free(((eraser *)preview->edit_context)->edited.row);
        free(preview->edit_context);
    }
    result_close(preview);
}
