# Opens a page with a heading, a legend, a grid of cells, and a caption. Lengths are inches.
#
# Needs `cells`, `cell_height`, `caption`, `caveat`, `entries`, entry_label(n) and entry_style(n);
# `heading`, `footnote` and `side`, the room at the right, are optional. Gives frame(n, top, height).

columns = cells <= 3 ? cells : cells == 4 ? 2 : cells <= 6 || cells == 9 ? 3 : 4
rows = (cells + columns - 1) / columns
if (!exists("side")) { side = 0 }
if (!exists("heading")) { heading = "" }
if (!exists("footnote")) { footnote = "" }
LINE = 0.15
NOTE = 0.125
LEFT = 0.55
cell_width = cells == 1 ? 3.25 : columns == 2 ? 3.0 : 2.35
width = columns * cell_width + 0.25 + side

# The legend has the fewest rows with which it fits, and each column is as wide as its longest label.
LETTER = 0.061
shortened(text, room) = strlen(text) <= room ? text : text[1:room / 2] . "…" . text[strlen(text) - room / 2 + 2:*]
legend_label(n) = shortened(entry_label(n), int((width - 0.6) / LETTER))
widest(first, last) = first > min(last, entries) ? 0 : \
    max(0.48 + LETTER * strlen(legend_label(first)), widest(first + 1, last))
legend_before(n, tall) = sum [c = 1:(n - 1) / tall] widest((c - 1) * tall + 1, c * tall)
legend_width(tall) = legend_before(entries + tall, tall)
legend_rows = entries > 0
while (legend_rows < entries && legend_width(legend_rows) > width) { legend_rows = legend_rows + 1 }

heading = wrap(heading, int(width / 0.074))
caption = wrap(caption . (footnote eq "" ? "" : "\n" . footnote), int(width / 0.053))
legend_top = heading eq "" ? 0.04 : 0.11 + LINE * line_count(heading)
grid_top = legend_top + legend_rows * LINE + 0.08
height = grid_top + rows * cell_height + (line_count(caption) + line_count(caveat)) * NOTE + 0.03
eval open_figure(width, height)

across(inches) = inches / width
down(inches) = 1 - inches / height

# Sets the margins for a plot `top` below the top of cell n.
in_first_column(n) = (n - 1) % columns == 0
frame_left(n) = LEFT + (n - 1) % columns * cell_width
frame_top(n, top) = grid_top + (n - 1) / columns * cell_height + top
frame_width = cell_width - 0.42
frame(n, top, tall) = sprintf("set lmargin at screen %f; set rmargin at screen %f; ", \
                              across(frame_left(n)), across(frame_left(n) + frame_width)) . \
                      sprintf("set tmargin at screen %f; set bmargin at screen %f", \
                              down(frame_top(n, top)), down(frame_top(n, top) + tall))

# Labels the y axis of a first-column frame, at one distance whatever the width of its numbers.
y_title(n, top, tall, text) = !in_first_column(n) ? "" : \
    sprintf('set label "%s" at screen %f, %f center rotate by 90', \
            text, across(0.09), down(frame_top(n, top) + tall / 2))

set xtics offset 0, 0.4
set ytics offset 0.6, 0
set xlabel offset 0, 0.9
set title offset 0, -0.9
set multiplot

# The first plot draws these; `eval NEXT` after each plot clears them.
NEXT = "unset label; unset arrow"
set label heading at screen 0.5, down(0.13) center font ",9"
note_level(n) = down(grid_top + rows * cell_height + (n - 0.5) * NOTE)
set label caption at screen 0.5, note_level(1) center font SMALL textcolor rgb "#404040"
set label caveat at screen 0.5, note_level(1 + line_count(caption)) center font SMALL textcolor rgb VERMILION

do for [n = 1:entries] {
    left = (width + 0.06 - legend_width(legend_rows)) / 2 + legend_before(n, legend_rows)
    level = down(legend_top + ((n - 1) % legend_rows + 0.5) * LINE)
    set arrow from screen across(left), level to screen across(left + 0.33), level nohead \
        linestyle entry_style(n)
    set label "" at screen across(left + 0.165), level point linestyle entry_style(n) linewidth 1.1 front
    set label legend_label(n) at screen across(left + 0.37), level left
}
