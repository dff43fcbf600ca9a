#include "sim/add/problems.h"

#include "sim/run/problem_line.h"
#include "sim/run/replay.h"
#include "sim/store/gather.h"

#include <stdlib.h>

typedef struct {
    FILE *stream;
    replay posed;
    size_t point_index; /* of the point's group: a point without a realization has none */
    bool point_is_held;
} listing;

static bool print_problem(const record *row, const record_layout *layout, void *context,
                          failure *why)
{
    listing *list = context;
    const replay *posed = &list->posed;
    if (!replay_pose(&list->posed, row, layout, why))
        return false;
    json_t *line = encode_line(&row->point, list->point_index, row->realization,
                               replay_known(posed), &posed->drawn);
    char *text = line_text(line);
    const bool printed = fprintf(list->stream, "%s\n", text) > 0;
    json_decref(line);
    free(text);
    list->point_is_held = true;
    return printed || fail_run(why, "cannot write the output");
}

static bool check_result(const char *path, const result *stored, failure *why)
{
    if (stored->part_count > 0)
        return fail_input(why, "%s is unfinished: run it to its end first", path);
    return replay_has_channels(result_manifest(stored)->study) ||
           fail_input(why, "%s does not hold the channels of its channel.file: run.store = values",
                      path);
}

bool problems_print(const char *path, FILE *stream, failure *why)
{
    result *stored = result_open(path, why);
    if (!stored)
        return false;
    listing list = {.stream = stream};
    bool printed = check_result(path, stored, why);
    for (size_t p = 0; printed && p < result_point_count(stored); p++) {
        list.point_is_held = false;
        printed = result_scan(stored, p, RECORD_WHOLE, print_problem, &list, why);
        list.point_index += list.point_is_held;
    }
    replay_destroy(&list.posed);
    result_close(stored);
    return printed;
}
