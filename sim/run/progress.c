#include "sim/run/progress.h"

#include "sim/util/clock.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static const double BAR_INTERVAL_S = 0.2, FIRST_LINE_S = 5, LONGEST_SILENCE_S = 600;

short_text format_duration(double seconds)
{
    short_text out;
    const double whole = round(seconds), minutes = round(seconds / 60);
    if (seconds < 10)
        snprintf(out.text, sizeof out.text, "%.2g s", seconds);
    else if (whole < 120)
        snprintf(out.text, sizeof out.text, "%.0f s", whole);
    else if (whole < 3600)
        snprintf(out.text, sizeof out.text, "%.0f min %.0f s", floor(whole / 60), fmod(whole, 60));
    else if (minutes < 48 * 60)
        snprintf(out.text, sizeof out.text, "%.0f h %.0f min", floor(minutes / 60),
                 fmod(minutes, 60));
    else
        snprintf(out.text, sizeof out.text, "%.1f days", seconds / 86400);
    return out;
}

progress progress_start(uint64_t done_before, bool quiet)
{
    const char *terminal = getenv("TERM");
    progress meter = {.quiet = quiet,
                      .on_terminal =
                          isatty(STDERR_FILENO) && !(terminal && strcmp(terminal, "dumb") == 0),
                      .started_at = clock_seconds(),
                      .done_before = done_before};
    meter.next_at = meter.started_at + (meter.on_terminal ? 0 : FIRST_LINE_S);
    return meter;
}

/* A line that wrapped could not be drawn over, so it is cut to the terminal's width. */
static void draw_bar(double share, const char *words)
{
    static const char FULL[] = "####################";
    const int width = (int)strlen(FULL);
    char line[192];
    snprintf(line, sizeof line, "[%-*.*s] %s", width, (int)(share * width), FULL, words);
    struct winsize size = {0};
    ioctl(STDERR_FILENO, TIOCGWINSZ, &size);
    fprintf(stderr, "\r%.*s\033[K", size.ws_col ? size.ws_col - 1 : 79, line);
}

void progress_show(progress *meter, uint64_t done, uint64_t total, bool open_ended)
{
    const double now = clock_seconds(), elapsed = now - meter->started_at;
    if (meter->quiet || now < meter->next_at)
        return;
    const double share = (double)done / (double)total;
    char words[160];
    const int length = snprintf(words, sizeof words, "%3.0f%%  %" PRIu64 " of %" PRIu64 "%s",
                                floor(100 * share), done, total, open_ended ? " or more" : "");
    if (done > meter->done_before) {
        const double left = elapsed * (double)(total - done) / (double)(done - meter->done_before);
        snprintf(words + length, sizeof words - (size_t)length, ", %s left",
                 format_duration(ceil(left)).text);
    }
    if (meter->on_terminal)
        draw_bar(share, words);
    else
        fprintf(stderr, "%s\n", words);
    meter->bar_shown = meter->on_terminal;
    meter->next_at =
        now +
        (meter->on_terminal ? BAR_INTERVAL_S : fmin(FIRST_LINE_S + elapsed / 4, LONGEST_SILENCE_S));
}

void progress_clear(progress *meter)
{
    if (meter->bar_shown)
        fputs("\r\033[K", stderr);
    meter->bar_shown = false;
}
