/* A schedule as hardware needs it: each slot's times, and each antenna's power and phase. */
#ifndef SIM_SOLVE_SCHEDULE_CSV_H
#define SIM_SOLVE_SCHEDULE_CSV_H

#include "sim/solve/outcome.h"

/* Before the work. It refuses to replace another kind of table, such as the user's channels. */
bool schedule_csv_prepare(const char *path, failure *why);

/* The slots come longest first, as in the table, and a silent one fills the rest of the block. */
bool schedule_csv_write(const outcome *solved, const wpt_beam_schedule *schedule, const char *path,
                        failure *why);

#endif
