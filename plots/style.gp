# What all figures share. A script begins:
#
#   load ARG0[1:strlen(ARG0) - strlen("NAME.gp")] . "style.gp"
#   eval open_figure(WIDTH, HEIGHT)          # inches
#
# By hand, set `output` to a name that ends in .pdf, .png or .svg. wptsim sets `format` instead
# and takes the figure from the standard output.

if (!exists("format")) {
    if (!exists("output")) { output = "figure.pdf" }
    format = output[strlen(output) - 2:*]
}

# Text is 8 pt at the figure's true size, and lines and points look alike in the three formats.
FONT = "Helvetica,8"
SMALL = ",7"
DPI = 300
terminal(w, h) = \
    format eq "png" ? sprintf("pngcairo size %d,%d fontscale %f linewidth %f pointscale %f", \
                              w * DPI, h * DPI, DPI / 96., DPI / 144., DPI / 96.) : \
    format eq "svg" ? sprintf("svg size %d,%d background 'white'", w * 144, h * 144) . \
                      " fontscale 2 dashlength 1" : \
                      sprintf("pdfcairo size %fin,%fin fontscale 0.75", w, h)
open_figure(w, h) = "set terminal " . terminal(w, h) . " font FONT noenhanced; " . \
    (exists("output") ? "set output output" : "")

set encoding utf8
set minussign
set datafile separator comma
set border linewidth 1
set tics nomirror out scale 0.45, 0.25
set grid linetype 1 linewidth 0.6 linecolor rgb "#e2e2e2"
set key noautotitle Left reverse
set errorbars 0.7
set pointintervalbox 1e-3 # no blank disc around an error bar's point
set dummy u, v # leaves the names x and y free

# Okabe and Ito's colours, which colour-blind eyes tell apart. Dashes and points repeat the
# distinction for print in grey.
BLACK = "#000000"; GREY = "#707070"; BLUE = "#0072b2"; VERMILION = "#d55e00"; GREEN = "#009e73"
ORANGE = "#e69f00"; PURPLE = "#cc79a7"; SKY = "#56b4e9"

min(a, b) = a < b ? a : b
max(a, b) = a > b ? a : b
known(value) = value == value && abs(value) < 1e300

# A round step that cuts a span into at most `parts`.
tic_step(span, parts) = round_up(span / real(parts), 10. ** floor(log10(span / real(parts))))
round_up(least, unit) = unit * (least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10)
