/* What the proofs of a value and of a power share. */
#ifndef WPT_CERTIFY_H
#define WPT_CERTIFY_H

#include "solvers/wptsim.h"

/* WPT_INVALID, with its sentence, unless the settings ask for a gap that can be proven. */
wpt_status wpt_check_effort(const wpt_certify_settings *settings);

#endif
