# The distribution of the minimum DC power over realizations, a panel for each grid point. A summary
# holds only means, so this script reads the table of quantiles that wptsim saves. By hand:
#
#   wptsim plot results/power.h5 --kind distribution -o cdf.pdf --data cdf.csv
#   gnuplot -e "data='cdf.csv'; output='cdf.pdf'" plots/distribution.gp
#
# Optional: heading; db=1.

folder = ARG0[1:strlen(ARG0) - strlen("distribution.gp")]
do for [part in "style labels survey"] { load folder . part . ".gp" }
eval find_panels("")

entries = scheme_count
entry_label(n) = scheme_label(SCHEME[n])
entry_style(n) = SCHEME_STYLE[n]
cells = words(panels)
TITLE = cells > 1 ? 0.2 : 0
TALL = cells > 1 ? 1.4 : 2.2
cell_height = TITLE + TALL + 0.42
if (demanded) { footnote = "A curve ends below 1 by the share of unmet demands" }
load folder . "page.gp"

set yrange [-0.02:1.02]
set ytics 0.25
set datafile missing NaN
pick(n) = in_panel(panel) && strcol("scheme") eq SCHEME[n] ? field("probability") : NaN

# Scheme n has a point where it crosses each of three levels of its own.
level(n, step) = (step + (n - 0.5) / entries) / 3
crossing(n, step) = (before = column(0) == 0 ? 1 : after, after = field("probability"), \
                     known(pick(n)) && before < level(n, step) && level(n, step) <= after ? level(n, step) : NaN)

do for [panel = 1:cells] {
    low = 1e300; least_positive = 1e300; high = 0
    eval scan("power = field('min_dc_mw'), in_panel(panel) && known(power) ? (low = min(power, low), " . \
              "high = max(power, high), power > 0 ? least_positive = min(power, least_positive) : 0) : 0")
    unit_mw = power_unit_mw(high)
    # In dBm, a curve enters from the left at the probability of less than the scale shows.
    in_dbm = db && high > 0
    along(mw) = in_dbm ? decibels(mw) : mw / unit_mw
    low = in_dbm ? max(along(least_positive), along(high) - 90) : along(min(low, high))
    high = along(high)
    set xlabel (demanded ? "Least transmit power (" : "Minimum DC power (") . (in_dbm ? "dBm" : power_unit(unit_mw)) . ")"
    margin = max(0.05 * (high - low), in_dbm ? 0.1 : high > 0 ? 0.01 * high : 1)
    set xrange [in_dbm ? low - margin : max(low - margin, -margin / 20):high + margin]
    set xtics tic_step(high - low + 2 * margin, cells > 1 ? 5 : 7)
    eval frame(panel, TITLE, TALL)
    eval y_title(panel, TITLE, TALL, "Cumulative probability")
    set title panel_title(panel)
    plot NaN, \
         for [n = 1:entries] data using (along(field("min_dc_mw"))):(pick(n)) with lines linestyle entry_style(n), \
         for [n = 1:entries] for [step = 0:2] data using (along(field("min_dc_mw"))):(crossing(n, step)) \
             with points linestyle entry_style(n) linewidth 1.1
    eval NEXT
}
unset multiplot
