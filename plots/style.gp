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
                              w * DPI, h * DPI, DPI / 96., DPI / 144., DPI / 78.) : \
    format eq "svg" ? sprintf("svg size %d,%d background 'white'", w * 72, h * 72) . \
                      " dynamic linewidth 0.5 dashlength 0.8" : \
                      sprintf("pdfcairo size %fin,%fin fontscale 0.75", w, h)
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
# Four darker ones for crowded figures, and a tint for bands.
INDIGO = "#332288"; WINE = "#882255"; OLIVE = "#999933"; BROWN = "#7f4f1f"; PALE = "#c9dcec"

min(a, b) = a < b ? a : b
max(a, b) = a > b ? a : b
known(value) = value == value && abs(value) < 1e300
raw_field(name) = strcol(name) eq "nan" ? NaN : column(name) # column() would drop the whole row
field(name) = raw_field(name)

# The unit, in mW, in which powers up to this one have short labels.
power_unit_mw(most_mw) = most_mw >= 0.1 || most_mw <= 0 ? 1. : most_mw >= 1e-4 ? 1e-3 : most_mw >= 1e-7 ? 1e-6 : 1e-9
power_unit(unit_mw) = word("mW µW nW pW", int(1.5 - log10(unit_mw) / 3))
superscript(n) = n < 0 ? "⁻" . superscript(-n) : \
                 (n > 9 ? superscript(n / 10) : "") . word("⁰ ¹ ² ³ ⁴ ⁵ ⁶ ⁷ ⁸ ⁹", n % 10 + 1)

# Breaks a text into lines of at most `room` characters, at spaces where it can.
line_end(text, n) = n == 0 || text[n:n] eq " " ? n : line_end(text, n - 1)
wrap_at(text, n, room) = n == 0 ? text[1:room] . "\n" . wrap(text[room + 1:*], room) : \
                                  text[1:n - 1] . "\n" . wrap(text[n + 1:*], room)
wrap(text, room) = strstrt(text[1:room + 1], "\n") ? wrap_at(text, strstrt(text, "\n"), room) : \
                   strlen(text) <= room ? text : wrap_at(text, line_end(text, room + 1), room)
line_count(text) = text eq "" ? 0 : 1 + int(sum [i = 1:strlen(text)] (text[i:i] eq "\n"))

# A round step that cuts a span into at most `parts`.
tic_step(span, parts) = round_up(span / real(parts), 10. ** floor(log10(span / real(parts))))
round_up(least, unit) = unit * (least <= unit ? 1 : least <= 2 * unit ? 2 : least <= 5 * unit ? 5 : 10)

load ARG0[1:strlen(ARG0) - strlen("style.gp")] . "ratios.gp"
