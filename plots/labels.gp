# How schemes are named and drawn. Also loads keys.gp.

# The place of a word in a list of words, or 0.
has(list, item) = strstrt(" " . list . " ", " " . item . " ")
place(list, item) = has(list, item) ? words(list[1:has(list, item)]) : 0
with(list, item) = has(list, item) ? list : list eq "" ? item : list . " " . item

# Built-in scheme n has line style n. Any other keeps its name, and gets a style that is free.
SCHEMES = "isotropic tdma multi-beam time-division column-generation mrt antenna-switching phase-only"
LABELS = "Isotropic TDMA Multi-beam Time-division 'Column generation (ours)' MRT 'Antenna switching' Phase-only"
built_in(name) = words(name) == 1 ? place(SCHEMES, name) : 0
scheme_label(name) = built_in(name) ? word(LABELS, built_in(name)) : name

# A figure of one scheme names it in the heading, or in the caption if the user gave a heading.
NAME_SCHEME = 'if (exists("heading")) { caption = scheme_label(scheme) . ": " . caption } ' . \
              'else { heading = scheme_label(scheme) }'

# Column generation runs close to time-division, so it has short dashes that let the other's line
# through, and a dot that fits inside the other's ring.
STYLES = 12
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
BAND = STYLES + 1
set style line BAND lc rgb PALE lw 11 dt solid pt 0 ps 0

load ARG0[1:strlen(ARG0) - strlen("labels.gp")] . "keys.gp"
