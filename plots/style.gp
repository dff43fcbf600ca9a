# What all figures share. A script begins:
#
#   load ARG0[1:strlen(ARG0) - strlen("NAME.gp")] . "style.gp"
#   eval open_figure(WIDTH, HEIGHT)          # inches
#
# By hand, set `output` to a name that ends in .pdf, .png, .svg or .eps. wptsim sets `format`
# instead and takes the figure from the standard output.

if (!exists("format")) {
    if (!exists("output")) { output = "figure.pdf" }
    format = output[strlen(output) - 2:*]
}

# Text is 8 pt at the figure's true size, and lines and points look alike in all formats.
FONT = "Helvetica,8"
SMALL = ",7"
LARGE = ",9"
DPI = 300
terminal(w, h) = \
    format eq "png" ? sprintf("pngcairo size %.0f,%.0f fontscale %f linewidth %f pointscale %f", \
                              w * DPI, h * DPI, DPI / 96., DPI / 144., DPI / 78.) : \
    format eq "svg" ? sprintf("svg size %.0f,%.0f background 'white'", w * 72, h * 72) . \
                      " dynamic linewidth 0.5 dashlength 0.8" : \
                      sprintf("%scairo size %fin,%fin fontscale 0.75", format eq "eps" ? "eps" : "pdf", \
                              w + 1e-4, h + 1e-4) # it rounds down to whole points
open_figure(w, h) = "set terminal " . terminal(w, h) . " font FONT noenhanced; " . \
    (exists("output") ? "set output output" : "")

set encoding utf8
set minussign
set format "%g"
set datafile separator comma
set border linewidth 1
set tics nomirror out scale 0.45, 0.25
set grid linetype 1 linewidth 0.6 linecolor rgb "#e2e2e2"
set key noautotitle Left reverse
set errorbars 0.7
set pointintervalbox 0.05 # no blank disc around an error bar's point
set dummy u, v # leaves the names x and y free

# Okabe and Ito's colours, which colour-blind eyes tell apart. Dashes and points repeat the
# distinction for print in grey.
BLACK = "#000000"; GREY = "#707070"; BLUE = "#0072b2"; VERMILION = "#d55e00"; GREEN = "#009e73"
ORANGE = "#e69f00"; PURPLE = "#cc79a7"; SKY = "#56b4e9"
# Four darker ones for crowded figures, a tint for bands, and the grey of notes.
INDIGO = "#332288"; WINE = "#882255"; OLIVE = "#999933"; BROWN = "#7f4f1f"; PALE = "#c9dcec"
DARK = "#404040"

# The built-in schemes take the first twelve styles in their own order: isotropic, TDMA, multi-beam,
# and so on. The fifth runs close to the fourth, so it has short dashes that let the other's line
# through, and a dot that fits inside the other's ring.
set style line 1  lc rgb GREY      lw 1.6 dt (3, 7)               pt 12 ps 0.65
set style line 2  lc rgb GREEN     lw 1.6 dt (20, 7, 3, 7)        pt 8  ps 0.65
set style line 3  lc rgb BLACK     lw 1.6 dt (14, 9)              pt 4  ps 0.52
set style line 4  lc rgb VERMILION lw 2.0 dt solid                pt 6  ps 0.78
set style line 5  lc rgb BLUE      lw 2.0 dt (12, 14)             pt 7  ps 0.36
set style line 6  lc rgb PURPLE    lw 1.6 dt (30, 9)              pt 11 ps 0.6
set style line 7  lc rgb ORANGE    lw 1.6 dt (8, 8)               pt 2  ps 0.6
set style line 8  lc rgb SKY       lw 2.2 dt (20, 9)              pt 5  ps 0.45
set style line 9  lc rgb INDIGO    lw 1.6 dt solid                pt 13 ps 0.62
set style line 10 lc rgb WINE      lw 1.6 dt (20, 6, 3, 6, 3, 6)  pt 9  ps 0.6
set style line 11 lc rgb OLIVE     lw 1.6 dt (26, 7, 10, 7)       pt 3  ps 0.6
set style line 12 lc rgb BROWN     lw 1.6 dt (5, 5)               pt 10 ps 0.65
set style line 13 lc rgb PALE      lw 11  dt solid                pt 0  ps 0    # the band
set style line 14 lc rgb DARK      lw 1.0 dt solid                pt 1  ps 0.6  # the bound
set style line 15 lc rgb "white"                                                # numbers in a heat map
set style line 16 lc rgb BLACK

# Darkness grows steadily with the value, so a heat map also reads in grey.
set palette defined (0 "#fff7d0", 1 "#a5d9b0", 2 "#3fa7bd", 3 "#255aa5", 4 "#141e55")
