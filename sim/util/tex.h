/* Text on its way into LaTeX. */
#ifndef SIM_UTIL_TEX_H
#define SIM_UTIL_TEX_H

#include <stdio.h>

/* What stands between these two is TeX already. No text of a user's holds them by chance, since
 * utf8_clean removes them. */
enum { TEX_OPENS = '\x02', TEX_CLOSES = '\x03' };

/* Prints UTF-8 text so that LaTeX sets it as it is, on one line and with no package. */
void tex_print(const char *text, FILE *stream);

/* The same as a comment, and then a line feed. */
void tex_print_comment(const char *text, FILE *stream);

/* The text without those two marks, as a new string. */
char *tex_unmarked(const char *text);

#endif
