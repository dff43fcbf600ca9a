# Decibels, and gains of any size. style.gp loads this.

# Of a ratio, or of a power in mW. Zero and less lie far below any scale.
decibels(ratio) = !known(ratio) ? NaN : 10 * log10(max(ratio, 1e-300))

signed(form, value) = (value < 0 ? "−" : "") . sprintf(form, abs(value))

# One digit and a power of ten.
scientific(value) = digit_and_decade(sprintf("%.0e", value))
digit_and_decade(text) = (text[1:1] eq "1" ? "" : text[1:1] . "·") . "10" . superscript(int(real(text[3:*] . ".")))

# A gain is shown in percent up to this size, and beyond it as a factor.
LARGE_GAIN_PCT = 400
gain_factor(pct) = 1 + pct / 100.
factor_label(factor) = "×" . (factor >= 1e4 || (factor > 0 && factor < 0.0099) ? scientific(factor) : \
                              sprintf(factor < 99.5 ? "%.2g" : "%.0f", factor))
gain_label(pct) = pct > LARGE_GAIN_PCT ? factor_label(gain_factor(pct)) : \
                  signed(abs(pct) < 9.95 ? "%.1f%%" : "%.0f%%", pct)

# A command that marks round factors on an axis whose coordinate is in dB.
factor_tics(axis, bottom, top) = (decades = ceil((top - bottom) / 60.), \
    sprintf("set %stics (); set for [n = %d:%d:%d] for [m in '%s'] ", axis, \
            decades * floor(bottom / 10. / decades), ceil(top / 10.), decades, \
            top - bottom < 20 ? "1 2 5" : top - bottom < 40 ? "1 3" : "1") . \
    axis . "tics add (factor_label(m * 10. ** n) decibels(m * 10. ** n))")
