# One scale of power for all panels of curves.gp: in dBm under `db`, by decades if the means span
# more than two, and otherwise from zero. It holds every mean with its bar.
#
# Gives power_y(mw), power_title and the command POWER_AXIS, and adds to `footnote`.

MOST_DECADES = 9
least_mean = 1e300; best_mean = 0; low = 1e300; high = 0; has_zero = 0
eval scan("mean = field('mean_min_dc_mw'), spread = interval('ci95_mw'), " . \
          "!wanted(0) || !known(mean) ? 0 : mean == 0 ? has_zero = 1 : " . \
          "(least_mean = min(least_mean, mean), best_mean = max(best_mean, mean), " . \
          "low = min(low, mean > spread ? mean - spread : mean), high = max(high, mean + spread))")
by_decades = high > 0 && (db || (!has_zero && best_mean > 100 * least_mean))
unit_mw = by_decades ? 1. : power_unit_mw(high)
power_y(mw) = by_decades ? decibels(mw) : max(0, mw / unit_mw)
power_title = "Mean " . (cells > 1 ? SHORT_POWER : DC_POWER) . " (" . \
              (db && by_decades ? "dBm" : power_unit(unit_mw)) . ")"

if (by_decades) {
    power_top = decibels(high)
    power_bottom = max(decibels(low), power_top - 10 * MOST_DECADES)
    if (has_zero || decibels(least_mean) < power_bottom) {
        footnote = footnote . "\nPowers off the scale: down to " . \
                   (has_zero ? "zero" : db ? signed("%.0f dBm", decibels(least_mean)) : scientific(least_mean) . " mW")
    }
    margin = max(0.05 * (power_top - power_bottom), 0.1)
    power_top = power_top + margin; power_bottom = power_bottom - margin
} else {
    power_top = high > 0 ? 1.05 * high / unit_mw : 1; power_bottom = 0
}
POWER_AXIS = "set yrange [power_bottom:power_top]; " . (db || !by_decades ? "set ytics autofreq" : \
    "set ytics (); set for [n = floor(power_bottom / 10):ceil(power_top / 10)] ytics add ('10' . superscript(n) 10 * n)")
