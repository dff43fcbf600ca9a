/* What a reader of numbers must know of the problem, where it is not the letter's. */
#ifndef SIM_SUMMARY_TERMS_H
#define SIM_SUMMARY_TERMS_H

#include "sim/config/config.h"

/* Whole lines, for a table. */
void terms_print(const config *conf, FILE *stream);

/* Only the sentence on a levelled rectifier, for output that has no room for it. False if none. */
bool terms_print_levelling(const config *conf, FILE *stream);

/* A few words for a caption, each after a comma. A new string. */
char *terms_caption(const config *conf);

/* Whether those words say all that there is to say of a key. */
bool terms_cover(const config *conf, const char *key);

#endif
