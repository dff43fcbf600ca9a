/* A chart as variables for gnuplot. plots/chart.gp says what each holds. */
#include "sim/figure/chart.h"
#include "sim/figure/gnuplot.h"
#include "sim/util/tex.h"
#include "sim/util/text_buffer.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

/* A datablock of numbers and plain words, with an array of one text for each of its rows. */
typedef struct {
    const char *name;
    size_t count;
    text_buffer rows, texts;
} listing;

static void listing_open(listing *list, const char *name)
{
    *list = (listing){.name = name};
    text_buffer_open(&list->rows);
    text_buffer_open(&list->texts);
}

PRINTF_LIKE(3, 4) static void listing_add(listing *list, const char *text, const char *row, ...)
{
    va_list numbers;
    va_start(numbers, row);
    vfprintf(list->rows.stream, row, numbers);
    va_end(numbers);
    fputc('\n', list->rows.stream);
    list->count++;
    if (!text)
        return;
    char *name = format_text("%s[%zu]", list->name, list->count), *plain = tex_unmarked(text);
    gnuplot_print_text(list->texts.stream, name, plain);
    free(plain);
    free(name);
}

static void listing_close(listing *list, FILE *stream)
{
    char *rows = text_buffer_close(&list->rows), *texts = text_buffer_close(&list->texts);
    fprintf(stream, "$%s << END\n%sEND\n", list->name, rows);
    if (*texts)
        fprintf(stream, "array %s[%zu]\n%s", list->name, list->count, texts);
    free(rows);
    free(texts);
}

typedef struct {
    const chart *page;
    listing texts, keys, frames, tics, layers;
} printer;

static double across(const printer *out, double left)
{
    return left / out->page->width;
}

static double up(const printer *out, double top)
{
    return 1 - top / out->page->height;
}

static void add_text(printer *out, const char *text, const char *role, double left, double top,
                     size_t style)
{
    listing_add(&out->texts, text, "%s %.6f %.6f %zu", role, across(out, left), up(out, top),
                style);
}

/* Each line is placed by itself, since versions of gnuplot differ on texts of several. The lines
 * start at the corner, and move on by the step. */
static void add_lines(printer *out, const char *text, const char *role, chart_box start)
{
    for (double line = 0.5; text && *text; line++) {
        const size_t length = strcspn(text, "\n");
        char *one = format_text("%.*s", (int)length, text);
        add_text(out, one, role, start.left + line * start.width, start.top + line * start.height,
                 0);
        free(one);
        text += length + (text[length] != '\0');
    }
}

static void add_centred(printer *out, const char *text, const char *role, double middle, double top,
                        double line)
{
    add_lines(out, text, role, (chart_box){middle, top, 0, line});
}

static void add_upright(printer *out, const char *text, double left, const chart_box *beside)
{
    add_lines(out, text, "upright",
              (chart_box){left, beside->top + beside->height / 2, TEXT_LINE, 0});
}

/* gnuplot takes a tic's text for a format, in which a percent sign must be doubled. */
static void add_tics(printer *out, size_t frame, const char *name, const chart_axis *axis)
{
    for (const chart_tic *tic = axis->tics; tic < axis->tics + axis->tic_count; tic++) {
        char *format = allocate(2 * strlen(tic->text) + 1, 1), *end = format;
        for (const char *at = tic->text; *at; at++)
            end = mempcpy(end, *at == '%' ? "%%" : at, *at == '%' ? 2 : 1);
        listing_add(&out->tics, format, "%zu %s %.15g", frame, name, tic->at);
        free(format);
    }
}

static void add_tags(printer *out, const chart_frame *frame)
{
    const chart_box *box = &frame->box;
    for (const chart_tag *tag = frame->tags; tag < frame->tags + frame->tag_count; tag++) {
        const double x = (tag->x - frame->x.low) / (frame->x.high - frame->x.low);
        const double y = (frame->y.high - tag->y) / (frame->y.high - frame->y.low);
        add_text(out, tag->text, tag->is_raised ? "mark" : "tag",
                 box->left + x * box->width + 0.07 * tag->is_raised,
                 box->top + y * box->height - 0.04 * tag->is_raised, tag->style);
    }
}

static void add_layer(printer *out, size_t frame, const chart_layer *layer, FILE *stream)
{
    static const char *const KINDS[] = {[LAYER_BAND] = "band",
                                        [LAYER_LINE] = "line",
                                        [LAYER_MARKERS] = "markers",
                                        [LAYER_BARS] = "bars",
                                        [LAYER_CELLS] = "cells"};
    listing_add(&out->layers, NULL, "%zu %s %zu", frame, KINDS[layer->kind], layer->style);
    fprintf(stream, "$POINTS%zu << END\n", out->layers.count);
    for (const chart_point *at = layer->points; at < layer->points + layer->count; at++)
        fprintf(stream, "%.15g,%.15g,%.15g,%.15g\n", at->x, at->y, at->low, at->high);
    fputs("END\n", stream);
}

static void add_box(printer *out, listing *list, const chart_box *box, const chart_axis *x,
                    const chart_axis *y)
{
    listing_add(list, NULL, "%.6f %.6f %.6f %.6f %.15g %.15g %.15g %.15g", across(out, box->left),
                across(out, box->left + box->width), up(out, box->top + box->height),
                up(out, box->top), x->low, x->high, y->low, y->high);
}

static void add_frame(printer *out, const chart_frame *frame, FILE *stream)
{
    const chart_box *box = &frame->box;
    const double middle = box->left + box->width / 2;
    add_box(out, &out->frames, box, &frame->x, &frame->y);
    add_tics(out, out->frames.count, "x", &frame->x);
    add_tics(out, out->frames.count, "y", &frame->y);
    add_centred(out, frame->title, "label", middle,
                box->top - 0.03 - TEXT_LINE * (double)count_lines(frame->title), TEXT_LINE);
    add_centred(out, frame->x.label, "label", middle,
                box->top + box->height + out->page->x_label_drop, TEXT_LINE);
    add_upright(out, frame->y.label, out->page->y_label_left, box);
    add_tags(out, frame);
    for (size_t i = 0; i < frame->layer_count; i++)
        if (frame->layers[i].count)
            add_layer(out, out->frames.count, &frame->layers[i], stream);
}

static void add_colour_bar(printer *out, FILE *stream)
{
    const chart *page = out->page;
    const chart_axis *colours = &page->colours;
    listing bar;
    listing_open(&bar, "COLOURS");
    if (colours->label) {
        add_box(out, &bar, &page->colour_bar, colours, colours);
        add_tics(out, 1, "cb", colours);
        add_upright(out, colours->label,
                    page->width - 0.02 - TEXT_LINE * (double)count_lines(colours->label),
                    &page->colour_bar);
    }
    listing_close(&bar, stream);
}

static void add_page(printer *out)
{
    const chart *page = out->page;
    const double middle = page->width / 2;
    add_centred(out, page->heading, "heading", middle, 0.04, HEADING_LINE);
    for (const chart_entry *entry = page->entries; entry < page->entries + page->entry_count;
         entry++) {
        listing_add(&out->keys, NULL, "%.6f %.6f %.6f %zu", across(out, entry->left),
                    across(out, entry->left + LEGEND_SAMPLE), up(out, entry->middle), entry->style);
        add_text(out, entry->label, "legend", entry->left + LEGEND_SAMPLE + 0.04, entry->middle, 0);
    }
    add_centred(out, page->notes, "note", middle, page->notes_top, NOTE_LINE);
    add_centred(out, page->warnings, "warning", middle,
                page->notes_top + NOTE_LINE * (double)count_lines(page->notes), NOTE_LINE);
}

void chart_print_gnuplot(const chart *page, FILE *stream)
{
    printer out = {.page = page};
    listing *const lists[] = {&out.texts, &out.keys, &out.frames, &out.tics, &out.layers};
    static const char *const NAMES[] = {"TEXTS", "KEYS", "FRAMES", "TICS", "LAYERS"};
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        listing_open(lists[i], NAMES[i]);
    add_page(&out);
    for (size_t i = 0; i < chart_frame_count(page); i++)
        add_frame(&out, &page->frames[i], stream);
    add_colour_bar(&out, stream);
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        listing_close(lists[i], stream);
    fprintf(stream, "page_width = %.6f; page_height = %.6f\n", page->width, page->height);
}
