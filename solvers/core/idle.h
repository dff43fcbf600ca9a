/* Removing the slots that do not matter, so that hardware need not switch to them. */
#ifndef WPT_IDLE_H
#define WPT_IDLE_H

#include "solvers/core/beams.h"

/* Drops slots of at most the `longest` duration, the shortest first, as long as the value keeps all
 * but the share `loss` of itself. A slot's time goes to all the others, or to one that can do its
 * work. Receivers with no channel do not count. False if memory ran out. */
bool wpt_drop_idle_slots(const wpt_problem *problem, const wpt_options *options, double longest,
                         double loss, wpt_scratch *work, wpt_beam_list *list);

#endif
