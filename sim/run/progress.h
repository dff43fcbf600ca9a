/* Progress on stderr: a bar on a terminal, and plain lines, ever rarer, in a log. */
#ifndef SIM_RUN_PROGRESS_H
#define SIM_RUN_PROGRESS_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    bool quiet;
    bool on_terminal;
    bool bar_shown;
    double started_at;
    double next_at;
    uint64_t done_before; /* by earlier runs */
} progress;

progress progress_start(uint64_t done_before, bool quiet);

/* Call often; it prints when it is time. The total may grow, which `open_ended` announces. */
void progress_show(progress *meter, uint64_t done, uint64_t total, bool open_ended);

/* Wipes the bar, so that a message can follow. */
void progress_clear(progress *meter);

typedef struct {
    char text[32];
} short_text;

/* "42 s", "3 min 20 s", "5 h 10 min" */
short_text format_duration(double seconds);

#endif
