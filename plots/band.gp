# The band in which the optimum's gain lies, for curves.gp: from the best scheme's mean up to the
# mean of the proven bounds. If it is narrow, time-division and column generation hide it and each
# other, so a close-up shows all three relative to time-division.
#
# Gives SHADE, a part of a plot command that needs band_y(pct), and has_close_up; adds to `footnote`.

spot(unused) = (place(panels, panel_id(0)) - 1) * words(x_values) + place(x_values, strcol(x))
array BEST[cells * words(x_values)]
array TIME_DIVISION[|BEST|]
do for [n = 1:|BEST|] { BEST[n] = NaN; TIME_DIVISION[n] = NaN }
eval scan_gains("n = spot(0), BEST[n] = max(BEST[n], gain), " . \
                "strcol('scheme') eq 'time-division' ? TIME_DIVISION[n] = gain : 0")

# Every row of a point repeats its bound. A point that no line reaches gets a box.
in_band(joined) = strcol("scheme") eq "multi-beam" && in_panel(panel) && known(field("bound_gain_pct")) && \
                  joined == (x_count > 1 && !infinite(strcol(x)))
band_bottom(joined) = in_band(joined) ? band_y(BEST[spot(0)]) : NaN
band_top(joined) = in_band(joined) ? band_y(field("bound_gain_pct")) : NaN
PALE_FILL = " fillstyle solid noborder linecolor rgb PALE, "
RIBBON = "data using (at_x(0)):(band_bottom(1)):(band_top(1)) with filledcurves" . PALE_FILL
BOXES = "data using (at_x(0)):(band_bottom(0)):(at_x(0) - span / 40):(at_x(0) + span / 40):" . \
        "(band_bottom(0)):(band_top(0)) with boxxyerror" . PALE_FILL
SHADE = !has_band ? "" : x_count < 2 ? BOXES : RIBBON . (x_count < words(x_values) ? BOXES : "")
if (has_band) { footnote = "\nThe band runs from the best scheme to the " . \
    (exists("estimates") ? "bound of perfect knowledge" : demanded ? "proven bound" : "proven upper bound") . footnote }

over_time_division(pct) = 100 * (gain_factor(pct) / gain_factor(TIME_DIVISION[spot(0)]) - 1)
CLOSE_UP_MOST_PCT = 5
close_up_top = 0
eval scan_gains("close_up_top = max(over_time_division(field('bound_gain_pct')), close_up_top)")
has_close_up = has_band && !demanded && cells == 1 && scheme_place("column-generation") && \
               0.01 < close_up_top && close_up_top < CLOSE_UP_MOST_PCT
