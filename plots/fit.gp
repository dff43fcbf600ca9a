# A rectifier's measurements and a sigmoid, as DC power and as efficiency. The table has the
# columns rf_mw and dc_mw. By hand:
#
#   gnuplot -e "data='table.csv'; qmax=10.73; a=0.2308; b=5.365; output='fit.pdf'" plots/fit.gp
#
# Optional: heading.

load ARG0[1:strlen(ARG0) - strlen("fit.gp")] . "helpers.gp"

dc(q) = qmax * (1 - exp(-a * q)) / (1 + exp(min(-a * (q - b), 700)))
dbm(q) = q > 0 ? 10 * log10(q) : NaN
mw(level) = 10. ** (level / 10.)
stats data using "rf_mw":((dc(column("rf_mw")) - column("dc_mw")) ** 2) name "TABLE" nooutput
stats data using (dbm(column("rf_mw"))) name "DBM" nooutput

set style line 1 lc rgb BLACK lw 1 pt 6 ps 0.45
set style line 2 lc rgb VERMILION lw 2.2 dt solid

heading = exists("heading") ? wrap(heading, 86) : ""
TOP = 0.12 + (heading eq "" ? 0 : 0.07 + 0.15 * line_count(heading)); TALL = 2.0
width = 6.4
height = TOP + TALL + 0.58
eval open_figure(width, height)
set label heading at screen 0.5, down(0.13) center font LARGE
set label sprintf("Qmax = %.4g mW, a = %.4g /mW, b = %.4g mW; residual %.3g mW rms", \
                  qmax, a, b, sqrt(TABLE_mean_y)) \
    at screen 0.5, down(height - 0.1) center font SMALL textcolor rgb DARK
set multiplot
set samples 200
set yrange [*<0:*]
set offsets 0, 0, graph 0.03, 0

eval box(0.55, 2.4, TOP, TALL)
set key bottom right samplen 2.5
set xlabel "RF input (mW)"
scale = dc(TABLE_max_x) < 0.5 ? 1000 : 1 # short numbers leave room for the title
set ylabel (scale == 1 ? "DC output (mW)" : "DC output (µW)") offset 0.5, 0
set xrange [0:1.03 * TABLE_max_x]
set xtics tic_step(TABLE_max_x, 6)
plot data using "rf_mw":(scale * column("dc_mw")) with points linestyle 1 title "Measured", \
     scale * dc(u) with lines linestyle 2 title "Sigmoid"
unset label

eval box(3.55, 2.4, TOP, TALL)
set xlabel "RF input (dBm)"
set ylabel "Efficiency (%)"
set xrange [DBM_min - 1:DBM_max + 1]
set xtics tic_step(DBM_max - DBM_min + 2, 7)
plot data using (dbm(column("rf_mw"))):(100 * column("dc_mw") / column("rf_mw")) with points linestyle 1, \
     100 * dc(mw(u)) / mw(u) with lines linestyle 2
unset multiplot
