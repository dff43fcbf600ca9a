/* Users' text in shell commands. */
#ifndef SIM_UTIL_SHELL_H
#define SIM_UTIL_SHELL_H

#include <stdio.h>

/* Writes a space, and then the text as one word that a shell takes literally. */
void shell_word(FILE *out, const char *text);

/* Runs a command, and returns all its output and errors as a new string. The status is -1 if a
 * signal ended it. */
char *shell_run(const char *line, int *status);

#endif
