/* The sentence behind WPT_INVALID. */
#ifndef WPT_ERROR_H
#define WPT_ERROR_H

#include "solvers/wptsim.h"

/* Keeps the sentence for wpt_last_error, and returns WPT_INVALID. */
wpt_status wpt_refuse(const char *format, ...) __attribute__((format(printf, 1, 2)));

#endif
