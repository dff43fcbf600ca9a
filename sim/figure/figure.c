#include "sim/figure/figure.h"

#include "sim/figure/gnuplot.h"
#include "sim/scene/scene.h"
#include "sim/summary/distribution.h"
#include "sim/summary/scheme_option.h"
#include "sim/summary/slice.h"
#include "sim/summary/terms.h"
#include "sim/util/memory.h"
#include "sim/util/output.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <strings.h>

enum { MAX_PANELS = 16, MAX_CURVES = 8 };

typedef enum { CURVES, HEATMAP, DISTRIBUTION } figure_kind;

static const struct {
    const char *name;
    const char *script;
} KINDS[] = {
    [CURVES] = {"curves", "curves.gp"},
    [HEATMAP] = {"heatmap", "heatmap.gp"},
    [DISTRIBUTION] = {"distribution", "distribution.gp"},
};

/* A figure being laid out. The keys that have no role at the end get panels. */
enum { MOST_DIMENSIONS = 256 };

typedef struct {
    summary *report;
    gnuplot *plot;
    bool has_role[MOST_DIMENSIONS];
} drawing;

static bool *role_of(drawing *figure, const config_axis *axis)
{
    return &figure->has_role[axis - figure->report->stored->dimensions];
}

static bool choose_kind(const summary *report, const figure_request *request, figure_kind *kind,
                        failure *why)
{
    const bool has_x_axis = report->point_count > 1 || request->x || request->curves;
    *kind = request->y ? HEATMAP : has_x_axis ? CURVES : DISTRIBUTION;
    if (!request->kind)
        return true;
    for (*kind = 0; *kind < COUNT_OF(KINDS); (*kind)++)
        if (strcasecmp(request->kind, KINDS[*kind].name) == 0)
            return true;
    return fail_input(why, "--kind %s: choose curves, heatmap or distribution", request->kind);
}

static bool check_options(figure_kind kind, const figure_request *request, failure *why)
{
    if (request->y && kind != HEATMAP)
        return fail_input(why, "--y is for --kind heatmap");
    if (request->curves && kind != CURVES)
        return fail_input(why, "--curves is for --kind curves");
    if (request->x && kind == DISTRIBUTION)
        return fail_input(why, "a distribution has no --x; --where picks its grid points");
    if (request->scheme && kind != HEATMAP && !request->curves)
        return fail_input(why, "--scheme is for --kind heatmap and for --curves KEY");
    return true;
}

/* Of the keys without a role, the one with the most values: power, if it is among equals. */
static const config_axis *longest_free_key(drawing *figure)
{
    const config_axis *longest = NULL;
    size_t most = 0;
    const result *stored = figure->report->stored;
    for (const config_axis *axis = stored->dimensions;
         axis < stored->dimensions + stored->dimension_count; axis++) {
        const size_t count = slice_count(figure->report, axis);
        const bool is_key = count > 1 || axis->is_headline;
        if (is_key && !*role_of(figure, axis) && count >= most) {
            longest = axis;
            most = count;
        }
    }
    return longest;
}

static void give_role(drawing *figure, const char *role, const config_axis *axis)
{
    *role_of(figure, axis) = true;
    gnuplot_set_text(figure->plot, role, axis->column);
}

/* Gives a role to the key that the user named for it, if any. */
static bool give_named_role(drawing *figure, const char *role, const char *name, size_t most_values,
                            failure *why)
{
    const config_axis *axis = NULL;
    if (!name)
        return true;
    if (!slice_find_key(figure->report, name, &axis, why))
        return false;
    if (*role_of(figure, axis))
        return fail_input(why, "--%s %s: that key is already on an axis", role, name);
    give_role(figure, role, axis);
    slice_thin(figure->report, axis, most_values);
    return true;
}

static size_t count_swept_keys(const summary *report)
{
    size_t count = 0;
    for (size_t i = 0; i < report->key_count; i++)
        count += slice_count(report, report->keys[i]) > 1;
    return count;
}

static bool assign_roles(drawing *figure, figure_kind kind, const figure_request *request,
                         failure *why)
{
    if (kind == HEATMAP && count_swept_keys(figure->report) < 2)
        return fail_input(why, "a heat map needs two swept keys, and %s has %s here",
                          figure->report->path, figure->report->point_count > 1 ? "one" : "none");
    if (!give_named_role(figure, "x", request->x, SIZE_MAX, why) ||
        !give_named_role(figure, "y", request->y, SIZE_MAX, why) ||
        !give_named_role(figure, "curves", request->curves, MAX_CURVES, why))
        return false;
    if (kind != DISTRIBUTION && !request->x)
        give_role(figure, "x", longest_free_key(figure));
    if (kind == HEATMAP && !request->y)
        give_role(figure, "y", longest_free_key(figure));
    return true;
}

static void limit_panels(drawing *figure)
{
    size_t room = MAX_PANELS;
    for (const config_axis *axis; (axis = longest_free_key(figure)) != NULL;) {
        slice_thin(figure->report, axis, room);
        room /= slice_count(figure->report, axis);
        *role_of(figure, axis) = true;
    }
}

static bool pass_texts(const drawing *figure, const figure_request *request, failure *why)
{
    if (request->title)
        gnuplot_set_text(figure->plot, "heading", request->title);
    gnuplot_set_number(figure->plot, "db", request->in_db);
    if (scene_has_estimates(figure->report->conf))
        gnuplot_set_number(figure->plot, "estimates", 1);
    char *terms =
        terms_caption(figure->report->conf, &result_config(figure->report->stored)->rectifier);
    gnuplot_set_text(figure->plot, "terms", terms);
    free(terms);
    if (!request->scheme)
        return true;
    scheme_id scheme = MAX_SCHEMES;
    if (!roster_choose(figure->report->schemes, request->scheme, &scheme, why))
        return false;
    gnuplot_set_text(figure->plot, "scheme", figure->report->schemes->names[scheme]);
    return true;
}

/* gnuplot knows no doubled quote, expands backslashes, and takes some words for missing data. So
 * each scheme's name, the field after the keys, goes to it as octal escapes. */
static void copy_table(const char *text, size_t key_count, FILE *table)
{
    size_t field = 0;
    bool in_header = true, quoted = false;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if (*at == '"' && !(quoted && at[1] == '"')) {
            quoted = !quoted;
        } else if (!quoted && (*at == ',' || *at == '\n')) {
            fputc(*at, table);
            field = *at == ',' ? field + 1 : 0;
            in_header &= *at == ',';
        } else {
            fprintf(table, field == key_count && !in_header ? "\\%03o" : "%c", *at);
            at += *at == '"';
        }
    }
}

static bool pass_table(const drawing *figure, figure_kind kind, const char *copy_path, failure *why)
{
    text_buffer buffer;
    FILE *table = text_buffer_open(&buffer);
    bool passed = true;
    if (kind == DISTRIBUTION)
        passed = distribution_print_csv(figure->report, table, why);
    else
        summary_print_csv(figure->report, table);
    char *text = text_buffer_close(&buffer);
    copy_table(text, figure->report->key_count, gnuplot_table(figure->plot, "data"));
    if (passed && copy_path)
        passed =
            output_prepare(copy_path, why) && output_replace(copy_path, text, buffer.size, why);
    free(text);
    return passed;
}

bool figure_draw(summary *report, const figure_request *request, const char *path, failure *why)
{
    figure_kind kind = CURVES;
    if (!choose_kind(report, request, &kind, why) || !check_options(kind, request, why))
        return false;
    drawing figure = {.report = report, .plot = gnuplot_create()};
    bool drawn = pass_texts(&figure, request, why) && assign_roles(&figure, kind, request, why);
    if (drawn) {
        limit_panels(&figure);
        drawn = pass_table(&figure, kind, request->data_path, why) &&
                gnuplot_draw(figure.plot, KINDS[kind].script, path, why);
    }
    gnuplot_destroy(figure.plot);
    return drawn;
}
