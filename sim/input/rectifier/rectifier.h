/* A rectifier's measured table, as RF input and DC output in mW. */
#ifndef SIM_INPUT_RECTIFIER_RECTIFIER_H
#define SIM_INPUT_RECTIFIER_RECTIFIER_H

#include "sim/input/text/text.h"

/* Each is a key of [harvester] under this name, and a flag of `wptsim fit` (--rf-column).
 * NULL or "" leaves it to the table's header. */
typedef struct {
    const char *rf_column; /* a name in the header, or a number from 1 */
    const char *rf_unit;   /* of power */
    const char *dc_column;
    const char *dc_unit; /* those, or an efficiency: % (also "percent") or "ratio" */
    const char *where;   /* the rows to keep: "frequency_mhz=868", or several joined by commas */
    bool from_flags;     /* messages say --rf-unit, not harvester.rf_unit */
    const char *curve;   /* which of several sweeps, from 1, or "all" */
} rectifier_options;

typedef struct {
    size_t points;
    double *rf_mw; /* ascending */
    double *dc_mw;
    char *report; /* whole lines for stderr: what was read, and what was changed */
} rectifier_table;

/* The measurements as they are, sorted. After a failure there is nothing to free. */
bool rectifier_read(const char *path, const rectifier_options *options, rectifier_table *measured,
                    failure *why);
/* The same from decoded text, which it edits. */
bool rectifier_parse(const char *name, text_lines *text, const rectifier_options *options,
                     rectifier_table *measured, failure *why);

void rectifier_free(rectifier_table *measured);

#endif
