/* Users' text on its way into a figure or a table. */
#ifndef SIM_UTIL_UTF8_H
#define SIM_UTIL_UTF8_H

#include <stddef.h>

/* A new string that is valid in XML and PDF. A byte that is not UTF-8 is read as Latin-1, and a
 * control character other than a line feed becomes a blank. */
char *utf8_clean(const char *text);

/* The number of characters. */
size_t utf8_length(const char *text);

#endif
