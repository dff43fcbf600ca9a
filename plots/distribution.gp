# The distribution of a metric over realizations, a panel for each grid point. A summary holds only
# means, so by hand this script reads the table of quantiles that wptsim saves:
#
#   wptsim plot results/power.h5 --kind distribution -o cdf.pdf --data cdf.csv
#   gnuplot -e "data='cdf.csv'; output='cdf.pdf'" plots/distribution.gp
#
# Optional: schemes; heading; db=1.

folder = ARG0[1:strlen(ARG0) - strlen("distribution.gp")]
if (!exists("page_width")) { kind = "distribution"; options = "schemes"; load folder . "by-hand.gp" }
load folder . "chart.gp"
