/* How each language's code is started: the command line, and the environment. */
#ifndef SIM_OWN_LAUNCH_H
#define SIM_OWN_LAUNCH_H

#include "sim/config/own_scheme.h"
#include "sim/own/child.h"

/* Fails if a file of wptsim's own is missing. Free it after a failure too. */
bool launch_prepare(child_program *program, const own_scheme *scheme, failure *why);
void launch_free(child_program *program);

/* The variables that choose the interpreters, ending with NULL. */
extern const char *const LAUNCH_VARIABLES[];

#endif
