/* Users' text in shell commands. */
#ifndef SIM_CLUSTER_SHELL_H
#define SIM_CLUSTER_SHELL_H

#include <stdbool.h>
#include <stdio.h>

/* Writes a space, and then the text as one word that a shell takes literally. */
void shell_word(FILE *out, const char *text);

/* Runs a command, and keeps the last line of its output, without the ending.
 * False unless it exits with status 0. */
bool shell_run(const char *line, char *output, int size);

#endif
