#include "sim/solve/schedule_csv.h"

#include "sim/util/memory.h"
#include "sim/util/output.h"

#include <stdlib.h>
#include <string.h>

static const char HEADER[] = "slot,start_s,length_s,beam,antenna,power_w,phase_deg";

/* An antenna with less of its beam's power has only rounding noise, whose phase means nothing. */
static const double LEAST_SHARE = 1e-20;

/* Solvers leave traces of power in further beams. A beam is left out if it brings every receiving
 * antenna less than this share of its energy. */
static const double LEAST_EFFECT = 1e-8;

typedef struct {
    size_t number; /* from 1 */
    double start_s, length_s;
} time_slot;

/* From 0 to below 360, and rounded so that the steps of a phase shifter print as they are. */
static double phase_deg(wpt_complex entry, wpt_complex reference)
{
    const double degrees = round(1e10 * (carg(entry) - carg(reference)) * 180 / M_PI) / 1e10;
    return fmod(degrees + 360, 360);
}

static void print_beam(time_slot slot, size_t number, size_t antennas, const wpt_complex *beam,
                       FILE *stream)
{
    const double least_w = LEAST_SHARE * channel_power(antennas, beam);
    wpt_complex reference = 0;
    for (size_t m = 0; m < antennas; m++) {
        const double power_w = channel_power(1, beam + m);
        const bool sends = power_w > least_w;
        if (sends && reference == 0)
            reference = beam[m];
        fprintf(stream, "%zu,%.15g,%.15g,%zu,%zu,%.15g,%.13g\n", slot.number, slot.start_s,
                slot.length_s, number, m + 1, sends ? power_w : 0,
                sends ? phase_deg(beam[m], reference) : 0);
    }
}

static double received_w(const wpt_problem *problem, size_t row, const wpt_complex *beam)
{
    const size_t M = problem->antennas;
    const wpt_complex response = channel_response(M, problem->channels + row * M, beam);
    return channel_power(1, &response);
}

/* Whether each of the schedule's beams matters. The caller frees it. */
static bool *find_useful_beams(const outcome *solved, const wpt_beam_schedule *schedule)
{
    const size_t count = schedule->first[schedule->slots], M = solved->problem.antennas;
    bool *useful = allocate(count, sizeof *useful);
    double *mean_w = allocate(count, sizeof *mean_w);
    for (size_t row = 0; row < point_channel_rows(&solved->point); row++) {
        double total_w = 0;
        for (size_t n = 0; n < schedule->slots; n++)
            for (size_t i = schedule->first[n]; i < schedule->first[n + 1]; i++) {
                mean_w[i] = schedule->duration[n] *
                            received_w(&solved->problem, row, schedule->beams + i * M);
                total_w += mean_w[i];
            }
        for (size_t i = 0; i < count; i++)
            useful[i] |= mean_w[i] > LEAST_EFFECT * total_w;
    }
    free(mean_w);
    return useful;
}

static void print_slots(const outcome *solved, const wpt_beam_schedule *schedule, FILE *stream)
{
    const size_t antennas = solved->problem.antennas;
    const double block_s = solved->point.duration_s;
    bool *useful = find_useful_beams(solved, schedule);
    static const wpt_complex SILENCE[WPT_MAX_ANTENNAS];
    size_t *order = allocate(schedule->slots, sizeof *order);
    const size_t count = slots_by_duration(solved, schedule, order);
    time_slot slot = {1, 0, 0};
    for (; slot.number <= count; slot.number++, slot.start_s += slot.length_s) {
        const size_t n = order[slot.number - 1], first = schedule->first[n];
        slot.length_s = schedule->duration[n] * block_s;
        size_t beams = 0;
        for (size_t i = first; i < schedule->first[n + 1]; i++)
            if (useful[i] || i == first)
                print_beam(slot, ++beams, antennas, schedule->beams + i * antennas, stream);
        if (beams == 0)
            print_beam(slot, 1, antennas, SILENCE, stream);
    }
    slot.length_s = block_s - slot.start_s;
    if (slot.length_s > WPT_FEASIBILITY_TOLERANCE * block_s)
        print_beam(slot, 1, antennas, SILENCE, stream);
    free(order);
    free(useful);
}

bool schedule_csv_prepare(const char *path, failure *why)
{
    if (!output_check_ending(path, ".csv", why) || !output_prepare(path, why))
        return false;
    char start[sizeof HEADER] = "";
    FILE *old = fopen(path, "r");
    const bool is_other = old && fgets(start, sizeof start, old) && strcmp(start, HEADER) != 0;
    if (old)
        fclose(old);
    return !is_other ||
           fail_input(why,
                      "--schedule: %s holds something other than a schedule; choose another name",
                      path);
}

bool schedule_csv_write(const outcome *solved, const wpt_beam_schedule *schedule, const char *path,
                        failure *why)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = allocated(open_memstream(&text, &size));
    fprintf(stream, "%s\n", HEADER);
    print_slots(solved, schedule, stream);
    const bool done = (fclose(stream) == 0 || fail_run(why, "out of memory for %s", path)) &&
                      output_replace(path, text, size, why);
    free(text);
    return done;
}
