/* A scheme's solution, into a record and out of it. */
#ifndef SIM_STORE_SOLUTION_H
#define SIM_STORE_SOLUTION_H

#include "sim/store/packed.h"
#include "sim/store/schedule.h"

/* Leaves out what the layout does not store. The schedule is `beams`, or if the solution has
 * covariances, those; then the layout must not want beams. */
void packed_set_solution(packed_record *packed, const record_layout *layout, scheme_id scheme,
                         const wpt_solution *solution, const wpt_beam_schedule *beams,
                         double seconds);

bool record_has_beams(const record *row, const record_layout *layout, scheme_id scheme);

/* In the form that the record has; the layout must store schedules. False if it is damaged. Free it
 * after a failure too. */
bool record_read_schedule(const record *row, const record_layout *layout, scheme_id scheme,
                          held_schedule *held);

/* About what the record will take in the HDF5 file. */
size_t packed_file_bytes(const packed_record *packed, const record_layout *layout);

#endif
