# The search of `make readings`: time-division's gain in the letter's two figures under each reading,
# beside what the letter says. It reads summaries with two more columns, step and figure. By hand:
#
#   gnuplot -e "data='results/readings/search.csv'; output='readings.pdf'" plots/readings.gp

folder = ARG0[1:strlen(ARG0) - strlen("readings.gp")]
do for [part in "style labels survey"] { load folder . part . ".gp" }

gains = values("rx_gain_dbi")
factors = values("rician_factor_db")
readings = words(values("step")) * words(factors)
entries = words(gains)
entry_label(n) = setting_label("rx_gain_dbi", word(gains, n))
entry_style(n) = (n - 1) % STYLES + 1
cells = 2 * readings
TITLE = 0.2
TALL = 1.5
cell_height = TITLE + TALL + 0.42
heading = "A search over readings of the letter: time-division's gain over multi-beam"
caption = caption . ", 95% intervals. Top: M = 4. Bottom: P = 40 dBm."
footnote = "Shaded: what the letter says, as the ranges that its claims are tested against. " . \
           "4.472 dBi is 2.8 as a plain ratio, and 6.99 dB is 5."
load folder . "page.gp"

set datafile missing NaN
top = 8
eval scan("strcol('scheme') eq 'time-division' ? top = max(field('gain_pct') + field('gain_ci95_pct') + 0.2, top) : 0")
set yrange [-0.8:top]
gain(n) = strcol("scheme") eq "time-division" && strcol("step") eq step && strcol("figure") eq figure && \
          strcol("rician_factor_db") eq factor && strcol("rx_gain_dbi") eq word(gains, n) ? field("gain_pct") : NaN
said(from, to, least, most) = sprintf("set object rectangle from %f, %f to %f, %f behind fillstyle solid noborder " . \
                                      "fillcolor rgb PALE; ", from - 0.4, least, to + 0.4, most)
do for [panel = 1:cells] {
    figure = panel <= readings ? "power" : "antennas"
    x = figure eq "power" ? "power_dbm" : "antennas"
    step = word(values("step"), (panel - 1) % readings / words(factors) + 1)
    factor = word(factors, (panel - 1) % words(factors) + 1)
    unset object
    if (figure eq "power") {
        set xrange [33.4:46.6]
        eval said(38, 38, 6.5, 7.5) . said(42, 46, -0.5, 0.5)
    } else {
        set xrange [1.6:10.4]
        eval said(2, 6, 0.5, top) . said(8, 10, -0.5, 0.5)
    }
    eval frame(panel, TITLE, TALL)
    eval y_title(panel, TITLE, TALL, "Gain (%)")
    set title (step eq "taylor" ? "Taylor" : "Printed") . " step, Rician " . sprintf("%.3g dB", real(factor))
    set xlabel axis_label(x)
    set xtics 2
    plot for [n = 1:entries] data using (column(x)):(gain(n)) with lines linestyle entry_style(n), \
         for [n = 1:entries] data using (column(x)):(gain(n)):(field("gain_ci95_pct")) \
             with yerrorbars linestyle entry_style(n) linewidth 1.1 dashtype solid
    eval NEXT
}
unset multiplot
