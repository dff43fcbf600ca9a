# One scheme's gain over the baseline, as a colour over two keys. By hand:
#
#   gnuplot -e "data='results/grid.csv'; output='map.pdf'" plots/heatmap.gp
#
# Optional: x and y, keys' columns; scheme; heading; db=1. Every other swept key gets panels.
# Without a baseline, or for the baseline itself, the colour is the metric.

folder = ARG0[1:strlen(ARG0) - strlen("heatmap.gp")]
if (!exists("page_width")) { kind = "heatmap"; options = "x y scheme"; load folder . "by-hand.gp" }
load folder . "chart.gp"
