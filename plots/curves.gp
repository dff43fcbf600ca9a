# A metric against one key, above the gain over the baseline. By hand:
#
#   gnuplot -e "data='results/power.csv'; output='power.pdf'" plots/curves.gp
#
# Optional: x, a key's column; curves, a key whose values get a curve each, for one `scheme`;
# schemes; panels; heading; db=1. Every other swept key gets panels.

folder = ARG0[1:strlen(ARG0) - strlen("curves.gp")]
if (!exists("page_width")) {
    kind = "curves"
    options = "x schemes panels" . (exists("curves") && curves ne "scheme" ? " curves scheme" : "")
    load folder . "by-hand.gp"
}
load folder . "chart.gp"
