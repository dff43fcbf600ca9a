# One schedule, for `wptsim solve --plot`: where the receivers work on the harvester's curve, and
# the beam pattern of each slot. It reads four tables, with these columns:
#
#   curve      rf_mw, dc_mw
#   rectifiers receiver, mean_rf_mw, mean_dc_mw, total_dc_mw (of that receiver), and the same three
#              under multi-beam: multi_beam_rf_mw, multi_beam_dc_mw, multi_beam_total_dc_mw
#   points     slot, duration, receiver, angle_deg, rf_mw, dc_mw       (the longest slot is 1)
#   patterns   slot, angle_deg, rf_mw                                  (the slots that are drawn)
#
# and the variables scheme, value, gain_pct, antennas, power_dbm, terms, realization,
# angle_title, limit_deg (the widest
# angle, 90 or 180) and estimated (1 if the directions are fitted to a file's channels).

load ARG0[1:strlen(ARG0) - strlen("schedule.gp")] . "helpers.gp"
set datafile columnheaders

largest(table, name) = sprintf("stats %s using '%s' nooutput", table, name)
eval largest("patterns", "slot");  slots = int(STATS_max)
eval largest("patterns", "rf_mw"); pattern_top = STATS_max
eval largest("points", "rf_mw");   pattern_top = STATS_max > 0 ? max(pattern_top, STATS_max) : 1
eval largest("curve", "rf_mw");    rf_top = STATS_max
eval largest("curve", "dc_mw");    dc_top = STATS_max > 0 ? STATS_max : rf_top
eval largest("rectifiers", "receiver");    count = int(STATS_max)
eval largest("rectifiers", "total_dc_mw"); least = STATS_min; mean_top = STATS_max
base(unused) = field("multi_beam_total_dc_mw")
stats rectifiers using (known(base(0)) ? base(0) : -1) nooutput
least_multi_beam = STATS_min; compared = STATS_min >= 0
mean_top = max(mean_top, STATS_max) > 0 ? max(mean_top, STATS_max) : dc_top
array DURATION[slots]
stats points using (column("slot") <= slots ? DURATION[int(column("slot"))] = column("duration") : 0) nooutput
eval largest("points", "slot"); all_slots = int(STATS_max)

# RF and DC powers are drawn in one unit.
unit = power_unit_mw(rf_top / 5)
power(name) = column(name) / unit
in_unit(text) = text . " (" . power_unit(unit) . ")"
rf_top = rf_top / unit; dc_top = dc_top / unit; pattern_top = pattern_top / unit
mean_top = mean_top / unit; least = least / unit; least_multi_beam = least_multi_beam / unit

heading = sprintf("%s: minimum DC power %s mW", scheme, value) . \
    (!known(gain_pct) || abs(gain_pct) < 0.05 ? "" : \
     sprintf(", %.1f%% %s multi-beam", abs(gain_pct), gain_pct < 0 ? "below" : "above"))
caption = wrap(sprintf("M = %.0f, K = %.0f, P = %s dBm%s, realization %.0f. ", \
                  antennas, count, value_label(sprintf("%g", power_dbm)), terms, realization) . \
    (all_slots > slots ? sprintf("The longest %d of %d slots. ", slots, all_slots) : "") . \
    "A pattern is the power in line of sight " . (estimated > 0 ? "at the mean channel gain." : "at the range of the slot's best-aimed receiver."), 145)
footnote = estimated > 0 ? "Angles are fitted to the channels, taking the array as a line with half-wavelength spacing." : \
    "Fading, range and height move the dots off the pattern." . \
    (limit_deg > 90 ? "" : " Receivers behind the array appear at their mirror angle.")

width = 7.1
columns = min(slots, 5)
rows = (slots + columns - 1) / columns
TOP = 0.78; TALL = 2.8; SLOTS_TOP = TOP + TALL + 0.85; ROW = 1.05
EXTRA = 0.105 * (line_count(caption) - 1)
height = SLOTS_TOP + rows * ROW + 0.45 + EXTRA
eval open_figure(width, height)
y_title(text, level) = sprintf("set label '%s' at screen %f, %f center rotate by 90", text, 0.09 / width, down(level))

set style line 1 lc rgb "#800072b2" pt 7 ps 0.7
set style line 2 lc rgb VERMILION pt 13 ps 0.55 lw 1.2 dt solid
set style line 3 lc rgb BLACK pt 4 ps 0.45 lw 1
area(duration) = 0.08 + 1.5 * sqrt(duration)
set ylabel offset 1.2, 0
set title offset 0, -0.8
set datafile missing NaN
set multiplot

set label heading at screen 0.5, down(0.14) center font ",9"
do for [n = 1:2 + compared] {
    set label word("'In one slot (area: its duration)' 'Mean over the block' 'Under multi-beam'", n) \
        at screen word("0.14 0.45 0.69", n) + 0, down(0.38) point linestyle n offset 0.6, -0.15
}
set label "Each slot's share of the time, its beam pattern (line), and the receivers at their directions (dots)" \
    at screen 0.5, down(SLOTS_TOP - 0.28) center
eval y_title(in_unit("RF power"), SLOTS_TOP + rows * ROW / 2 - 0.12)
set label angle_title at screen 0.5, down(height - 0.4 - EXTRA) center
set label caption at screen 0.5, down(height - 0.22 - EXTRA) center font SMALL textcolor rgb "#404040"
set label footnote at screen 0.5, down(height - 0.09) center font SMALL textcolor rgb "#404040"

# Time sharing wins where a receiver's mean lies above the curve. The curve is close to a line, so
# it is drawn again as an efficiency, where the difference shows.
dc(rf_name, dc_name) = power(dc_name)
efficiency(rf_name, dc_name) = power(rf_name) > 1e-6 * rf_top ? 100 * column(dc_name) / column(rf_name) : NaN
on_curve(y) = \
    sprintf("plot curve using (power('rf_mw')):(%s('rf_mw', 'dc_mw')) with lines lc rgb GREY lw 1.6, ", y) . \
    sprintf("points using (power('rf_mw')):(%s('rf_mw', 'dc_mw')):(area(column('duration'))) ", y) . \
    "with points ls 1 ps variable, rectifiers using (power('multi_beam_rf_mw')):" . \
    sprintf("(%s('multi_beam_rf_mw', 'multi_beam_dc_mw')) with points ls 3, ", y) . \
    sprintf("rectifiers using (power('mean_rf_mw')):(%s('mean_rf_mw', 'mean_dc_mw')) with points ls 2", y)
HALF = (TALL - 0.1) / 2

eval box(0.55, 2.75, TOP, HALF)
eval y_title(in_unit("DC power"), TOP + HALF / 2)
set title "Harvester curve"
set xrange [-0.03 * rf_top:rf_top]; set xtics tic_step(rf_top, 6); set format x ""
set yrange [-0.04 * dc_top:1.08 * dc_top]; set ytics tic_step(dc_top, 5)
eval on_curve("dc")
unset label

stats [*:*] [*:*] curve using (efficiency("rf_mw", "dc_mw")) nooutput
margin = STATS_max > 0 ? max(0.08 * (STATS_max - STATS_min), 0.02 * STATS_max) : 1
eval box(0.55, 2.75, TOP + TALL - HALF, HALF)
eval y_title("Efficiency (%)", TOP + TALL - HALF / 2)
set title ""; set xlabel in_unit("RF power"); set format x "%g"
set yrange [STATS_min - margin:STATS_max + margin]; set ytics tic_step(STATS_max - STATS_min + 2 * margin, 5)
eval on_curve("efficiency")
unset label

eval box(3.8, 1.85, TOP, TALL)
set title "Operating points"
set xtics tic_step(rf_top, 5)
set yrange [count + 0.8:0.2]; set ytics max(1, tic_step(count, 8)); set ylabel "Receiver"
plot points using (power("rf_mw")):"receiver":(area(column("duration"))) with points ls 1 ps variable, \
     rectifiers using (power("multi_beam_rf_mw")):"receiver" with points ls 3

eval box(5.78, 1.2, TOP, TALL)
set title "Means and minima"
set xrange [0:1.1 * mean_top]; set xlabel in_unit("DC power"); set xtics tic_step(1.1 * mean_top, 3)
set format y ""; unset ylabel
if (compared) { set arrow from least_multi_beam, graph 0 to least_multi_beam, graph 1 nohead ls 3 dt (10, 8) }
set arrow from least, graph 0 to least, graph 1 nohead ls 2
plot rectifiers using (power("multi_beam_total_dc_mw")):"receiver" with points ls 3, \
     rectifiers using (power("total_dc_mw")):"receiver" with points ls 2
unset arrow

set xrange [-1.055 * limit_deg:1.055 * limit_deg]; set xtics 2 * limit_deg / 3; unset xlabel
set yrange [0:1.08 * pattern_top]; set ytics tic_step(1.08 * pattern_top, 4)
pitch = (width - 0.58) / columns
in_slot(name) = column("slot") == n ? power(name) : NaN
do for [n = 1:slots] {
    eval box(0.55 + (n - 1) % columns * pitch, pitch - 0.09, \
             SLOTS_TOP + (n - 1) / columns * ROW, ROW - 0.25)
    set format x (n + columns > slots ? "%g" : "")
    set format y ((n - 1) % columns == 0 ? "%g" : "")
    set title sprintf("Slot %d: %.3g%%", n, 100 * DURATION[n]) font SMALL offset 0, -0.9
    plot patterns using "angle_deg":(in_slot("rf_mw")) with filledcurves y=0 fillcolor rgb "#e4e4e4", \
         patterns using "angle_deg":(in_slot("rf_mw")) with lines lc rgb BLACK lw 1, \
         points using "angle_deg":(in_slot("rf_mw")) with points lc rgb BLUE pt 7 ps 0.3
}
unset multiplot
