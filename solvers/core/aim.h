/* The most RF power that one slot can give to some rectifiers, and the beams that give it. */
#ifndef WPT_AIM_H
#define WPT_AIM_H

#include "solvers/core/network.h"

/* How many beams wpt_aim writes for so many rectifiers. */
size_t wpt_aim_rank(const wpt_network *net, size_t count);

/* Writes the beams, at the slot's limits, with the largest sum of gain_r x_r over `count`
 * rectifiers from `first` on. The gain[R] of one of them must be positive. */
wpt_status wpt_aim(const wpt_network *net, const double *gain, size_t first, size_t count,
                   wpt_scratch *scratch, wpt_complex *beams);

/* A share that a rectifier cannot exceed, in closed form; docs/bounds.md has the argument. It is
 * reached, unless the rectifier has several terms and a block has several groups. */
wpt_status wpt_top_share(const wpt_network *net, size_t rectifier, wpt_scratch *scratch,
                         double *share);

#endif
