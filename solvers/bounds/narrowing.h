/* Narrows a box by cutting off ends of its intervals that can be closed at once. */
#ifndef WPT_NARROWING_H
#define WPT_NARROWING_H

#include "solvers/bounds/search.h"

/* Each end becomes a leaf of the tree, and box->leaf what is left. */
wpt_status wpt_narrow(wpt_search *search, wpt_box *box);

#endif
