/* How much room a text takes, in inches at 8 pt. Widths are those of DejaVu Sans, the widest font
 * that commonly stands in for Helvetica. */
#ifndef SIM_FIGURE_LETTERING_H
#define SIM_FIGURE_LETTERING_H

#include "sim/util/pool.h"

/* Of the longest line. */
double text_width(const char *text);

/* Breaks lines at blanks, and within a word only if it is too long by itself. NULL stays NULL. */
const char *text_wrapped(pool *memory, const char *text, double room);

/* One line, with "…" for as much of its middle as must go. */
const char *text_shortened(pool *memory, const char *text, double room);

#endif
