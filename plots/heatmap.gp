# One scheme's gain over multi-beam, as a colour over two keys. By hand:
#
#   gnuplot -e "data='results/grid.csv'; output='map.pdf'" plots/heatmap.gp
#
# Optional: x and y, keys' columns; scheme; heading; db=1. Every other swept key gets panels.
# Without multi-beam, or for multi-beam itself, the colour is the mean minimum DC power.

folder = ARG0[1:strlen(ARG0) - strlen("heatmap.gp")]
do for [part in "style labels survey"] { load folder . part . ".gp" }

if (words(swept) < 2 && !(exists("x") && exists("y"))) { exit error "a heat map needs two swept keys" }
if (!exists("scheme")) { scheme = SCHEME[scheme_count] }
if (!exists("x")) { x = longest(exists("y") ? except(swept, y) : swept) }
if (!exists("y")) { y = longest(except(swept, x)) }
eval find_panels(x . " " . y)

gains = scheme_place("multi-beam") && scheme ne "multi-beam"
quantity = gains ? "gain_pct" : "mean_min_dc_mw"
half_width = gains ? "gain_ci95_pct" : "ci95_mw"
scan_cells(expression) = scan("strcol('scheme') eq scheme && known(field(quantity)) ? (" . expression . ") : 0")
largest = 0
eval scan_cells("largest = max(field(quantity), largest)")

# Colour goes by decibels under `db`, and also if a gain is large. Zero is then off the scale.
by_factors = gains && !db && largest > LARGE_GAIN_PCT
by_db = db || by_factors
amount(unused) = gains ? gain_factor(field(quantity)) : field(quantity)
shade(unused) = by_db ? decibels(amount(0)) : field(quantity)
is_zero(unused) = by_db && amount(0) <= 0
low = db && !gains ? 1e300 : 0; high = -low; loosest = 0
eval scan_cells("is_zero(0) ? 0 : (low = min(shade(0), low), high = max(shade(0), high), " . \
                "loosest = max(field(half_width) * (!by_db ? 1 : (gains ? 1. : 100.) / amount(0)), loosest))")
if (low > high) { low = 0; high = 0 }
if (high - low < (by_db ? 0.05 : gains ? 1 : 1e-300)) { high = low + (by_db ? 0.05 : 1) }
if (loosest > 0) {
    footnote = "95% intervals are within ±" . sprintf(loosest < 10 ? "%.2g" : "%.0f", loosest) . \
               (by_db ? "% of each value" : gains ? " points" : " mW")
}

wanted(unused) = strcol("scheme") eq scheme
most_unmet_pct = 0
if (demanded) { eval NOTE_UNMET }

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
number(value) = !known(value) ? "–" : by_factors ? factor_label(amount(0)) : is_zero(0) ? "−∞" : \
    (value < -0.05 ? "−" : "") . sprintf(!gains && !db ? "%.2g" : abs(value) < 9.95 ? "%.1f" : "%.0f", abs(value))

# Darkness grows steadily with the value, so the map also reads in grey.
set palette defined (0 "#fff7d0", 1 "#a5d9b0", 2 "#3fa7bd", 3 "#255aa5", 4 "#141e55")
set cbrange [low:high]
set cblabel (by_factors ? "Ratio to multi-beam" : gains ? GAIN . " over multi-beam (" . (db ? "dB)" : "%)") : \
             "Mean " . DC_POWER . " (" . (db ? "dBm)" : "mW)")) offset 0.9, 0
if (by_factors) { eval factor_tics("cb", low, high) }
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
         data using (cell(x)):(known(field(quantity)) ? cell(y) : NaN):(0.5):(0.5):(shade(0)) \
             with boxxyerror fillstyle solid linewidth 0.3 linecolor palette, \
         data using (numbered ? cell(x) : NaN):(cell(y)):(number(shade(0))):(ink(shade(0))) \
             with labels font SMALL textcolor rgb variable
    eval NEXT
    unset colorbox
}
unset multiplot
