# Under a demand, a figure shows the least transmit power in dBm, and its saving in dB. So that the
# same scripts serve, field() here gives those in place of the DC power and its gain.

db = 1
DC_POWER = "least transmit power"; SHORT_POWER = "transmit power"; GAIN = "Saving"
KEYS[key_row("power_dbm")] = "power_dbm 'Limit on the power' Limit dBm"

as_pct(saving_db) = 100 * (10 ** (saving_db / 10.) - 1)
field(name) = name eq "mean_min_dc_mw" ? 1e3 * raw_field("mean_power_w") : \
              name eq "min_dc_mw" ? 1e3 * raw_field("power_w") : \
              name eq "ci95_mw" ? 1e3 * raw_field("power_ci95_w") : \
              name eq "gain_pct" ? as_pct(raw_field("saving_db")) : \
              name eq "bound_gain_pct" ? as_pct(raw_field("bound_saving_db")) : \
              name eq "gain_ci95_pct" ? (100 + field("gain_pct")) * raw_field("saving_ci95_db") * log(10) / 10 : \
              raw_field(name)
unmet_pct(unused) = 100. * column("unmet") / max(1, column("realizations") - column("failed"))

# Sets most_unmet_pct, from a table of means, and adds to `caveat`.
NOTE_UNMET = 'eval scan("wanted(0) ? most_unmet_pct = max(most_unmet_pct, unmet_pct(0)) : 0"); ' . \
    'caveat = caveat . (most_unmet_pct == 0 ? "" : (caveat eq "" ? "" : "\n") . ' . \
    'sprintf("Means leave out unmet demands, up to %.3g%% of the draws.", most_unmet_pct))'
