# The block's mean DC power over the receivers' plane, for `wptsim solve --map`. It reads three
# tables without headers. Each begins with two coordinates in metres:
#
#   pixels     then the power in dBm, a column for each panel; -999 is none
#   receivers  the same, for what each receiver really gets
#   antennas
#
# and the variables panels (1 or 2), scheme1, value1, scheme2, value2, across_axis, up_axis,
# normal_axis, left_m, right_m, bottom_m, top_m, level_m, power_dbm, terms and realization.

load ARG0[1:strlen(ARG0) - strlen("map.gp")] . "helpers.gp"

# The colours span the receivers' powers, with room for the peaks and the gaps between them.
NONE = -999
most = NONE; least = -NONE; brightest = NONE
do for [n = 1:panels] {
    stats receivers using (column(2 + n)):(column(2 + n) > NONE ? column(2 + n) : -NONE) nooutput
    most = max(most, STATS_max_x); least = min(least, STATS_min_y); receiver_count = STATS_records
    stats pixels using (column(2 + n) < -NONE ? column(2 + n) : NONE) nooutput
    brightest = max(brightest, STATS_max)
}
if (most == NONE) { most = brightest > NONE ? brightest : 0; least = most - 20 }
colour_top = ceil(max(most, min(brightest, most + 12)))
colour_bottom = max(floor(least - 15), colour_top - 50)
stats antennas using 1 nooutput
antenna_count = STATS_records

inch_per_m = 2.75 / max(right_m - left_m, top_m - bottom_m)
wide = (right_m - left_m) * inch_per_m; tall = (top_m - bottom_m) * inch_per_m
one_line = wide > 2.4 && strlen(value1) < 16
GAP = 0.15; TOP = one_line ? 0.28 : 0.38
block = panels * wide + (panels - 1) * GAP
width = max(block + 1.4, 4.2)
left = (width - block - 1.4) / 2 + 0.55
caption = wrap(sprintf("M = %.0f, K = %.0f, P = %s dBm%s, realization %.0f, in the plane %s = %s m. ", \
                       antenna_count, receiver_count, value_label(sprintf("%g", power_dbm)), \
                       terms, realization, normal_axis, value_label(sprintf("%g", level_m + 0))) . \
               "The map is for pure line of sight. Circles are receivers, filled with the power that " . \
               "they get under fading; diamonds are antennas. Both are projected on the plane.", \
               int(width / 0.053))
height = TOP + tall + 0.48 + 0.125 * line_count(caption)
eval open_figure(width, height)

# Viridis: its lightness rises evenly, so it also reads in grey.
set palette defined (0 "#440154", 1 "#3b528b", 2 "#21918c", 3 "#5ec962", 4 "#fde725")
set cbrange [colour_bottom:colour_top]; set cbtics tic_step(colour_top - colour_bottom, 3 + 2 * tall) offset -0.6, 0
set cblabel "Mean DC power (dBm)" offset 0.3, 0
set xrange [left_m:right_m]; set xtics tic_step(right_m - left_m, 1 + 2.2 * wide) offset 0, 0.4
set yrange [bottom_m:top_m]; set ytics tic_step(top_m - bottom_m, 1 + 2.2 * tall) offset 0.6, 0
set xlabel across_axis . " (m)" offset 0, 0.9
set ylabel up_axis . " (m)" offset 0.6, 0
unset grid
set tmargin at screen down(TOP); set bmargin at screen down(TOP + tall)
set label caption at screen 0.5, down(TOP + tall + 0.5) center font SMALL textcolor rgb "#404040"
antenna_size = antenna_count > 64 ? 0.22 : 0.5
receiver_size = receiver_count > 100 ? 0.5 : 0.8
set multiplot

do for [n = 1:panels] {
    edge = left + (n - 1) * (wide + GAP)
    set lmargin at screen edge / width; set rmargin at screen (edge + wide) / width
    set title sprintf(one_line ? "%s: minimum %s" : "%s\n%s", \
                      value("scheme" . n), value("value" . n)) offset 0, -0.8
    if (n < panels) { unset colorbox } else {
        set colorbox user origin (edge + wide + 0.1) / width, down(TOP + tall) size 0.1 / width, tall / height
    }
    plot pixels using 1:2:(column(2 + n)) with image, \
         antennas using 1:2 with points pt 13 ps 1.5 * antenna_size lc rgb "white", \
         antennas using 1:2 with points pt 13 ps antenna_size lc rgb VERMILION, \
         receivers using 1:2 with points pt 7 ps 1.35 * receiver_size lc rgb "white", \
         receivers using 1:2 with points pt 7 ps 1.1 * receiver_size lc rgb BLACK, \
         receivers using 1:2:(column(2 + n)) with points pt 7 ps 0.9 * receiver_size lc palette
    unset label; unset ylabel; set format y ""
}
unset multiplot
