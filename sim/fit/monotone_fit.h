/* The non-decreasing curve nearest to a rectifier's measurements, in the least-squares sense. */
#ifndef SIM_FIT_MONOTONE_FIT_H
#define SIM_FIT_MONOTONE_FIT_H

#include "sim/input/rectifier/rectifier.h"

/* Readies the points for the `table` harvester: averages repeats, so that rf_mw strictly increases,
 * and levels dips, so that dc_mw never falls. Adds what it did to the report. */
void rectifier_make_monotone(rectifier_table *measured);

#endif
