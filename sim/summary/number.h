/* Numbers as tables print them. Each returns its text by value: printf("%s", show_power(x).text).
 */
#ifndef SIM_SUMMARY_NUMBER_H
#define SIM_SUMMARY_NUMBER_H

#include "sim/config/quantity.h"

/* Four decimals, and at least four significant digits. NaN is "-", here and below. */
number_text show_power(double power_mw);

/* In percent: "+5.61", "+5610" or "+5.6e+06". */
number_text show_gain(double gain_pct);

/* The same without a plus sign. */
number_text show_points(double half_width_pct);

/* The least number that show_power prints exactly and that is not below this one, so that a
 * printed bound is still a bound. */
double round_power_up(double power_mw);
double round_power_down(double power_mw); /* not above */

/* The same for show_gain and show_points. */
double round_percent_up(double value_pct);

/* For programs: 15 digits, "nan", "inf" or "-inf". */
number_text show_field(double value);

#endif
