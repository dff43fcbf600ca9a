/* The sentences that go with a figure or a LaTeX table. Each lasts as long as the summary, and is
 * "" if there is nothing to say. */
#ifndef SIM_SUMMARY_NOTES_H
#define SIM_SUMMARY_NOTES_H

#include "sim/summary/summary.h"

/* The marks that the numbers of a figure or a table have been given. Start from zeros. */
typedef struct {
    double draws_needed; /* the most */
    bool has_bias;
} marks_used;

/* "*" for an interval that needs more draws, "†" for a biased number, or "". */
const char *mark_of(const estimate *number, marks_used *used);

const char *note_marks(summary *report, const marks_used *used);

/* The settings that all the points share, the terms of the problem, and the number of draws. */
const char *note_setting(summary *report);

/* The settings and terms that hold only in some cases, and any remark on the metric. */
const char *note_terms(summary *report);

/* That the run is unfinished, and which schemes failed how often. */
const char *note_failures(summary *report);

/* Where other schemes' schedules make up a visible part of this one's value. */
const char *note_substitutes(summary *report, size_t place);

#endif
