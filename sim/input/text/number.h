/* Numbers as programs print them. NaN and infinity parse, for the caller to refuse by name. */
#ifndef SIM_INPUT_TEXT_NUMBER_H
#define SIM_INPUT_TEXT_NUMBER_H

#include "solvers/wptsim.h"

/* Reads a decimal number at the start of the text. Returns what follows it, or NULL. */
const char *number_scan(const char *text, double *value);

/* A whole cell: a, bi, a+bi, a+bj, a + b*I, a+ib, a+bim, (a+bj) or (a,b). */
bool number_parse_complex(const char *cell, wpt_complex *value);

/* A whole cell of digits: with or without a minus; or one to nine of them alone. */
bool number_is_whole(const char *cell);
bool number_parse_count(const char *cell, size_t *value);

#endif
