# The mean minimum DC power against one key, above the gain over multi-beam. By hand:
#
#   gnuplot -e "data='results/power.csv'; output='power.pdf'" plots/curves.gp
#
# Optional: x, a key's column; curves, a key whose values get a curve each, for one `scheme`;
# heading. Every other swept key gets panels.

folder = ARG0[1:strlen(ARG0) - strlen("curves.gp")]
do for [part in "style labels survey"] { load folder . part . ".gp" }

if (!exists("curves")) { curves = "scheme" }
by_scheme = curves eq "scheme"
if (!exists("scheme")) { scheme = word(schemes, words(schemes)) }
if (!exists("x")) { x = words(except(swept, curves)) ? longest(except(swept, curves)) : "power_dbm" }
eval find_panels(x . " " . curves)
series = by_scheme ? schemes : values(curves)
count = words(series)
wanted(unused) = by_scheme || strcol("scheme") eq scheme
# Curve count + 1 is the bound, which every scheme's row repeats.
pick(panel, n, name) = \
    wanted(0) && strcol(curves) eq word(series, min(n, count)) && in_panel(panel) ? field(name) : NaN
interval(name) = known(field(name)) ? field(name) : 0

load folder . "x-axis.gp"

# The gain panel is scaled to the gains, and so cuts off deep losses and a very loose bound.
best = 0; best_mean = 0; worst = 0; loosest = 0; has_gain = 0
array WORST[count]
do for [n = 1:count] { WORST[n] = 0 }
eval scan("gain = field('gain_pct'), spread = interval('gain_ci95_pct'), " . \
          "wanted(0) && known(gain) ? (has_gain = 1, n = place(series, strcol(curves)), " . \
          "best = max(best, gain + min(spread, abs(gain) + 1)), worst = min(worst, gain - spread), " . \
          "best_mean = max(best_mean, gain), WORST[n] = min(WORST[n], gain), " . \
          "loosest = max(field('bound_gain_pct'), loosest)) : 0")
has_bound = by_scheme && has_gain && loosest > 0
# Where nothing gains, as with a linear harvester, the losses are all there is to show.
cut_losses = by_scheme && max(best_mean, loosest) > 0.1 && \
             (has(schemes, "time-division") || has(schemes, "column-generation"))
worst = max(worst, -100)
gain_top = 1.08 * max(1, max(best, has_bound ? min(loosest, max(4 * best, 25)) : 0))
gain_bottom = min(-0.08 * gain_top, 1.08 * (cut_losses ? max(worst, -0.5 * gain_top) : worst))
gain_top = max(gain_top, -0.08 * gain_bottom)
gain_decades = gain_top < 5000 ? 0 : 3 * floor(log10(gain_top) / 3)
gain_unit = 10. ** gain_decades

entries = count + has_bound
entry_label(n) = n > count ? "Proven upper bound" : \
                 by_scheme ? scheme_label(word(series, n)) : setting_label(curves, word(series, n))
entry_style(n) = n > count ? BOUND : by_scheme ? scheme_style(word(series, n)) : (n - 1) % 8 + 1
off_scale = ""
do for [n = 1:count] {
    if (WORST[n] < gain_bottom) {
        off_scale = off_scale . sprintf(", %s to −%.0f%%", entry_label(n), -WORST[n])
    }
}
if (has_bound && loosest > gain_top) { off_scale = off_scale . sprintf(", bound to %.3g%%", loosest) }

cells = words(panels)
TITLE = cells > 1 ? 0.2 : 0
UPPER = cells > 1 ? 1.5 : 2.0
LOWER = cells > 1 ? 1.15 : 1.55
GAP = 0.12
cell_height = TITLE + UPPER + (has_gain ? GAP + LOWER : 0) + 0.42
caption = caption . (most > 1 ? ", 95% intervals" : "") . \
          (cells > 1 && has_gain ? ", gains over multi-beam" : "")
if (!by_scheme) { eval NAME_SCHEME }
footnote = off_scale eq "" ? "" : "Gains off the scale:" . off_scale[2:*]
load folder . "page.gp"

# Lines join the finite values of x. Where x has many values, only some carry a point and a bar.
set datafile missing NaN
line(panel, n, name) = infinite(strcol(x)) ? NaN : pick(panel, n, name)
mark(panel, n, name) = marked(strcol(x)) ? pick(panel, n, name) : NaN
draw(first, last, name, half_width, unit) = sprintf( \
    "for [n = %d:%d] data using (position(strcol(x))):(line(panel, n, '%s') / %e) " . \
    "with lines linestyle entry_style(n), ", first, last, name, unit) . sprintf( \
    "for [n = %d:%d] data using (position(strcol(x))):(mark(panel, n, '%s') / %e):" . \
    "(interval('%s') / %e) with yerrorbars linestyle entry_style(n) linewidth 1.1 dashtype solid", \
    first, last, name, unit, half_width, unit)

# All panels share one scale of power, by logarithm if it spans over two decades.
low = 1e300; high = 0
eval scan("mean = field('mean_min_dc_mw'), wanted(0) && known(mean) ? " . \
          "(low = min(low, mean), high = max(high, mean + min(mean, interval('ci95_mw')))) : 0")
by_decades = low > 0 && high > 100 * low
unit_mw = by_decades ? 1. : power_unit_mw(high)
power_title = (cells > 1 ? "Mean min." : "Mean minimum") . " DC power (" . power_unit(unit_mw) . ")"
gain_title = (cells > 1 ? "Gain (" : "Gain over multi-beam (") . \
             (gain_decades ? "10" . superscript(gain_decades) . " %)" : "%)")

do for [panel = 1:cells] {
    if (by_decades) {
        set yrange [low / 1.5:high * 1.5]; set logscale y; set ytics ()
        set for [n = floor(log10(low)):ceil(log10(high)):ceil(log10(high / low) / 7)] \
            ytics add ("10" . superscript(n) 10. ** n)
    } else {
        set yrange [0:high > 0 ? 1.05 * high / unit_mw : 1]
    }
    eval frame(panel, TITLE, UPPER)
    eval y_title(panel, TITLE, UPPER, power_title)
    set title panel_title(panel)
    set xlabel has_gain ? "" : axis_label(x)
    eval x_tics(!has_gain)
    eval "plot NaN, " . draw(1, count, "mean_min_dc_mw", "ci95_mw", unit_mw)
    eval NEXT
    if (!has_gain) { continue }

    eval frame(panel, TITLE + UPPER + GAP, LOWER)
    eval y_title(panel, TITLE + UPPER + GAP, LOWER, gain_title)
    unset logscale y; set ytics autofreq; set yrange [gain_bottom / gain_unit:gain_top / gain_unit]
    set title ""; set xlabel axis_label(x)
    eval x_tics(1)
    eval "plot NaN, " . (has_bound ? draw(entries, entries, "bound_gain_pct", "bound_gain_ci95_pct", gain_unit) . ", " : "") . \
         draw(1, count, "gain_pct", "gain_ci95_pct", gain_unit)
    eval NEXT
}
unset multiplot
