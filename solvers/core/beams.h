/* Builds a wpt_beam_schedule, slot by slot. */
#ifndef WPT_BEAMS_H
#define WPT_BEAMS_H

#include "solvers/core/plan.h"

typedef struct {
    size_t slots, antennas;
    double *duration;
    size_t *first;
    wpt_complex *beams;
} wpt_beam_list;

/* Empty, with room for so many slots and beams. The caller checks memory->failed. */
wpt_beam_list wpt_beam_list_take(size_t antennas, size_t slots, size_t beams, wpt_scratch *memory);

/* Adds a slot, and returns its beams[count][M], which are zero. */
wpt_complex *wpt_beam_list_add(wpt_beam_list *list, double duration, size_t count);

/* Adds a slot with beams[rank][M] times an amplitude. Each becomes a beam for every one of so many
 * blocks, so the list needs room for rank times blocks. */
void wpt_beam_list_add_split(wpt_beam_list *list, double duration, size_t blocks, size_t rank,
                             double amplitude, const wpt_complex *beams);

/* A copy, with every duration and every beam's power multiplied by a factor. */
wpt_beam_list wpt_beam_list_scaled(const wpt_beam_list *list, double time, double power,
                                   wpt_scratch *memory);

/* Writes each antenna's power in a slot to antenna_w[M]. */
void wpt_slot_diagonal(size_t antennas, const wpt_beam_schedule *schedule, size_t slot,
                       double *antenna_w);

/* One slot with this power shared equally between the antennas. */
wpt_beam_list wpt_isotropic_beams(size_t antennas, double power_w, wpt_scratch *memory);

/* Adds a slot with beams[rank][D] in an instance's terms, at this peak power. The list needs room
 * for rank times the instance's blocks. */
void wpt_beam_list_add_lifted(wpt_beam_list *list, const wpt_instance *instance, double power_w,
                              double duration, size_t rank, const wpt_complex *beams);

/* Scales the durations until they fill the block or use up the instance's budget. */
void wpt_beam_list_stretch(wpt_beam_list *list, const wpt_instance *instance, double power_w);

/* A plan on the real antennas, in watts. False if memory ran out. */
bool wpt_plan_to_beams(const wpt_instance *instance, const wpt_plan *plan,
                       const wpt_problem *problem, wpt_scratch *memory, wpt_scratch *work,
                       wpt_beam_list *list);

static inline wpt_beam_schedule wpt_beam_list_view(const wpt_beam_list *list)
{
    return (wpt_beam_schedule){list->slots, list->duration, list->first, list->beams};
}

#endif
