/* Every unit that a config, an option or a table may use. */
#ifndef SIM_UTIL_UNIT_H
#define SIM_UTIL_UNIT_H

#include <stdbool.h>

/* Bits, so that one call can ask for several. The comments name the base units. */
typedef enum {
    OF_NOTHING = 0,
    OF_POWER = 1 << 0,         /* mW */
    OF_INVERSE_POWER = 1 << 1, /* /mW */
    OF_SQUARED_POWER = 1 << 2, /* mW^2 */
    OF_SHARE = 1 << 3,         /* a plain ratio */
    OF_GAIN = 1 << 4,          /* a plain ratio of powers */
    OF_ANTENNA_GAIN = 1 << 5,
    OF_DEVIATION = 1 << 6,
    OF_LENGTH = 1 << 7,     /* m */
    OF_SPACING = 1 << 8,    /* wavelengths */
    OF_TIME = 1 << 9,       /* s */
    OF_ENERGY = 1 << 10,    /* mJ */
    OF_ANGLE = 1 << 11,     /* deg */
    OF_FREQUENCY = 1 << 12, /* MHz */
    OF_ANYTHING = (1 << 13) - 1
} dimension;

typedef struct {
    const char *name;
    unsigned measures; /* dimensions */
    bool decibels;
    double scale;          /* in base units; for decibels, that of 0 dB */
    const char *spellings; /* others, each with a space on both sides */
} unit;

/* The unit so spelled, in any letter case and with any sign for micro. NULL if there is none. */
const unit *unit_find(const char *spelling, unsigned dimensions);

/* Whether a text has "MW", which could be megawatts. It cannot in words that are all capitals. */
bool unit_may_be_megawatts(const char *text);

double unit_to_base(const unit *from, double value);

/* "mW, W, uW" */
typedef struct {
    char text[128];
} unit_names;
unit_names unit_list(unsigned dimensions);

#endif
