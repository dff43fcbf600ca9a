/* A chart as one tikzpicture with its data inside, in the font of the document that reads it. */
#include "sim/figure/chart.h"
#include "sim/util/tex.h"

#include <stdlib.h>
#include <string.h>

/* The same looks as in plots/style.gp. */
/* clang-format off */
static const struct { const char *colour, *line, *marker; } STYLES[] = {
    [1] = {"707070", "dash pattern=on 1pt off 2pt", "mark=diamond"},
    {"009E73", "dash pattern=on 6pt off 2pt on 1pt off 2pt", "mark=triangle"},
    {"000000", "dash pattern=on 4pt off 3pt", "mark=square, mark size=1.6pt"},
    {"D55E00", "line width=1pt", "mark=o, mark size=2.4pt"},
    {"0072B2", "line width=1pt, dash pattern=on 4pt off 4pt", "mark=*, mark size=1pt"},
    {"CC79A7", "dash pattern=on 9pt off 3pt", "mark=triangle*, mark options={solid, rotate=180}"},
    {"E69F00", "dash pattern=on 2.5pt off 2.5pt", "mark=x"},
    {"56B4E9", "line width=1.1pt, dash pattern=on 6pt off 3pt", "mark=square*, mark size=1.3pt"},
    {"332288", "solid", "mark=diamond*"},
    {"882255", "dash pattern=on 6pt off 2pt on 1pt off 2pt on 1pt off 2pt", "mark=triangle*"},
    {"999933", "dash pattern=on 8pt off 2pt on 3pt off 2pt", "mark=asterisk"},
    {"7F4F1F", "dash pattern=on 1.5pt off 1.5pt", "mark=triangle, mark options={solid, rotate=180}"},
    [STYLE_BAND] = {"C9DCEC", "line width=5pt", "mark=none"},
    [STYLE_BOUND] = {"404040", "line width=0.5pt", "mark=+"},
    [STYLE_LIGHT_INK] = {"FFFFFF", "solid", "mark=none"},
    [STYLE_DARK_INK] = {"000000", "solid", "mark=none"},
};
/* clang-format on */

static const char COLOUR_MAP[] = "colormap={wptsim}{rgb255=(255,247,208) rgb255=(165,217,176) "
                                 "rgb255=(63,167,189) rgb255=(37,90,165) rgb255=(20,30,85)}";

static void print_lines(const char *text, FILE *stream)
{
    fputc('{', stream);
    while (*text) {
        const size_t length = strcspn(text, "\n");
        char *line = format_text("%.*s", (int)length, text);
        tex_print(line, stream);
        free(line);
        text += length + (text[length] != '\0');
        fputs(*text ? "\\\\{}" : "", stream);
    }
    fputc('}', stream);
}

static bool uses_style(const chart *page, size_t style)
{
    bool used = false;
    for (size_t i = 0; i < page->entry_count; i++)
        used |= page->entries[i].style == style;
    for (size_t f = 0; f < chart_frame_count(page); f++) {
        const chart_frame *frame = &page->frames[f];
        for (size_t i = 0; i < frame->layer_count; i++)
            used |= frame->layers[i].style == style;
        for (size_t i = 0; i < frame->tag_count; i++)
            used |= frame->tags[i].style == style;
    }
    return used;
}

static void print_styles(const chart *page, FILE *stream)
{
    for (size_t style = 1; style < COUNT_OF(STYLES); style++)
        if (uses_style(page, style))
            fprintf(stream,
                    "\\definecolor{wpt%zu}{HTML}{%s}\n"
                    "\\pgfplotsset{wpt%zu/.style={color=wpt%zu, line width=0.8pt, mark size=2pt,\n"
                    "  mark options={solid, line width=0.55pt}, %s, %s}}\n",
                    style, STYLES[style].colour, style, style, STYLES[style].line,
                    STYLES[style].marker);
    fputs(
        "\\pgfplotsset{compat=1.14, every axis/.append style={scale only axis, anchor=north west,\n"
        "  clip mode=individual, enlargelimits=false, scaled ticks=false, tick align=outside, tick "
        "pos=left,\n"
        "  major tick length=2.5pt, tick style={black}, grid style={black!12},\n"
        "  tick label style={align=center, inner sep=2pt}, label style={align=center, inner "
        "sep=2pt},\n"
        "  title style={align=center, inner sep=0pt, yshift=-4pt}}}\n",
        stream);
}

static void print_axis(const char *name, const chart_axis *axis, FILE *stream)
{
    fprintf(stream, "  %stick=%s", name, axis->tic_count ? "{" : "\\empty");
    for (size_t i = 0; i < axis->tic_count; i++)
        fprintf(stream, "%.8g%s", axis->tics[i].at, i + 1 < axis->tic_count ? "," : "}");
    fprintf(stream, ",\n  %sticklabels={", name);
    for (size_t i = 0; i < axis->tic_count; i++) {
        print_lines(axis->tics[i].text, stream);
        fputc(',', stream); /* also after the last, or a single one would lose its braces */
    }
    fputs("},\n", stream);
    if (axis->label) {
        fprintf(stream, "  %slabel=", name);
        print_lines(axis->label, stream);
        fputs(",\n", stream);
    }
}

static void print_band(const chart_layer *layer, FILE *stream)
{
    fprintf(stream, "\\addplot[fill=wpt%zu, draw=none, forget plot] coordinates {\n", layer->style);
    for (size_t i = 0; i < layer->count; i++)
        fprintf(stream, "  (%.8g, %.8g)\n", layer->points[i].x, layer->points[i].low);
    for (size_t i = layer->count; i-- > 0;)
        fprintf(stream, "  (%.8g, %.8g)\n", layer->points[i].x, layer->points[i].high);
}

static void print_cells(const chart_layer *layer, FILE *stream)
{
    static const double CORNERS[][2] = {{-0.5, -0.5}, {0.5, -0.5}, {0.5, 0.5}, {-0.5, 0.5}};
    fputs(
        "\\addplot[patch, patch type=rectangle, shader=flat, point meta=explicit] coordinates {\n",
        stream);
    for (const chart_point *at = layer->points; at < layer->points + layer->count; at++)
        for (size_t c = 0; c < COUNT_OF(CORNERS); c++)
            fprintf(stream, "  (%g, %g) [%.6g]%s", at->x + CORNERS[c][0], at->y + CORNERS[c][1],
                    at->low, c + 1 < COUNT_OF(CORNERS) ? "" : "\n");
}

static void print_curve(const chart_layer *layer, FILE *stream)
{
    static const char *const OPTIONS[] = {
        [LAYER_LINE] = "no markers",
        [LAYER_MARKERS] = "only marks",
        [LAYER_BARS] =
            "only marks, error bars/.cd, y dir=both, y explicit,\n"
            "  error bar style={solid, line width=0.55pt},\n"
            "  error mark options={rotate=90, mark size=1.5pt, solid, line width=0.55pt}"};
    fprintf(stream, "\\addplot[wpt%zu, forget plot, %s] coordinates {\n", layer->style,
            OPTIONS[layer->kind]);
    for (const chart_point *at = layer->points; at < layer->points + layer->count; at++) {
        fprintf(stream, "  (%.8g, %.8g)", at->x, at->y);
        if (layer->kind == LAYER_BARS)
            fprintf(stream, " += (0, %.8g) -= (0, %.8g)", at->high - at->y, at->y - at->low);
        fputc('\n', stream);
    }
}

static void print_contents(const chart_frame *frame, FILE *stream)
{
    for (const chart_layer *layer = frame->layers; layer < frame->layers + frame->layer_count;
         layer++) {
        if (layer->count == 0)
            continue;
        if (layer->kind == LAYER_BAND)
            print_band(layer, stream);
        else if (layer->kind == LAYER_CELLS)
            print_cells(layer, stream);
        else
            print_curve(layer, stream);
        fputs("};\n", stream);
    }
    for (const chart_tag *tag = frame->tags; tag < frame->tags + frame->tag_count; tag++) {
        fprintf(stream, "\\node[text=wpt%zu, %s] at (%.8g, %.8g) ", tag->style,
                tag->is_raised ? "shift={(5pt, 2pt)}" : "font=\\fontsize{7}{8}\\selectfont", tag->x,
                tag->y);
        print_lines(tag->text, stream);
        fputs(";\n", stream);
    }
}

/* The first frame carries the legend and the colour bar of the whole page. */
static void print_page_options(const chart *page, FILE *stream)
{
    const chart_box *first = &page->frames[0].box, *bar = &page->colour_bar;
    if (page->legend_rows > 1)
        fprintf(stream, "  legend columns=%zu, transpose legend,\n", page->legend_rows);
    else if (page->legend_rows == 1)
        fputs("  legend columns=-1,\n", stream);
    if (page->legend_rows > 0)
        fprintf(stream,
                "  legend cell align=left,\n"
                "  legend style={at={(%.4f, %.4f)}, anchor=north, draw=none, fill=none, inner "
                "sep=0pt,\n    nodes={inner ysep=0.5pt, inner xsep=3pt}},\n",
                (page->width / 2 - first->left) / first->width,
                1 + (first->top - page->legend_top) / first->height);
    if (!page->colours.label)
        return;
    fprintf(stream,
            "  colorbar, colorbar style={at={(%.4fin, %.4fin)}, width=%.4fin, tick pos=right,\n"
            "  title={},\n",
            bar->left, -bar->top, bar->width);
    print_axis("y", &page->colours, stream);
    fputs("  },\n", stream);
}

static void print_frame(const chart *page, const chart_frame *frame, FILE *stream)
{
    const chart_box *box = &frame->box;
    fprintf(stream,
            "\\begin{axis}[at={(%.4fin, %.4fin)}, width=%.4fin, height=%.4fin,\n"
            "  xmin=%.8g, xmax=%.8g, ymin=%.8g, ymax=%.8g,\n",
            box->left, -box->top, box->width, box->height, frame->x.low, frame->x.high,
            frame->y.low, frame->y.high);
    print_axis("x", &frame->x, stream);
    print_axis("y", &frame->y, stream);
    if (frame->title) {
        fputs("  title=", stream);
        print_lines(frame->title, stream);
        fputs(",\n", stream);
    }
    if (page->colours.label)
        fprintf(stream, "  point meta min=%.8g, point meta max=%.8g,\n  %s,\n", page->colours.low,
                page->colours.high, COLOUR_MAP);
    if (frame == page->frames)
        print_page_options(page, stream);
    fputs(page->colours.label ? "]\n" : "  grid=major]\n", stream);
    print_contents(frame, stream);
    for (size_t i = 0; frame == page->frames && i < page->entry_count; i++) {
        fprintf(stream, "\\addlegendimage{wpt%zu}\\addlegendentry", page->entries[i].style);
        print_lines(page->entries[i].label, stream);
        fputc('\n', stream);
    }
    fputs("\\end{axis}\n", stream);
}

static void print_block(const chart *page, const char *text, const char *look, double top,
                        FILE *stream)
{
    if (!text || !*text)
        return;
    fprintf(stream, "\\node[anchor=north, align=center, inner sep=1pt, %s] at (%.4fin, %.4fin)\n  ",
            look, page->width / 2, -top);
    print_lines(text, stream);
    fputs(";\n", stream);
}

/* A column that is called 3.5 in wide has 21 pc, a point less. The picture claims that much less
 * than its page, where there is only margin. */
void chart_print_pgfplots(const chart *page, FILE *stream)
{
    fputs("% Needs \\usepackage{pgfplots}.\n"
          "\\begin{tikzpicture}[font=\\fontsize{8}{9.5}\\selectfont]\n",
          stream);
    fprintf(stream, "\\useasboundingbox (0, 0) rectangle (%.4fin, %.4fin);\n", page->width * 0.995,
            -page->height);
    print_styles(page, stream);
    print_block(page, page->heading, "font=\\fontsize{9}{10.5}\\selectfont", 0.04, stream);
    for (size_t i = 0; i < chart_frame_count(page); i++)
        print_frame(page, &page->frames[i], stream);
    print_block(page, page->notes, "font=\\fontsize{7}{8.5}\\selectfont, black!75", page->notes_top,
                stream);
    print_block(page, page->warnings, "font=\\fontsize{7}{8.5}\\selectfont, red!70!black",
                page->notes_top + NOTE_LINE * (double)count_lines(page->notes), stream);
    fputs("\\end{tikzpicture}%\n", stream);
}
