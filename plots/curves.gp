# The mean minimum DC power against one key, above the gain over multi-beam. By hand:
#
#   gnuplot -e "data='results/power.csv'; output='power.pdf'" plots/curves.gp
#
# Optional: x, a key's column; curves, a key whose values get a curve each, for one `scheme`;
# heading; db=1. Every other swept key gets panels.

folder = ARG0[1:strlen(ARG0) - strlen("curves.gp")]
do for [part in "style labels survey"] { load folder . part . ".gp" }

if (!exists("curves")) { curves = "scheme" }
by_scheme = curves eq "scheme"
if (!exists("scheme")) { scheme = SCHEME[scheme_count] }
if (!exists("x")) { x = words(except(swept, curves)) ? longest(except(swept, curves)) : "power_dbm" }
eval find_panels(x . " " . curves)
cells = words(panels)
count = by_scheme ? scheme_count : words(values(curves))
wanted(unused) = by_scheme || strcol("scheme") eq scheme
curve(unused) = by_scheme ? scheme_place(strcol("scheme")) : place(values(curves), strcol(curves))
interval(name) = known(field(name)) ? field(name) : 0
entry_label(n) = n > count ? "Optimum lies here" : \
                 by_scheme ? scheme_label(SCHEME[n]) : setting_label(curves, word(values(curves), n))
entry_style(n) = n > count ? BAND : by_scheme ? SCHEME_STYLE[n] : (n - 1) % STYLES + 1

footnote = ""
do for [part in "x-axis power-axis gain-axis band"] { load folder . part . ".gp" }
footnote = footnote[2:*]
most_unmet_pct = 0
if (demanded) { eval NOTE_UNMET }
has_unmet = most_unmet_pct > 0

entries = count + has_band
TITLE = cells > 1 ? 0.2 : 0
UPPER = cells > 1 ? 1.5 : 2.0
LOWER = cells > 1 ? 1.15 : 1.55
STRIP = 0.95
GAP = 0.12
cell_height = TITLE + UPPER + has_gain * (GAP + LOWER) + (has_close_up || has_unmet) * (GAP + STRIP) + 0.42
caption = caption . (most > 1 ? ", 95% intervals" : "") . \
          (cells > 1 && has_gain ? (demanded ? ", savings" : ", gains") . " over multi-beam" : "")
if (!by_scheme) { eval NAME_SCHEME }
load folder . "page.gp"

# Lines join the finite values of x. Where x has many values, only some carry a point and a bar.
# A plot defines y(side): a row's value for 0, and the ends of its bar for -1 and 1.
set datafile missing NaN
in_curve(n) = wanted(0) && in_panel(panel) && curve(0) == int(n) && known(y(0))
at_x(unused) = position(strcol(x))
LINES = "for [n in drawn] data using (at_x(0)):(in_curve(n) && !infinite(strcol(x)) ? y(0) : NaN) " . \
        "with lines linestyle entry_style(int(n)), "
MARKS = "for [n in drawn] data using (at_x(0)):(in_curve(n) && marked(strcol(x)) ? y(0) : NaN)"
MARK_STYLE = " linestyle entry_style(int(n)) linewidth 1.1 dashtype solid"
BARS = MARKS . ":(y(-1)):(y(1)) with yerrorbars" . MARK_STYLE
drawn = ""
do for [n = 1:count] { drawn = with(drawn, "" . n) }
begin(top, tall, text, is_last) = frame(panel, top, tall) . "; " . y_title(panel, top, tall, text) . \
    "; set xlabel " . (is_last ? "axis_label(x); " : "''; ") . x_tics(is_last)

do for [panel = 1:cells] {
    eval begin(TITLE, UPPER, power_title, !has_gain && !has_unmet)
    eval POWER_AXIS
    set title panel_title(panel)
    y(side) = power_y(field("mean_min_dc_mw") + side * interval("ci95_mw"))
    eval "plot NaN, " . LINES . BARS
    eval NEXT
    set title ""
    if (has_gain) {
        eval begin(TITLE + UPPER + GAP, LOWER, gain_title, !has_close_up && !has_unmet)
        eval GAIN_AXIS
        band_y(pct) = gain_y(pct)
        y(side) = gain_y(field("gain_pct") + side * interval("gain_ci95_pct"))
        eval "plot NaN, " . SHADE . LINES . BARS
        eval NEXT
    }
    if (has_unmet) {
        eval begin(TITLE + UPPER + has_gain * (GAP + LOWER) + GAP, STRIP, "Unmet (%)", 1)
        set yrange [-0.08 * most_unmet_pct:1.08 * most_unmet_pct]
        set ytics tic_step(most_unmet_pct, 4)
        y(side) = unmet_pct(0)
        eval "plot NaN, " . LINES . MARKS . " with points" . MARK_STYLE
        eval NEXT
    }
    if (has_close_up) {
        eval begin(TITLE + UPPER + LOWER + 2 * GAP, STRIP, 'Over time-\ndivision (%)', 1)
        set yrange [-0.15 * close_up_top:1.1 * close_up_top]
        set ytics tic_step(close_up_top, 4)
        band_y(pct) = over_time_division(pct)
        y(side) = over_time_division(field("gain_pct"))
        drawn = "" . scheme_place("time-division") . " " . scheme_place("column-generation")
        eval "plot NaN, " . SHADE . LINES . MARKS . " with points" . MARK_STYLE
        eval NEXT
    }
}
unset multiplot
