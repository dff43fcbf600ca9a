# For the scripts that lay out a page of their own. It also loads style.gp.

load ARG0[1:strlen(ARG0) - strlen("helpers.gp")] . "style.gp"

min(a, b) = a < b ? a : b
max(a, b) = a > b ? a : b
known(value) = value == value && abs(value) < 1e300
field(name) = strcol(name) eq "nan" ? NaN : column(name) # column() would drop the whole row
value_label(text) = (text[1:1] eq "-" ? "−" : "") . sprintf("%.4g", abs(real(text)))

# The unit, in mW, in which powers up to this one have short labels.
power_unit_mw(most_mw) = most_mw >= 0.1 || most_mw <= 0 ? 1. : most_mw >= 1e-4 ? 1e-3 : most_mw >= 1e-7 ? 1e-6 : 1e-9
power_unit(unit_mw) = word("mW µW nW pW", int(1.5 - log10(unit_mw) / 3))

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

# On a page of `width` by `height` inches: a level below its top, and a command that places a frame.
down(inches) = 1 - inches / height
box(left, wide, top, tall) = sprintf("set lmargin at screen %f; set rmargin at screen %f; ", \
                                     left / width, (left + wide) / width) . \
                             sprintf("set tmargin at screen %f; set bmargin at screen %f", \
                                     down(top), down(top + tall))
set xtics offset 0, 0.4; set xlabel offset 0, 0.9
set ytics offset 0.6, 0
