/* A chart is a figure with nothing left to compute: frames with their axes, and points in the axes'
 * own coordinates. plots/chart.gp draws it, or it is written for pgfplots.
 *
 *     chart page = chart_start(1, 1);
 *     chart_frame *frame = chart_frame_at(&page, 0, 0);
 *     frame->x = (chart_axis){"Iteration", 0, 9, TICS_WHOLE};
 *     frame->y = (chart_axis){"Minimum DC power (mW)", 0, 2};
 *     chart_add_point(&page, chart_add_layer(&page, frame, LAYER_LINE, 4), (chart_point){0, 1});
 *     chart_add_entry(&page, "Time-division", 4);
 *     bool saved = chart_lay_out(&page, why) && chart_save(&page, "figure.pdf", why);
 *     chart_free(&page);
 *
 * Lengths are inches. A text must outlive the chart, and NULL is no text. */
#ifndef SIM_FIGURE_CHART_H
#define SIM_FIGURE_CHART_H

#include "sim/util/pool.h"

#include <stdio.h>

/* Styles 1 to CURVE_STYLES differ in colour, dashes and marker. Built-in scheme n has style n + 1.
 */
enum { CURVE_STYLES = 12, STYLE_BAND, STYLE_BOUND, STYLE_LIGHT_INK, STYLE_DARK_INK };

typedef enum {
    TICS_ROUND,
    TICS_WHOLE,
    TICS_DECADES, /* the coordinate is in dB, and the tics are powers of ten */
    TICS_FACTORS, /* the same with "×2" */
    TICS_LISTED,  /* those of the axis's own that have room */
    TICS_NAMED    /* all of the axis's own */
} tic_rule;

typedef struct {
    double at;
    const char *text;
} chart_tic;

typedef struct {
    const char *label;
    double low, high;
    tic_rule rule;
    size_t tic_count;
    chart_tic *tics;
} chart_axis;

typedef enum {
    LAYER_BAND,    /* from low to high */
    LAYER_LINE,    /* through y */
    LAYER_MARKERS, /* at y */
    LAYER_BARS,    /* markers with a bar from low to high */
    LAYER_CELLS    /* a unit square around (x, y), with the colour of low */
} layer_kind;

typedef struct {
    double x, y, low, high;
} chart_point;

typedef struct {
    layer_kind kind;
    size_t style;
    size_t count;
    chart_point *points;
} chart_layer;

/* A small text at a point of a frame. */
typedef struct {
    double x, y;
    const char *text;
    size_t style;   /* gives its colour */
    bool is_raised; /* like a footnote's mark, beside a marker */
} chart_tag;

typedef struct {
    double left, top, width, height; /* from the page's top left corner */
} chart_box;

typedef struct {
    const char *title;
    chart_axis x, y;
    chart_box box; /* the height that it would like, until it is laid out */
    size_t layer_count;
    chart_layer *layers;
    size_t tag_count;
    chart_tag *tags;
} chart_frame;

typedef struct {
    const char *label;
    size_t style;
    double left, middle; /* once laid out */
} chart_entry;

typedef struct {
    pool memory;
    const char *script;   /* in plots/ */
    double width, height; /* 0 leaves them to the layout */
    const char *heading;
    const char *notes, *warnings; /* under the frames */
    size_t entry_count;
    chart_entry *entries; /* of the legend */
    size_t cell_count;    /* in a grid */
    size_t row_count;     /* frames in each cell, one above the other, on one x axis */
    chart_frame *frames;
    chart_axis colours; /* of LAYER_CELLS; it has no label if there are none */

    /* chart_lay_out sets these, breaks texts into lines, and gives each axis its tics. */
    size_t legend_rows;
    double legend_top, notes_top;
    double x_label_drop; /* from a frame to the top of its label */
    double y_label_left;
    chart_box colour_bar;
} chart;

/* The sizes of text, and the room of a line of each. */
static const double TEXT_LINE = 0.135, NOTE_LINE = 0.12, HEADING_LINE = 0.15, LEGEND_LINE = 0.14;
static const double LEGEND_SAMPLE = 0.33;

chart chart_start(size_t cell_count, size_t row_count);
void chart_free(chart *page);

static inline size_t chart_frame_count(const chart *page)
{
    return page->cell_count * page->row_count;
}

static inline chart_frame *chart_frame_at(const chart *page, size_t cell, size_t row)
{
    return &page->frames[cell * page->row_count + row];
}

/* A layer lies above the earlier ones. The pointer holds until the frame gets another. */
chart_layer *chart_add_layer(chart *page, chart_frame *frame, layer_kind kind, size_t style);
void chart_add_point(chart *page, chart_layer *layer, chart_point point);
void chart_add_tag(chart *page, chart_frame *frame, chart_tag tag);
void chart_add_tic(chart *page, chart_axis *axis, double at, const char *text);
void chart_add_entry(chart *page, const char *label, size_t style);

/* Adds a line to the notes or the warnings, unless it is "". */
void chart_add_line(chart *page, const char **lines, const char *line);

size_t count_lines(const char *text);

/* Fails if the page is too small for what is on it. */
bool chart_lay_out(chart *page, failure *why);

/* Refuses a path that does not end in .pdf, .png, .svg, .eps or .tex, or whose folder cannot be
 * made. Call it before any long work. */
bool chart_check_output(const char *path, failure *why);
bool chart_save(const chart *page, const char *path, failure *why);

/* The variables that plots/chart.gp draws, and one tikzpicture. */
void chart_print_gnuplot(const chart *page, FILE *stream);
void chart_print_pgfplots(const chart *page, FILE *stream);

#endif
