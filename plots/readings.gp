# The search of `make readings`: time-division's gain in the letter's two figures under each reading,
# beside what the letter says. It reads summaries with two more columns, step and figure. By hand:
#
#   gnuplot -e "data='results/readings/search.csv'; output='readings.pdf'" plots/readings.gp

load ARG0[1:strlen(ARG0) - strlen("readings.gp")] . "helpers.gp"
set datafile columnheaders
set datafile missing NaN

with(list, item) = strstrt(list . " ", " " . item . " ") ? list : list . " " . item
gains = ""; factors = ""; steps = ""; top = 8
stats data using (gains = with(gains, strcol("rx_gain_dbi")), factors = with(factors, strcol("rician_factor_db")), \
                  steps = with(steps, strcol("step")), draws = column("realizations"), \
                  strcol("scheme") eq "time-division" ? \
                      top = max(field("gain_pct") + field("gain_ci95_pct") + 0.2, top) : 0, 0) nooutput
readings = words(steps) * words(factors)

PITCH = 2.35; TOP = 0.68; TALL = 1.5; ROW = 2.15
width = readings * PITCH + 0.25
height = TOP + 2 * ROW + 0.1
eval open_figure(width, height)
set label "A search over readings of the letter: time-division's gain over multi-beam" \
    at screen 0.5, down(0.13) center font LARGE
set label sprintf("%.0f realizations, 95%% intervals. Top: M = 4. Bottom: P = 40 dBm.\n", draws) . \
    "Shaded: what the letter says, as the ranges that its claims are tested against. " . \
    "4.472 dBi is 2.8 as a plain ratio, and 6.99 dB is 5." \
    at screen 0.5, down(height - 0.22) center font SMALL textcolor rgb DARK
do for [n = 1:words(gains)] {
    left = 0.5 + (n - 1 - words(gains) / 2.) * 1.5 / width
    set arrow from screen left, down(0.35) rto screen 0.33 / width, 0 nohead linestyle n
    set label "Rx gain = " . value_label(word(gains, n)) . " dBi" at screen left + 0.165 / width, down(0.35) \
        point linestyle n linewidth 1.1 offset screen 0.2 / width, 0
}
set title offset 0, -0.9
set yrange [-0.8:top]
set xtics 2

gain(n) = strcol("scheme") eq "time-division" && strcol("step") eq step && strcol("figure") eq figure && \
          strcol("rician_factor_db") eq factor && strcol("rx_gain_dbi") eq word(gains, n) ? field("gain_pct") : NaN
said(from, to, least, most) = sprintf("set object rectangle from %f, %f to %f, %f behind fillstyle solid noborder " . \
                                      "fillcolor rgb PALE; ", from - 0.4, least, to + 0.4, most)
set multiplot
do for [panel = 0:2 * readings - 1] {
    figure = panel < readings ? "power" : "antennas"
    x = figure eq "power" ? "power_dbm" : "antennas"
    step = word(steps, panel % readings / words(factors) + 1)
    factor = word(factors, panel % words(factors) + 1)
    unset object
    if (figure eq "power") {
        set xrange [33.4:46.6]; set xlabel "Transmit power P (dBm)"
        eval said(38, 38, 6.5, 7.5) . said(42, 46, -0.5, 0.5)
    } else {
        set xrange [1.6:10.4]; set xlabel "Transmit antennas M"
        eval said(2, 6, 0.5, top) . said(8, 10, -0.5, 0.5)
    }
    eval box(0.55 + panel % readings * PITCH, PITCH - 0.42, TOP + panel / readings * ROW, TALL)
    set ylabel (panel % readings ? "" : "Gain (%)") offset 0.6, 0
    set title (step eq "taylor" ? "Taylor" : "Printed") . " step, Rician " . sprintf("%.3g dB", real(factor))
    plot for [n = 1:words(gains)] data using (column(x)):(gain(n)) with lines linestyle n, \
         for [n = 1:words(gains)] data using (column(x)):(gain(n)):(field("gain_ci95_pct")) \
             with yerrorbars linestyle n linewidth 1.1 dashtype solid
    unset label; unset arrow
}
unset multiplot
