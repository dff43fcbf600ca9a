#include "sim/figure/plan.h"
#include "sim/summary/csv.h"
#include "sim/summary/labels.h"
#include "sim/summary/slice.h"
#include "sim/util/output.h"
#include "sim/util/tex.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const double PAPER_WIDTH = 3.5, PAPER_HEIGHT = 2.6, LARGEST_SIZE = 30;

typedef struct {
    const char *name;
    const char *script;
    size_t axis_count; /* of keys */
    unsigned panels;   /* that it can have */
    bool (*draw)(figure_plan *plan, chart *page, failure *why);
    void (*print_table)(const summary *report, FILE *stream);
} figure_kind;

enum { CURVES, HEATMAP, DISTRIBUTION, RECEIVERS };

static const figure_kind KINDS[] = {
    [CURVES] = {"curves", "curves.gp", 1, PANEL_VALUE | PANEL_GAIN | PANEL_GAP | PANEL_UNMET,
                draw_curves, csv_print},
    [HEATMAP] = {"heatmap", "heatmap.gp", 2, PANEL_VALUE | PANEL_GAIN, draw_heatmap, csv_print},
    [DISTRIBUTION] = {"distribution", "distribution.gp", 0, PANEL_VALUE, draw_distributions,
                      csv_print_distributions},
    [RECEIVERS] = {"receivers", "curves.gp", 0, PANEL_VALUE, draw_receivers, csv_print_receivers},
};

static const figure_kind *choose_kind(const summary *report, const figure_request *request)
{
    for (size_t i = 0; request->kind && i < COUNT_OF(KINDS); i++)
        if (strcasecmp(request->kind, KINDS[i].name) == 0)
            return &KINDS[i];
    if (request->kind)
        return NULL;
    const bool has_x_axis =
        report->point_count > 1 || request->x || request->curves || request->panels;
    const bool is_distribution = report->stored ? !has_x_axis : report->has_only_distributions;
    return &KINDS[request->y ? HEATMAP : is_distribution ? DISTRIBUTION : CURVES];
}

/* Cases with a demand and cases without compete in different metrics, and a figure has one. */
static const metric *keep_one_metric(summary *report)
{
    const metric *measure = report->points[0].measure;
    size_t count = 0;
    for (size_t i = 0; i < report->point_count; i++)
        if (report->points[i].measure == measure)
            report->points[count++] = report->points[i];
    if (count < report->point_count)
        fprintf(stderr,
                "note: drawing only the cases %s a demand; --where case=NAME chooses others, and "
                "--metric one for all\n",
                measure == LEAST_POWER ? "with" : "without");
    report->point_count = count;
    return measure;
}

static bool check_options(const summary *report, const figure_kind *kind,
                          const figure_request *request, failure *why)
{
    const bool is_heatmap = kind == &KINDS[HEATMAP];
    if (!kind)
        return fail_input(why, "--kind %s: choose curves, heatmap, distribution or receivers",
                          request->kind);
    if (request->y && !is_heatmap)
        return fail_input(why, "--y is for --kind heatmap");
    if (request->curves && is_heatmap)
        return fail_input(why, "--curves is not for a heat map");
    if (request->x && kind->axis_count == 0)
        return fail_input(why, "--kind %s has no --x; --where picks its grid points", kind->name);
    if (request->scheme && !is_heatmap && !request->curves)
        return fail_input(why, "--scheme is for --kind heatmap and for --curves KEY; to choose "
                               "among the curves, use --schemes");
    if (report->stored)
        return true;
    if (kind == &KINDS[RECEIVERS] ||
        report->has_only_distributions != (kind == &KINDS[DISTRIBUTION]))
        return fail_input(why, "%s does not hold what --kind %s needs; name the result",
                          report->path, kind->name);
    return !request->data_path || fail_input(why, "--data needs a result, not its table");
}

static bool read_panels(figure_plan *plan, const figure_kind *kind, failure *why)
{
    static const char *const NAMES[] = {"value", "gain", "gap", "unmet"}; /* as panel_kind */
    const char *const text = plan->request->panels;
    for (const char *rest = text; rest;) {
        rest += strspn(rest, " ");
        const size_t length = strcspn(rest, ", ");
        size_t i = 0;
        while (i < COUNT_OF(NAMES) &&
               (strlen(NAMES[i]) != length || strncasecmp(rest, NAMES[i], length) != 0))
            i++;
        if (i == COUNT_OF(NAMES))
            return fail_input(why, "--panels %s: choose from value, gain, gap, unmet", text);
        if (!(kind->panels & 1U << i))
            return fail_input(why, "--kind %s has no panel %s", kind->name, NAMES[i]);
        plan->panels |= 1U << i;
        rest += length + strspn(rest + length, " ");
        rest = *rest ? rest + (*rest == ',') : NULL;
    }
    if (plan->panels & PANEL_GAIN && !plan->report->baseline)
        return fail_input(why, "a gain needs multi-beam in run.schemes, or --baseline");
    return true;
}

static bool read_size(const figure_request *request, chart_box *size, failure *why)
{
    static const struct {
        const char *name;
        double inches;
    } UNITS[] = {{"in", 1}, {"cm", 1 / 2.54}, {"mm", 1 / 25.4}, {"pt", 1 / 72.27}};
    if (request->for_paper)
        *size = (chart_box){.width = PAPER_WIDTH, .height = PAPER_HEIGHT};
    if (!request->size)
        return true;
    char *end = NULL;
    const double width = strtod(request->size, &end);
    end += strspn(end, " ");
    const double height = *end == 'x' || *end == 'X' ? strtod(end + 1, &end) : NAN;
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (strcasecmp(end + strspn(end, " "), UNITS[i].name) == 0 && width > 0 && height > 0) {
            *size =
                (chart_box){.width = width * UNITS[i].inches, .height = height * UNITS[i].inches};
            return fmax(size->width, size->height) <= LARGEST_SIZE ||
                   fail_input(why, "--size %s: a side may have %g in", request->size, LARGEST_SIZE);
        }
    return fail_input(why, "--size %s: write WIDTHxHEIGHT and in, cm, mm or pt, such as 7x2.6in",
                      request->size);
}

static bool check_room(const figure_plan *plan, failure *why)
{
    if (!plan->request->for_paper || plan->request->size || plan->cell_count == 1)
        return true;
    size_t key = 0;
    while (!plan->gives_cells[key])
        key++;
    const char *name = plan->report->keys[key].column;
    return fail_input(why,
                      "--paper draws one panel, but %s has several values. Add --curves %s, or "
                      "--where %s=VALUE, or a --size for all %zu panels",
                      name, name, name, plan->cell_count);
}

static bool save_table(const summary *report, const figure_kind *kind, const char *path,
                       failure *why)
{
    text_buffer buffer;
    kind->print_table(report, text_buffer_open(&buffer));
    char *text = text_buffer_close(&buffer);
    const bool saved = output_prepare(path, why) && output_replace(path, text, buffer.size, why);
    free(text);
    return saved;
}

/* The y label is that of the top frames. */
static void use_own_labels(const figure_plan *plan, chart *page)
{
    const figure_request *request = plan->request;
    for (size_t i = 0; i < chart_frame_count(page); i++) {
        if (request->x_label)
            page->frames[i].x.label = users_label(plan->report, request->x_label);
        if (request->y_label && i % page->row_count == 0)
            page->frames[i].y.label = users_label(plan->report, request->y_label);
    }
    if (request->title)
        page->heading = users_label(plan->report, request->title);
}

static bool has_bars(const chart *page)
{
    for (size_t f = 0; f < chart_frame_count(page); f++)
        for (size_t i = 0; i < page->frames[f].layer_count; i++)
            if (page->frames[f].layers[i].kind == LAYER_BARS && page->frames[f].layers[i].count)
                return true;
    return false;
}

/* A figure of one scheme names it in the heading, or in the notes if that is taken. */
static void add_notes(const figure_plan *plan, chart *page)
{
    summary *report = plan->report;
    const char *const own_notes = page->notes;
    const char *setting = pool_text(&page->memory, "%s%s", note_setting(report),
                                    has_bars(page) ? ", 95% intervals" : "");
    if (plan->only_place != NO_INDEX && (page->heading || plan->request->for_paper))
        setting =
            pool_text(&page->memory, "%s: %s", scheme_label(report, plan->only_place), setting);
    else if (plan->only_place != NO_INDEX)
        page->heading = scheme_label(report, plan->only_place);
    page->notes = setting;
    chart_add_line(page, &page->notes, note_terms(report));
    chart_add_line(page, &page->notes, own_notes ? own_notes : "");
    for (size_t i = 0; i < plan->series_count; i++)
        if (i == 0 || plan->series[i].place != plan->series[i - 1].place)
            chart_add_line(page, &page->notes, note_substitutes(report, plan->series[i].place));
    chart_add_line(page, &page->warnings, note_failures(report));
    chart_add_line(page, &page->warnings, note_marks(report, &plan->marks));
}

/* Takes the notes off the page, as sentences. They are TeX if the user's own texts are. */
static const char *take_caption(const summary *report, chart *page)
{
    chart_add_line(page, &page->notes, page->warnings ? page->warnings : "");
    text_buffer buffer;
    FILE *stream = text_buffer_open(&buffer);
    char *rest = pool_text(&page->memory, "%s", page->notes);
    for (const char *line; (line = strsep(&rest, "\n"));) {
        if (report->labels_are_tex)
            tex_print(line, stream);
        else
            fputs(line, stream);
        fputs(*line && strchr(line, '\0')[-1] == '.' ? "\n" : ".\n", stream);
    }
    page->notes = page->warnings = NULL;
    return pool_keep(&page->memory, text_buffer_close(&buffer));
}

bool figure_prepare(prepared_figure *drawn, summary *report, const figure_request *request,
                    failure *why)
{
    *drawn = (prepared_figure){0};
    chart *page = &drawn->page;
    figure_plan plan = {.report = report, .request = request, .measure = MIN_DC_POWER};
    if (!request->kind || strcasecmp(request->kind, KINDS[RECEIVERS].name) != 0)
        plan.measure = keep_one_metric(report);
    const figure_kind *kind = choose_kind(report, request);
    chart_box size = {0};
    if (!check_options(report, kind, request, why) || !read_panels(&plan, kind, why) ||
        !read_size(request, &size, why) || !plan_keys(&plan, kind->axis_count, why) ||
        !check_room(&plan, why) || !kind->draw(&plan, page, why))
        return false;
    use_own_labels(&plan, page);
    add_notes(&plan, page);
    if (request->for_paper)
        drawn->caption = take_caption(report, page);
    page->script = kind->script;
    page->width = size.width;
    page->height = size.height;
    return chart_lay_out(page, why) &&
           (!request->data_path || save_table(report, kind, request->data_path, why));
}
