# One scheme's gain over multi-beam, as a colour over two keys. By hand:
#
#   gnuplot -e "data='results/grid.csv'; output='map.pdf'" plots/heatmap.gp
#
# Optional: x and y, keys' columns; scheme; heading. Every other swept key gets panels. Without
# multi-beam, or for multi-beam itself, the colour is the mean minimum DC power.

folder = ARG0[1:strlen(ARG0) - strlen("heatmap.gp")]
do for [part in "style labels survey"] { load folder . part . ".gp" }

if (words(swept) < 2 && !(exists("x") && exists("y"))) { exit error "a heat map needs two swept keys" }
if (!exists("scheme")) { scheme = word(schemes, words(schemes)) }
if (!exists("x")) { x = longest(exists("y") ? except(swept, y) : swept) }
if (!exists("y")) { y = longest(except(swept, x)) }
eval find_panels(x . " " . y)

gains = has(schemes, "multi-beam") && scheme ne "multi-beam"
quantity = gains ? "gain_pct" : "mean_min_dc_mw"
half_width = gains ? "gain_ci95_pct" : "ci95_mw"
low = 0; high = 0; widest = 0
eval scan("strcol('scheme') eq scheme ? (low = min(field(quantity), low), " . \
          "high = max(field(quantity), high), widest = max(field(half_width), widest)) : 0")
if (high - low < (gains ? 1 : 1e-300)) { high = low + 1 }
if (widest > 0) {
    footnote = sprintf("95%% intervals are within ±%.2g %s", widest, gains ? "points" : "mW")
}

cells = words(panels)
TITLE = cells > 1 ? 0.2 : 0
TALL = cells > 1 ? 1.7 : 2.4
cell_height = TITLE + TALL + 0.42
entries = 0
side = 0.7
eval NAME_SCHEME
load folder . "page.gp"

# Every value gets a cell of one size. Cells that have room show their number.
nx = words(values(x))
ny = words(values(y))
set xrange [0.5:nx + 0.5]
set yrange [0.5:ny + 0.5]
set xtics (); set ytics ()
set for [n = 1:nx:ceil(nx * 0.27 / frame_width)] xtics add (value_label(word(values(x), n)) n)
set for [n = 1:ny:ceil(ny * 0.15 / TALL)] ytics add (value_label(word(values(y), n)) n)
set xlabel axis_label(x)
unset grid
set tics front
numbered = frame_width / nx > 0.24 && TALL / ny > 0.14
number(value) = !known(value) ? "–" : (value < -0.05 ? "−" : "") . \
    sprintf(!gains ? "%.2g" : abs(value) < 9.95 ? "%.1f" : "%.0f", abs(value))

# Darkness grows steadily with the value, so the map also reads in grey.
set palette defined (0 "#fff7d0", 1 "#a5d9b0", 2 "#3fa7bd", 3 "#255aa5", 4 "#141e55")
set cbrange [low:high]
set cblabel (gains ? "Gain over multi-beam (%)" : "Mean minimum DC power (mW)") offset 0.9, 0
set cbtics offset -0.6, 0
set colorbox vertical user origin screen across(width - side - 0.02), down(frame_top(1, TITLE) + TALL) \
    size screen across(0.11), TALL / height
ink(value) = value > low + 0.55 * (high - low) ? 0xffffff : 0

cell(key) = strcol("scheme") eq scheme && in_panel(panel) ? place(values(key), strcol(key)) : NaN
do for [panel = 1:cells] {
    eval frame(panel, TITLE, TALL)
    eval y_title(panel, TITLE, TALL, axis_label(y))
    set title panel_title(panel)
    plot NaN, \
         data using (cell(x)):(known(field(quantity)) ? cell(y) : NaN):(0.5):(0.5):(field(quantity)) \
             with boxxyerror fillstyle solid linewidth 0.3 linecolor palette, \
         data using (numbered ? cell(x) : NaN):(cell(y)):(number(field(quantity))):(ink(field(quantity))) \
             with labels font SMALL textcolor rgb variable
    eval NEXT
    unset colorbox
}
unset multiplot
