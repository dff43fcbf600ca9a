/* Numbers with units, and lists and ranges of them: "1, 2, 5 W", "34:2:46 dBm". */
#ifndef SIM_CONFIG_QUANTITY_H
#define SIM_CONFIG_QUANTITY_H

#include "sim/config/config.h"
#include "sim/util/unit.h"

typedef struct {
    dimension measures;
    const char
        *own_unit; /* the program's: the base unit or its decibels; NULL for a plain number */
    bool needs_unit;
    bool positive_needs_unit; /* -30 can only be decibels, but 0.001 is likely a ratio */
    bool whole;
    bool is_counted; /* its length is checked, so "1,2" cannot pass for 1.2 */
} quantity;

extern const quantity WHOLE, PLAIN, WEIGHTS, RATIO, POWER_DBM, POWER_MW, PER_MW, MW_SQUARED,
    SECONDS, METRES, DEGREES, GAIN_DB, ANTENNA_GAIN_DBI, STATED_GAIN_DB, DEVIATION_DB, WAVELENGTHS,
    FREQUENCY_MHZ, ENERGY_MJ;

/* The name of the program's own unit; "" for a plain number. */
const char *quantity_unit(const quantity *kind);

/* Reads values in the order given, in the program's unit. Free list->values after a failure too. */
bool quantity_parse(const quantity *kind, const char *text, number_list *list, failure *why);

/* The shortest text that reads back as the same number. */
typedef struct {
    char text[32];
} number_text;
number_text number_format(double value);

/* To 15 digits, so that 0.1 + 0.2 and 0.3 name one grid point. */
double number_tidy(double value);

/* Replaces a list's values by one. */
void list_set_single(number_list *list, double value);

/* For qsort and bsearch. */
int number_compare(const void *left, const void *right);

#endif
