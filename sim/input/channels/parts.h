/* A complex entry that is stored as two real numbers: in two columns, variables or slices. */
#ifndef SIM_INPUT_CHANNELS_PARTS_H
#define SIM_INPUT_CHANNELS_PARTS_H

#include "sim/util/failure.h"
#include "solvers/wptsim.h"

typedef enum {
    PART_NONE,
    PART_REAL,
    PART_MAGNITUDE,
    PART_DECIBELS,
    PART_I,         /* real beside Q, imaginary beside R */
    PART_IMAGINARY, /* this and the rest are second parts */
    PART_ANGLE,     /* in a unit that only the user knows */
    PART_RADIANS,
    PART_DEGREES
} part_kind;

/* All zeros for entries that are stored whole. */
typedef struct {
    part_kind first, second;
    bool swapped; /* the second part is stored before the first */
    bool blocks;  /* all of one part come before all of the other */
} part_form;

/* "Re(h1)" is PART_REAL, with the stem "h 1 ". */
typedef struct {
    part_kind kind;
    bool sure; /* a whole word says so, and not just some letters, as in "Hi" */
    char stem[256];
} part_name;

/* Reads the value of channel.parts. NULL and "" give all zeros. */
bool parts_parse(const char *text, part_form *form, failure *why);

part_name part_named(const char *name);

/* Whether these are the first and the second part of one thing; if so, sets the form. */
bool parts_match(const part_name *first, const part_name *second, part_form *form);

/* Lets what the user stated overrule what two names say, and asks for what is still unknown. */
bool parts_settle(part_form *stated, part_form named, const char *first, const char *second,
                  failure *why);

/* Appends the values of channel.parts that could fit. */
void parts_suggest(part_form guess, failure *why);

static inline bool parts_are_polar(part_form form)
{
    return form.second >= PART_ANGLE;
}

/* Unlike first + second * I, keeps an infinity or a NaN to its own part. */
wpt_complex parts_store(double first, double second);

/* The entry whose two parts are the real and the imaginary part of `stored`. */
wpt_complex parts_join(part_form form, wpt_complex stored);

#endif
