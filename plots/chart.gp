# Draws a chart that wptsim has prepared; `wptsim plot --prepare` prints one. Places on the page are
# in gnuplot's screen coordinates. The chart sets page_width and page_height in inches, and these
# datablocks, with a row for each item:
#
#   $FRAMES   left right bottom top, and the ends of x and of y
#   $COLOURS  the same of the colour bar, if there is one
#   $TICS     frame axis value           its text is TICS[row]
#   $LAYERS   frame kind style           its points are $POINTS<row>: x, y, low, high
#   $KEYS     left right level style     a sample in the legend
#   $TEXTS    role across up style       its text is TEXTS[row]

load ARG0[1:strlen(ARG0) - strlen("chart.gp")] . "style.gp"
eval open_figure(page_width, page_height)

MARKERS = " linewidth 1.1 dashtype solid"
LAYER_band = "using 1:3:4 with filledcurves fillstyle solid noborder linestyle %s"
LAYER_line = "using 1:2 with lines linestyle %s"
LAYER_markers = "using 1:2 with points linestyle %s" . MARKERS
LAYER_bars = "using 1:2:3:4 with yerrorbars linestyle %s" . MARKERS
LAYER_cells = "using 1:2:(0.5):(0.5):3 with boxxyerror fillstyle solid linewidth 0.3 linecolor palette"

TEXT_heading = "center font LARGE"
TEXT_legend = "left"
TEXT_label = "center"
TEXT_upright = "center rotate by 90"
TEXT_tag = "center font SMALL textcolor linestyle %s"
TEXT_mark = "center font LARGE textcolor linestyle %s"
TEXT_note = "center font SMALL textcolor rgb DARK"
TEXT_warning = "center font SMALL textcolor rgb VERMILION"

number(row, n) = real(word(row, n))
set xtics offset 0, 0.4
set ytics offset 0.6, 0
set cbtics offset -0.6, 0
unset colorbox
if (|$COLOURS| > 0) {
    bar = $COLOURS[1]
    set cbrange [number(bar, 7):number(bar, 8)]
    set colorbox user origin screen number(bar, 1), number(bar, 3) \
        size screen number(bar, 2) - number(bar, 1), number(bar, 4) - number(bar, 3)
    unset grid
    set tics front
}

set multiplot
do for [frame = 1:|$FRAMES|] {
    box = $FRAMES[frame]
    set lmargin at screen number(box, 1); set rmargin at screen number(box, 2)
    set bmargin at screen number(box, 3); set tmargin at screen number(box, 4)
    set xrange [number(box, 5):number(box, 6)]; set yrange [number(box, 7):number(box, 8)]
    set xtics (); set ytics (); set cbtics ()
    do for [n = 1:|$TICS|] {
        if (number($TICS[n], 1) == frame) { eval "set " . word($TICS[n], 2) . "tics add (TICS[n] number($TICS[n], 3))" }
    }
    layers = "plot NaN"
    do for [n = 1:|$LAYERS|] {
        if (number($LAYERS[n], 1) == frame) {
            layers = layers . ", $POINTS" . n . " " . sprintf(value("LAYER_" . word($LAYERS[n], 2)), word($LAYERS[n], 3))
        }
    }

    # The last frame brings the legend and the texts, so that they lie on top.
    do for [n = 1:frame == |$FRAMES| ? |$KEYS| : 0] {
        key = $KEYS[n]
        set arrow from screen number(key, 1), number(key, 3) to screen number(key, 2), number(key, 3) \
            nohead linestyle number(key, 4)
        set label "" at screen (number(key, 1) + number(key, 2)) / 2, number(key, 3) \
            point linestyle number(key, 4) linewidth 1.1 front
    }
    do for [n = 1:frame == |$FRAMES| ? |$TEXTS| : 0] {
        text = $TEXTS[n]
        eval "set label TEXTS[n] at screen number(text, 2), number(text, 3) front " . \
             sprintf(value("TEXT_" . word(text, 1)), word(text, 4))
    }
    eval layers
    unset colorbox
}
unset multiplot
