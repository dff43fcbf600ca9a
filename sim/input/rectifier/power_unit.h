/* The units of a rectifier's table: powers, and efficiencies. */
#ifndef SIM_INPUT_RECTIFIER_POWER_UNIT_H
#define SIM_INPUT_RECTIFIER_POWER_UNIT_H

#include "sim/input/text/words.h"

typedef struct {
    const char *name;
    const char *spellings; /* in lower case, each with a space on both sides */
    double scale;          /* to mW, or to a ratio */
    bool decibels;
    bool efficiency;
} power_unit;

#define POWER_UNIT_NAMES "dBm, dBW, W, mW, uW, nW or pW"

/* The unit so spelled, in any letter case; NULL if there is none. */
const power_unit *power_unit_find(const char *spelling);

/* The unit in a column's name, such as "Pin (dBm)", "dc_uw" or "PCE %"; NULL if there is none. */
const power_unit *power_unit_in_name(const char *name);

/* In mW, or for an efficiency as a ratio. */
double power_unit_convert(const power_unit *unit, double value);

/* Reads a whole cell such as "3.5", "-10 dBm" or "45%". Without a unit, *unit is NULL. */
bool power_unit_parse_cell(const char *cell, double *value, const power_unit **unit);

#endif
