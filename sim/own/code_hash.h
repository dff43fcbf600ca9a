/* A hash of a user's scheme, by which a result notices that its code was edited. */
#ifndef SIM_OWN_CODE_HASH_H
#define SIM_OWN_CODE_HASH_H

#include "sim/config/own_scheme.h"

/* Covers the function's file and name, or a command's text and every file that one of its words
 * names. It cannot cover what those load in turn. Fails if the function's file cannot be read. */
bool code_hash(const own_scheme *scheme, uint64_t *hash, failure *why);

bool file_hash(const char *path, uint64_t *hash, failure *why);

/* The file of "dir/sdr.py:design", as a new string; *function is "design", or "" without one. */
char *code_file(const char *code, const char **function);

#endif
