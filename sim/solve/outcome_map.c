/* The tables that plots/map.gp draws: the block's mean DC power over the receivers' plane. */
#include "sim/figure/gnuplot.h"
#include "sim/scene/review.h"
#include "sim/solve/probe.h"
#include "sim/summary/number.h"
#include "sim/util/memory.h"

#include <stdlib.h>

enum { MOST_PIXELS = 240, LEAST_PIXELS = 60 }; /* along the longer side */
static const double MOST_PRODUCTS = 2e9;       /* about two seconds */
static const double MARGIN = 0.06, LEAST_ASPECT = 0.4;

/* A rectangle, with the axes x, y and z as 0, 1 and 2. */
typedef struct {
    size_t across, up, normal;
    double low_m[3], high_m[3];
} window;

typedef struct {
    const outcome *solved;
    window view;
    size_t panels;
    scheme_id schemes[2];
    gnuplot *plot;
} drawing;

static double coordinate(vector3 v, size_t axis)
{
    return (const double[]){v.x, v.y, v.z}[axis];
}

/* How far the receivers can reach along an axis: to their point nearest to a far one. */
static double reach_m(const stage *set, size_t axis, double sign)
{
    double far_m[3] = {0};
    far_m[axis] = sign * 1e9;
    return coordinate(scene_nearest_receiver_m(set, vector_at(far_m, 0)), axis);
}

static double side_m(const window *view, size_t axis)
{
    return view->high_m[axis] - view->low_m[axis];
}

static void widen(window *view, size_t axis, double by_m)
{
    view->low_m[axis] -= by_m / 2;
    view->high_m[axis] += by_m / 2;
}

/* Cuts through the middle of the receivers' region, across its thinnest side. */
static window choose_window(const stage *set)
{
    window view = {.normal = 2};
    for (size_t axis = 3; axis-- > 0;) {
        view.low_m[axis] = reach_m(set, axis, -1);
        view.high_m[axis] = reach_m(set, axis, 1);
        if (side_m(&view, axis) < side_m(&view, view.normal))
            view.normal = axis;
    }
    widen(&view, view.normal, -side_m(&view, view.normal));
    view.across = view.normal == 0 ? 1 : 0;
    view.up = view.normal == 2 ? 1 : 2;
    const size_t shown[] = {view.across, view.up};
    for (size_t i = 0; i < 2; i++)
        for (size_t m = 0; m < set->antennas; m++) {
            const double at_m = coordinate(stage_antenna_m(set, m), shown[i]);
            view.low_m[shown[i]] = fmin(view.low_m[shown[i]], at_m);
            view.high_m[shown[i]] = fmax(view.high_m[shown[i]], at_m);
        }
    const double longer_m =
        fmax(set->wavelength_m, fmax(side_m(&view, view.across), side_m(&view, view.up)));
    for (size_t i = 0; i < 2; i++)
        widen(&view, shown[i],
              fmax(0, LEAST_ASPECT * longer_m - side_m(&view, shown[i])) + 2 * MARGIN * longer_m);
    return view;
}

/* No power is -inf dBm, which gnuplot would leave blank; so would it the pixel on an antenna. */
static double shown_dbm(double dc_mw)
{
    return dc_mw == 0 ? -999 : fmin(999, 10 * log10(dc_mw));
}

static double pixel_m(const drawing *figure)
{
    const window *view = &figure->view;
    double products = 0;
    for (size_t p = 0; p < figure->panels; p++) {
        const wpt_beam_schedule *schedule = &figure->solved->schedules[figure->schemes[p]];
        products += (double)(schedule->first[schedule->slots] * figure->solved->problem.antennas *
                             figure->solved->point.receiver_antennas);
    }
    const double pixels = fmax(LEAST_PIXELS, fmin(MOST_PIXELS, sqrt(MOST_PRODUCTS / products)));
    return fmax(side_m(view, view->across), side_m(view, view->up)) / pixels;
}

static void print_pixel(const drawing *figure, probe *listener, const double at_m[3], FILE *table)
{
    const outcome *solved = figure->solved;
    probe_move(listener, bearing_of(vector_at(at_m, 0)));
    fprintf(table, "%.9g,%.9g", at_m[figure->view.across], at_m[figure->view.up]);
    for (size_t p = 0; p < figure->panels; p++) {
        double dc_mw = 0;
        wpt_score_beams(&listener->problem, listener->options,
                        &solved->schedules[figure->schemes[p]], &dc_mw);
        fprintf(table, ",%.2f", shown_dbm(dc_mw));
    }
    fputc('\n', table);
}

static void pass_pixels(const drawing *figure)
{
    const window *view = &figure->view;
    const size_t columns = (size_t)ceil(side_m(view, view->across) / pixel_m(figure));
    const size_t rows = (size_t)ceil(side_m(view, view->up) / pixel_m(figure));
    FILE *table = gnuplot_table(figure->plot, "pixels");
    probe listener = probe_create(figure->solved);
    double at_m[3];
    at_m[view->normal] = view->low_m[view->normal];
    for (size_t row = 0; row < rows; row++)
        for (size_t column = 0; column < columns; column++) {
            at_m[view->across] = view->low_m[view->across] + side_m(view, view->across) *
                                                                 ((double)column + 0.5) /
                                                                 (double)columns;
            at_m[view->up] =
                view->low_m[view->up] + side_m(view, view->up) * ((double)row + 0.5) / (double)rows;
            print_pixel(figure, &listener, at_m, table);
        }
    probe_free(&listener);
}

static void print_place(const window *view, vector3 at_m, FILE *table)
{
    fprintf(table, "%.9g,%.9g", coordinate(at_m, view->across), coordinate(at_m, view->up));
}

static void pass_marks(const drawing *figure)
{
    const outcome *solved = figure->solved;
    FILE *table = gnuplot_table(figure->plot, "receivers");
    for (size_t k = 0; k < solved->problem.receivers; k++) {
        print_place(&figure->view, solved->receiver_position_m[k], table);
        for (size_t p = 0; p < figure->panels; p++)
            fprintf(table, ",%.2f", shown_dbm(solved->solutions[figure->schemes[p]]->dc_mw[k]));
        fputc('\n', table);
    }
    table = gnuplot_table(figure->plot, "antennas");
    for (size_t m = 0; m < solved->problem.antennas; m++) {
        print_place(&figure->view, stage_antenna_m(&solved->set, m), table);
        fputc('\n', table);
    }
}

static void pass_numbers(const drawing *figure)
{
    static const char *const AXES[] = {"x", "y", "z"};
    const outcome *solved = figure->solved;
    const window *view = &figure->view;
    gnuplot *plot = figure->plot;
    gnuplot_set_text(plot, "across_axis", AXES[view->across]);
    gnuplot_set_text(plot, "up_axis", AXES[view->up]);
    gnuplot_set_text(plot, "normal_axis", AXES[view->normal]);
    gnuplot_set_number(plot, "left_m", view->low_m[view->across]);
    gnuplot_set_number(plot, "right_m", view->high_m[view->across]);
    gnuplot_set_number(plot, "bottom_m", view->low_m[view->up]);
    gnuplot_set_number(plot, "top_m", view->high_m[view->up]);
    gnuplot_set_number(plot, "level_m", view->low_m[view->normal]);
    gnuplot_set_number(plot, "panels", (double)figure->panels);
    gnuplot_set_number(plot, "power_dbm", solved->point.power_dbm);
    outcome_pass_terms(solved, plot);
    gnuplot_set_number(plot, "realization", (double)solved->realization);
    for (size_t p = 0; p < figure->panels; p++) {
        const scheme_id scheme = figure->schemes[p];
        gnuplot_set_text(plot, p ? "scheme2" : "scheme1", outcome_label(figure->solved, scheme));
        char *value = config_has_demand(solved->conf)
                          ? format_text("%s mW at %s%.1f dBm",
                                        show_power(outcome_value_mw(solved, scheme)).text,
                                        point_has_mean_power(&solved->point) ? "a mean of " : "",
                                        outcome_power_dbm(solved, scheme))
                          : format_text("%s mW", show_power(outcome_value_mw(solved, scheme)).text);
        gnuplot_set_text(plot, p ? "value2" : "value1", value);
        free(value);
    }
}

bool outcome_draw_map(const outcome *solved, scheme_id detailed, const char *path, failure *why)
{
    const bool compared =
        detailed != WPT_MULTI_BEAM && !isnan(outcome_value_mw(solved, WPT_MULTI_BEAM));
    const drawing figure = {.solved = solved,
                            .view = choose_window(&solved->set),
                            .panels = compared ? 2 : 1,
                            .schemes = {detailed, WPT_MULTI_BEAM},
                            .plot = gnuplot_create()};
    pass_numbers(&figure);
    pass_pixels(&figure);
    pass_marks(&figure);
    const bool drawn = gnuplot_draw(figure.plot, "map.gp", path, why);
    gnuplot_destroy(figure.plot);
    return drawn;
}
