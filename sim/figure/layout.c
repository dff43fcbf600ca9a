/* Lays a chart out: a heading, the legend, a grid of cells, and the notes, from top to bottom. */
#include "sim/figure/chart.h"
#include "sim/figure/lettering.h"
#include "sim/figure/tics.h"

#include <math.h>

static const double EDGE = 0.04, ROW_GAP = 0.12, RIGHT_OF_FRAME = 0.1, TIC_GAP = 0.09;
static const double COLOUR_BAR = 0.11, BESIDE_COLOUR_BAR = 0.7, SMALLEST_FRAME = 0.35;

static size_t count_columns(size_t cells)
{
    return cells <= 3 ? cells : cells == 4 ? 2 : cells <= 6 || cells == 9 ? 3 : 4;
}

/* Fills columns of this many entries from the left, and returns the width of them all. */
static double fill_legend(chart *page, size_t rows, double left)
{
    double width = 0, widest = 0;
    for (size_t i = 0; i < page->entry_count; i++) {
        chart_entry *entry = &page->entries[i];
        entry->left = left + width;
        entry->middle = page->legend_top + ((double)(i % rows) + 0.5) * LEGEND_LINE;
        widest = fmax(widest, LEGEND_SAMPLE + 0.04 + text_width(entry->label));
        if ((i + 1) % rows == 0 || i + 1 == page->entry_count) {
            width += widest + (i + 1 < page->entry_count ? 0.1 : 0);
            widest = 0;
        }
    }
    return width;
}

/* It has the fewest rows with which it fits. Returns where it ends. */
static double lay_out_legend(chart *page)
{
    const double room = page->width - 2 * EDGE;
    const size_t heading_lines = count_lines(page->heading);
    page->legend_top = EDGE + (heading_lines ? 0.05 + HEADING_LINE * (double)heading_lines : 0);
    if (page->entry_count == 0)
        return page->legend_top;
    for (chart_entry *entry = page->entries; entry < page->entries + page->entry_count; entry++)
        entry->label = text_shortened(&page->memory, entry->label, room - LEGEND_SAMPLE - 0.04);
    size_t rows = 1;
    while (rows < page->entry_count && fill_legend(page, rows, 0) > room)
        rows++;
    fill_legend(page, rows, (page->width - fill_legend(page, rows, 0)) / 2);
    page->legend_rows = rows;
    return page->legend_top + (double)rows * LEGEND_LINE + 0.06;
}

static double widest_tic(const chart_axis *axis)
{
    double widest = 0;
    for (size_t i = 0; i < axis->tic_count; i++)
        widest = fmax(widest, text_width(axis->tics[i].text));
    return widest;
}

/* The room above and below the frames of a cell. Its x axis gets the tics of a frame this wide. */
static void measure_cell(chart *page, double width, double *above, double *below)
{
    size_t title_lines = 0, tic_lines = 1, label_lines = 0;
    for (size_t cell = 0; cell < page->cell_count; cell++) {
        const chart_frame *first = chart_frame_at(page, cell, 0);
        chart_axis x = chart_frame_at(page, cell, page->row_count - 1)->x;
        const size_t titled = count_lines(text_wrapped(&page->memory, first->title, width + 0.2));
        const size_t labelled = count_lines(text_wrapped(&page->memory, x.label, width + 0.2));
        title_lines = titled > title_lines ? titled : title_lines;
        label_lines = labelled > label_lines ? labelled : label_lines;
        tics_place(page, &x, width, true);
        for (size_t i = 0; i < x.tic_count; i++)
            if (count_lines(x.tics[i].text) > tic_lines)
                tic_lines = count_lines(x.tics[i].text);
    }
    page->x_label_drop = 0.06 + TEXT_LINE * (double)tic_lines;
    *above = title_lines ? 0.05 + TEXT_LINE * (double)title_lines : 0.02;
    *below = page->x_label_drop + TEXT_LINE * (double)label_lines + 0.05;
}

static bool place_vertically(chart *page, size_t columns, double top, double frame_width,
                             failure *why)
{
    double above = 0, below = 0, wanted = 0;
    measure_cell(page, frame_width, &above, &below);
    for (size_t row = 0; row < page->row_count; row++)
        wanted += page->frames[row].box.height;
    const size_t lines = count_lines(page->notes) + count_lines(page->warnings);
    const double notes = lines ? NOTE_LINE * (double)lines + EDGE : 0;
    const double around = above + below + ROW_GAP * (double)(page->row_count - 1);
    const double cell_rows = ceil((double)page->cell_count / (double)columns);
    if (page->height == 0)
        page->height = top + cell_rows * (wanted + around) + notes;
    page->notes_top = page->height - notes;
    const double pitch = (page->notes_top - top) / cell_rows, stretch = (pitch - around) / wanted;
    for (size_t cell = 0; cell < page->cell_count; cell++) {
        double level = top + floor((double)cell / (double)columns) * pitch + above;
        for (size_t row = 0; row < page->row_count; row++) {
            chart_box *box = &chart_frame_at(page, cell, row)->box;
            box->top = level;
            box->height *= stretch;
            level += box->height + ROW_GAP;
            if (box->height < SMALLEST_FRAME)
                return fail_input(why,
                                  "a figure %.3g in high has no room for its panels; raise "
                                  "--size, or draw fewer",
                                  page->height);
        }
    }
    return true;
}

/* Finishes the y axes. Only the first column has their labels. */
static void measure_left(chart *page, size_t columns, double *for_label, double *for_tics)
{
    *for_label = *for_tics = 0;
    for (size_t i = 0; i < chart_frame_count(page); i++) {
        chart_frame *frame = &page->frames[i];
        const char *label = i / page->row_count % columns == 0 ? frame->y.label : NULL;
        frame->y.label = text_wrapped(&page->memory, label, frame->box.height + ROW_GAP);
        tics_place(page, &frame->y, frame->box.height, false);
        *for_label = fmax(*for_label, TEXT_LINE * (double)count_lines(frame->y.label));
        *for_tics = fmax(*for_tics, widest_tic(&frame->y) + TIC_GAP);
    }
}

/* Only the lowest frame of a cell names its x axis. */
static void finish_frame(chart *page, chart_frame *frame, bool is_lowest)
{
    const double room = frame->box.width + 0.2;
    frame->title = text_wrapped(&page->memory, frame->title, room);
    frame->x.label = text_wrapped(&page->memory, is_lowest ? frame->x.label : NULL, room);
    tics_place(page, &frame->x, frame->box.width, true);
    for (size_t i = 0; !is_lowest && i < frame->x.tic_count; i++)
        frame->x.tics[i].text = "";
}

static void place_horizontally(chart *page, size_t columns, double left, double for_tics,
                               double pitch)
{
    for (size_t i = 0; i < chart_frame_count(page); i++) {
        chart_frame *frame = &page->frames[i];
        frame->box.left = left + (double)(i / page->row_count % columns) * pitch + for_tics;
        frame->box.width = pitch - for_tics - RIGHT_OF_FRAME;
        finish_frame(page, frame, (i + 1) % page->row_count == 0);
    }
}

static void place_colour_bar(chart *page, double left)
{
    const chart_box *first = &page->frames[0].box;
    page->colour_bar = (chart_box){left, first->top, COLOUR_BAR, first->height};
    page->colours.label = text_wrapped(&page->memory, page->colours.label, first->height + 0.4);
    tics_place(page, &page->colours, first->height, false);
}

bool chart_lay_out(chart *page, failure *why)
{
    const size_t columns = count_columns(page->cell_count);
    const double side = page->colours.label ? BESIDE_COLOUR_BAR : 0;
    if (page->width == 0)
        page->width = (double)columns * (columns == 1   ? 3.25
                                         : columns == 2 ? 3.0
                                                        : 2.35) +
                      0.25 + side;
    const double room = page->width - 2 * EDGE;
    page->heading = text_wrapped(&page->memory, page->heading, room * 8 / 9);
    page->notes = text_wrapped(&page->memory, page->notes, room * 8 / 7);
    page->warnings = text_wrapped(&page->memory, page->warnings, room * 8 / 7);

    /* Heights depend on how texts break, and widths on the tics that the heights allow. So the
     * heights are found first, for frames as narrow as they are likely to get. */
    const double narrow = (room - side - 2 * TEXT_LINE) / (double)columns - 0.45;
    if (narrow < SMALLEST_FRAME)
        return fail_input(why,
                          "a figure %.3g in wide has no room for its panels; raise --size, "
                          "or draw fewer",
                          page->width);
    if (!place_vertically(page, columns, lay_out_legend(page), narrow, why))
        return false;
    double for_label = 0, for_tics = 0;
    measure_left(page, columns, &for_label, &for_tics);
    page->y_label_left = EDGE / 2;
    const double left = EDGE + for_label, pitch = (page->width - side - left) / (double)columns;
    if (pitch - for_tics < SMALLEST_FRAME)
        return fail_input(why, "the labels leave no room for the panels; raise --size");
    place_horizontally(page, columns, left, for_tics, pitch);
    if (page->colours.label)
        place_colour_bar(page, page->width - side);
    return true;
}
