# One scale of gain for all panels of curves.gp: in dB under `db`, as a factor on a logarithmic
# axis if a gain is large, and otherwise in percent.
#
# It holds every gain with its bar, but cuts off a very loose bound and, where time sharing gains,
# the deep losses of built-in schemes. Gives has_gain, has_band, gain_y(pct), gain_top, gain_title
# and the command GAIN_AXIS, and adds to `footnote`.

scan_gains(expression) = scan("gain = field('gain_pct'), spread = interval('gain_ci95_pct'), " . \
                              "wanted(0) && known(gain) ? (" . expression . ") : 0")
has_gain = 0; best_mean = 0; best = 0; loosest = 0; lacks_gain = 0
array WORST[count]
do for [n = 1:count] { WORST[n] = 0 }
eval scan_gains("has_gain = 1, best_mean = max(best_mean, gain), best = max(best, gain + spread), " . \
                "n = curve(0), WORST[n] = min(WORST[n], gain), loosest = max(field('bound_gain_pct'), loosest)")
eval scan("strcol('scheme') eq 'multi-beam' && field('mean_min_dc_mw') == 0 ? lacks_gain = 1 : 0")
has_band = by_scheme && loosest > 0

by_factors = db || best_mean > LARGE_GAIN_PCT
gain_y(pct) = by_factors ? decibels(gain_factor(pct)) : max(-100, pct)
gain_top = max(gain_y(1), gain_y(best))
if (has_band) { gain_top = max(gain_top, min(gain_y(loosest), max((by_factors ? 1.5 : 4) * gain_top, gain_y(25)))) }

# Where nothing gains, as with a linear harvester, the losses are all there is to show.
cut_losses = by_scheme && max(best_mean, loosest) > 0.1 && \
             (scheme_place("time-division") || scheme_place("column-generation"))
deepest = gain_y(-99.99)
shown(gain) = gain_y(gain) >= (cut_losses && built_in(strcol("scheme")) ? -0.7 * gain_top : deepest) || \
              (!by_factors && !cut_losses)
gain_bottom = 0
eval scan_gains("gain_bottom = min(gain_bottom, !shown(gain) ? max(deepest, -0.5 * gain_top) : " . \
                "gain_y(gain_y(gain - spread) >= deepest || !by_factors ? gain - spread : gain))")
margin = 0.06 * (gain_top - gain_bottom)
gain_top = gain_top + margin; gain_bottom = gain_bottom - margin

if (demanded) { gain_label(pct) = signed("%.1f dB", gain_y(pct)) }
off_scale = ""
do for [n = 1:count] {
    if (gain_y(WORST[n]) < gain_bottom) { off_scale = off_scale . ", " . entry_label(n) . " to " . gain_label(WORST[n]) }
}
if (has_band && gain_y(loosest) > gain_top) { off_scale = off_scale . ", bound to " . gain_label(loosest) }
if (off_scale ne "") { footnote = footnote . "\n" . GAIN . "s off the scale:" . off_scale[2:*] }
if (lacks_gain) { footnote = footnote . "\nNo gain exists where multi-beam harvests nothing" }

gain_title = db ? GAIN . (cells > 1 ? " (dB)" : " over multi-beam (dB)") : \
             by_factors ? (cells > 1 ? "Ratio" : "Ratio to multi-beam") : \
             cells > 1 ? "Gain (%)" : "Gain over multi-beam (%)"
GAIN_AXIS = "set yrange [gain_bottom:gain_top]; " . \
            (db || !by_factors ? "set ytics autofreq" : factor_tics("y", gain_bottom, gain_top))
