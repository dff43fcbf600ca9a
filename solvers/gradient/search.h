/* The gradient method: all slots of a schedule climb at once, in rounds. Each round sharpens the
 * softened least of the receivers (vector/objective.h), and renews its multipliers. */
#ifndef WPT_GRADIENT_SEARCH_H
#define WPT_GRADIENT_SEARCH_H

#include "solvers/core/history.h"
#include "solvers/gradient/draft.h"

typedef struct {
    const wpt_instance *instance; /* not hopeless */
    const wpt_settings *settings;
    wpt_scratch *work; /* which holds the result */
    size_t slots;
    bool few_slots; /* fewer than would help: each then needs several beams, and many starts */
    size_t max_rank;
    uint32_t steps;   /* in each round; 0 for the usual number */
    uint32_t attempt; /* each has other starts */

    /* NULL, or [R][T][D]: each direction is then Gaussian about the instance's, with this standard
     * deviation, and the mean of the value is climbed. */
    const double *deviation;

    wpt_history *history; /* NULL, or it gets the best value after each round */

    wpt_draft *last; /* the best of the last round; its beams and multipliers are the ripest */
    wpt_draft *best; /* of all rounds, in all attempts; with a deviation it is the last */
    uint32_t rounds; /* of all attempts */
    bool sharp;      /* set if the harvester's curve has sharp steps, so that starts matter */
} wpt_gradient_search;

/* So many that more would hardly help. They may outnumber the receivers. */
size_t wpt_ample_slots(const wpt_network *net, size_t antennas);

wpt_status wpt_climb_slots(wpt_gradient_search *task);

/* A few long, soft rounds more, after which the multipliers have settled. */
wpt_status wpt_ripen_draft(const wpt_instance *instance, wpt_draft *draft, wpt_scratch *work);

#endif
