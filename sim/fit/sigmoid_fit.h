/* The sigmoid harvester nearest to a measured table, by least squares on DC power in mW. */
#ifndef SIM_FIT_SIGMOID_FIT_H
#define SIM_FIT_SIGMOID_FIT_H

#include "sim/input/rectifier/rectifier.h"

typedef struct {
    double qmax_mw, a_per_mw, b_mw;
} sigmoid;

typedef struct {
    sigmoid curve;
    double rms_mw;        /* of the residuals */
    double worst_mw;      /* the largest in size, */
    double worst_rf_mw;   /* and where it is */
    double share_of_qmax; /* that the curve reaches at the table's last point */
} sigmoid_fit;

/* Call wpt_init first. */
bool sigmoid_fit_table(const rectifier_table *measured, sigmoid_fit *fit, failure *why);

double sigmoid_dc_mw(const sigmoid *curve, double rf_mw);

#endif
