# Has wptsim prepare a chart of the kind `kind` from the table `data`, with the options that the
# calling script lists in `options`. The program is $WPTSIM, or the one that these scripts came
# with, or the one on the path.

if (!exists("data")) { exit error "name the table: gnuplot -e \"data='power.csv'\" SCRIPT" }

escaped(text) = !strstrt(text, "'") ? text : \
    text[1:strstrt(text, "'") - 1] . "'\\''" . escaped(text[strstrt(text, "'") + 1:*])
quoted(text) = "'" . escaped(text) . "'"

command = 'for program in "$WPTSIM" ' . quoted(folder) . '../build/wptsim ' . quoted(folder) . \
    '../bin/wptsim ' . quoted(folder) . '../../../bin/wptsim wptsim; do test -x "$program" && break; done; ' . \
    '"$program" plot --prepare --kind ' . kind
do for [name in options] {
    if (exists(name)) { command = command . " --" . name . "=" . quoted(value(name)) }
}
if (exists("heading")) { command = command . " --title=" . quoted(heading) }
if (exists("db") && db != 0) { command = command . " --db" }
load "< " . command . " -- " . quoted(data)
if (!exists("page_width")) { exit error "wptsim did not prepare the figure" }
