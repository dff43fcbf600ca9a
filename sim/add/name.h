/* The names that `add` accepts for a scheme. */
#ifndef SIM_ADD_NAME_H
#define SIM_ADD_NAME_H

#include "sim/util/failure.h"

bool admit_name(const char *name, failure *why);

#endif
