/* The checks of one stored realization. */
#ifndef SIM_VERIFY_CHECK_H
#define SIM_VERIFY_CHECK_H

#include "sim/run/design.h"
#include "sim/run/replay.h"

/* What the checks have found so far. Start from zeros. */
typedef struct {
    uint64_t faults;
    uint64_t failed_solves; /* stored as failed, which is no fault */
    uint64_t schedules;
    uint64_t bounds;
    uint64_t resolved;
    double worst_difference; /* relative, between a stored and a recomputed value */
    double worst_violation;
    double worst_on_csdp[WPT_SCHEME_COUNT];
} findings;

typedef struct {
    const config *conf;
    const record *row;
    const record_layout *layout;
    const replay *posed;
    bool is_mixed; /* several versions or kernels computed the result */
    design *solver;
    findings *checked;
} subject;

/* Each prints the first few faults on stdout. The first fails if a schedule cannot be read. */
bool check_record(const subject *stored, failure *why);
void check_on_csdp(const subject *stored);

#endif
