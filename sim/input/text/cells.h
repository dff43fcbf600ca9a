/* One line of a delimited table: its comment, and its cells. */
#ifndef SIM_INPUT_TEXT_CELLS_H
#define SIM_INPUT_TEXT_CELLS_H

#include "sim/input/text/text.h"

/* If the whole line is a comment (#, %, //, !, "; text", a Markdown fence or a rule), its text;
 * otherwise NULL. */
char *cells_comment_line(char *line);

/* If a quoted cell runs on from this line, as a spreadsheet's wrapped heading does, joins its
 * lines. */
void cells_join_broken(text_lines *text, size_t first);

/* Cuts off a comment that follows the cells, or the ';' that ends a row in MATLAB. */
void cells_cut_comment(char *line);

/* Splits in place into a new array of trimmed, unquoted cells, without the empty ones at the end.
 * The delimiter ' ' stands for any run of spaces and tabs. */
char **cells_split(char *line, char delimiter, size_t *count);

#endif
