#include "sim/figure/chart.h"

#include "sim/figure/gnuplot.h"
#include "sim/util/output.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

chart chart_start(size_t cell_count, size_t row_count)
{
    chart page = {.script = "chart.gp", .cell_count = cell_count, .row_count = row_count};
    page.frames = pool_allocate(&page.memory, chart_frame_count(&page), sizeof *page.frames);
    for (size_t i = 0; i < chart_frame_count(&page); i++)
        page.frames[i].box.height = cell_count > 1 ? 1.5 : 2.1;
    return page;
}

void chart_free(chart *page)
{
    pool_free(&page->memory);
}

chart_layer *chart_add_layer(chart *page, chart_frame *frame, layer_kind kind, size_t style)
{
    POOL_APPEND(&page->memory, frame->layers, frame->layer_count,
                ((chart_layer){.kind = kind, .style = style}));
    return &frame->layers[frame->layer_count - 1];
}

void chart_add_point(chart *page, chart_layer *layer, chart_point point)
{
    POOL_APPEND(&page->memory, layer->points, layer->count, point);
}

void chart_add_tag(chart *page, chart_frame *frame, chart_tag tag)
{
    POOL_APPEND(&page->memory, frame->tags, frame->tag_count, tag);
}

void chart_add_tic(chart *page, chart_axis *axis, double at, const char *text)
{
    POOL_APPEND(&page->memory, axis->tics, axis->tic_count, ((chart_tic){at, text}));
}

void chart_add_entry(chart *page, const char *label, size_t style)
{
    POOL_APPEND(&page->memory, page->entries, page->entry_count,
                ((chart_entry){.label = label, .style = style}));
}

void chart_add_line(chart *page, const char **lines, const char *line)
{
    if (*line)
        *lines = *lines ? pool_text(&page->memory, "%s\n%s", *lines, line) : line;
}

size_t count_lines(const char *text)
{
    size_t count = text && *text;
    for (; text && *text; text++)
        count += *text == '\n';
    return count;
}

static bool is_tex(const char *path)
{
    const char *dot = strrchr(path, '.');
    return dot && strcasecmp(dot, ".tex") == 0;
}

bool chart_check_output(const char *path, failure *why)
{
    if (!is_tex(path) && !gnuplot_can_write(path))
        return fail_input(why, "%s: a figure's name must end in .pdf, .png, .svg, .eps or .tex",
                          path);
    return output_prepare(path, why);
}

static bool save_pgfplots(const chart *page, const char *path, failure *why)
{
    text_buffer buffer;
    chart_print_pgfplots(page, text_buffer_open(&buffer));
    char *text = text_buffer_close(&buffer);
    const bool saved = output_replace(path, text, buffer.size, why);
    free(text);
    return saved;
}

bool chart_save(const chart *page, const char *path, failure *why)
{
    if (!chart_check_output(path, why))
        return false;
    if (is_tex(path))
        return save_pgfplots(page, path, why);
    gnuplot *plot = gnuplot_create();
    chart_print_gnuplot(page, gnuplot_commands(plot));
    const bool drawn = gnuplot_draw(plot, page->script, path, why);
    gnuplot_destroy(plot);
    return drawn;
}
