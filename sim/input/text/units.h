/* Units as tables write them. Each function looks among the units of the given dimensions, gives
 * NULL for none, and never takes "MW" for milliwatts. */
#ifndef SIM_INPUT_TEXT_UNITS_H
#define SIM_INPUT_TEXT_UNITS_H

#include "sim/input/text/words.h"
#include "sim/util/unit.h"

/* The unit that is all of a text: "dBm", "[$\mu$W]" or "in cm". */
const unit *unit_alone(const char *text, unsigned dimensions);

/* The one unit in a column's name, such as "Pin (dBm)", "dc_uw" or "PCE %". */
const unit *unit_in_name(const char *name, unsigned dimensions);

/* Reads a whole cell such as "3.5", "-10 dBm" or "45%". Without a unit, *own is NULL. */
bool unit_parse_cell(const char *cell, unsigned dimensions, double *value, const unit **own);

#endif
