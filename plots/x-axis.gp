# Lays the values of the key `x` along an axis: by their logarithm if they grow by factors, and
# with an infinite one set apart at its end. Gives position(text), marked(text) and x_tics(labelled).

x_values = values(x)
finite_values = except(x_values, "-inf inf")
x_count = words(finite_values)
nth(n) = x_count ? real(word(finite_values, n)) : 0.
logarithmic = x_count > 3 && nth(1) > 0 && nth(x_count) >= 16 * nth(1) && \
              nth(x_count) - nth(x_count - 1) > 3 * (nth(2) - nth(1))
scaled(value) = logarithmic ? log10(value) : value
span = x_count > 1 ? scaled(nth(x_count)) - scaled(nth(1)) : 1.
position(text) = text eq "-inf" ? scaled(nth(1)) - 0.2 * span : \
                 text eq "inf" ? scaled(nth(x_count)) + 0.2 * span : scaled(real(text))
x_first = position(word(x_values, 1))
x_last = position(word(x_values, words(x_values)))
set xrange [x_first - 0.05 * span:x_last + 0.05 * span]

stride = (x_count + 15) / 16
marked(text) = infinite(text) || (place(finite_values, text) - 1) % stride == 0

# A tic at each value that has room for its label; gnuplot's own where there are many values.
tic_values = ""
taken = -1e300
do for [text in x_values] {
    if (infinite(text) || position(text) - taken >= (x_last - x_first) * 0.024 * (strlen(value_label(text)) + 1)) {
        tic_values = with(tic_values, text)
        taken = position(text)
    }
}
automatic = x_count > 12 && !logarithmic && x_count == words(x_values)
x_tics(labelled) = automatic ? sprintf("set format x '%s'", labelled ? "%g" : "") : \
    "set xtics (); set for [text in tic_values] xtics add (" . \
    (labelled ? "value_label(text)" : "''") . " position(text))"
