/* What the solvers need of a harvester. A model is one file that defines a wpt_harvester_type, and
 * one row of the table in harvester.c. */
#ifndef WPT_HARVESTER_H
#define WPT_HARVESTER_H

#include "solvers/wptsim.h"

typedef struct {
    wpt_harvester_model description;

    /* Checks the spec and fills harvester->state if it needs one. Returns NULL, or the fault. */
    const char *(*prepare)(wpt_harvester *harvester, const wpt_harvester_spec *spec);

    /* f(q) and f'(q), for q >= 0. */
    double (*value)(const wpt_harvester *harvester, double rf_mw);
    double (*slope)(const wpt_harvester *harvester, double rf_mw);

    /* A q of [low, high] such that the maximum of f(q) - slope q over that interval is at q or at
     * an end. The proven bounds rest on this, so it must be a closed form, not a search. */
    double (*touch)(const wpt_harvester *harvester, double slope, double low_mw, double high_mw);
} wpt_harvester_type;

struct wpt_harvester {
    const wpt_harvester_type *type;
    double parameters[WPT_MAX_PARAMETERS];
    void *state; /* freed with the harvester */
};

extern const wpt_harvester_type WPT_SIGMOID, WPT_LINEAR, WPT_RATIONAL, WPT_TABLE, WPT_LINEAR_TABLE;

enum { WPT_SIGMOID_QMAX, WPT_SIGMOID_A, WPT_SIGMOID_B };

typedef struct {
    double rf_mw;
    double dc_mw;
} wpt_operating_point;

wpt_operating_point wpt_harvester_point(const wpt_harvester *harvester, double rf_mw);
double wpt_harvester_slope(const wpt_harvester *harvester, double rf_mw);

/* Far above any RF power, and far from overflow. */
#define WPT_HUGE_RF_MW 1e100

/* The least q from low to high with f(q) >= dc_mw, or else high. A table may be flat. */
double wpt_harvester_least_rf_mw(const wpt_harvester *harvester, double dc_mw, double low_mw,
                                 double high_mw);

/* The point of the curve between two of its points where f(q) - slope q is largest. */
wpt_operating_point wpt_harvester_peak(const wpt_harvester *harvester, double slope,
                                       wpt_operating_point low, wpt_operating_point high);

/* The slope of the line through two points; 0 if they coincide. */
double wpt_chord_slope(wpt_operating_point low, wpt_operating_point high);

#endif
