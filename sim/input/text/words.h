/* The words of a name that a user gave to a column or a variable. */
#ifndef SIM_INPUT_TEXT_WORDS_H
#define SIM_INPUT_TEXT_WORDS_H

#include <stdbool.h>
#include <stddef.h>

enum { MOST_WORDS = 32, LONGEST_WORD = 63 };

/* A run of letters, a run of digits, or '%'. In lower case, without the markup of LaTeX or HTML,
 * and with "u" for any spelling of micro: "$P_{dc}$ ($\mu$W)" is p, dc, uw. */
typedef struct {
    char text[LONGEST_WORD + 1];
    char before;    /* the last sign before it; ' ' for spaces alone; 0 for nothing */
    unsigned field; /* 0 outside brackets; inside, words up to a comma share a number */
} name_word;

typedef struct {
    size_t count;
    name_word at[MOST_WORDS + 1]; /* ends with an empty word */
} word_list;

word_list words_of(const char *name);

/* Lists are written " pin rf input ": in lower case, with a space on both sides of each word. */
bool word_is_listed(const char *word, const char *list);
bool name_has_word(const char *name, const char *list);

bool word_is_number(const name_word *word);

#endif
