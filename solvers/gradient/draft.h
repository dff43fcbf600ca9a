/* Making drafts, and changing their shape. The caller checks scratch->failed. */
#ifndef WPT_DRAFT_H
#define WPT_DRAFT_H

#include "solvers/core/beams.h"
#include "solvers/gradient/climb.h"

typedef struct {
    size_t count, slots, rank;
} wpt_draft_shape;

/* Slots of equal duration, at this share of full power. Each beam is a receiver's own, plus noise
 * of this relative amplitude. A draft's beams go to receivers that are spread evenly, from a random
 * one on. */
wpt_draft *wpt_draw_drafts(const wpt_network *net, wpt_draft_shape shape, double power,
                           double noise, wpt_stream *stream, wpt_scratch *scratch);

/* A copy. It takes the place of `old`, which may be NULL, if that has its shape. */
wpt_draft *wpt_copy_draft(const wpt_network *net, const wpt_draft *draft, wpt_draft *old,
                          wpt_scratch *scratch);

/* A copy with more beams in each slot. The new ones are weak and random. */
wpt_draft *wpt_widen_draft(const wpt_network *net, const wpt_draft *draft, size_t rank,
                           wpt_stream *stream, wpt_scratch *scratch);

static inline wpt_complex *wpt_draft_beams(const wpt_network *net, const wpt_draft *draft,
                                           size_t slot)
{
    return draft->beams + slot * draft->rank * net->dimension;
}

/* Gathers a slot's power in its first beams, fits those to the limits in double precision, and
 * counts them. */
size_t wpt_finish_slot(const wpt_instance *instance, wpt_draft *draft, size_t slot);

/* Finishes every slot, and puts the draft on the real antennas, in watts. */
wpt_beam_list wpt_draft_to_beams(const wpt_instance *instance, wpt_draft *draft,
                                 const wpt_problem *problem, wpt_scratch *memory);

#endif
