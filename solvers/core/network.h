/* How a slot's covariance S, of order D, is limited and received. Its unit is the peak power.
 *
 * - The diagonal is cut into G equal groups, and each sums to at most 1 / G.
 * - S is block-diagonal, with B equal blocks: transmitters that have no common phase. G is 1 or a
 *   multiple of B. Beams V[rank][D] stand for the diagonal blocks of V V^H.
 * - Rectifier r sees the share x_r = sum_t u_rt^H S u_rt, a sum of T B terms of rank one. Its
 *   directions have a total norm of 1, so 0 <= x_r <= 1; or they are all zero.
 * - Each receiver adds the outputs of an equal run of the rectifiers.
 *
 * In the letter's problem G = B = T = 1, and a receiver has one rectifier. */
#ifndef WPT_NETWORK_H
#define WPT_NETWORK_H

#include "solvers/core/scratch.h"
#include "solvers/wptsim.h"

typedef struct {
    size_t receivers;        /* K */
    size_t rectifiers;       /* R */
    size_t terms;            /* T */
    size_t dimension;        /* D */
    size_t blocks;           /* B */
    size_t groups;           /* G */
    wpt_complex *directions; /* [R][T][D] */
} wpt_network;

/* How many rectifiers a receiver has. Those of receiver k start at k times this. */
static inline size_t wpt_rectifiers_each(const wpt_network *net)
{
    return net->receivers > 0 && net->rectifiers > net->receivers ? net->rectifiers / net->receivers
                                                                  : 1;
}

/* A rectifier's directions[T][D]. */
static inline wpt_complex *wpt_directions_of(const wpt_network *net, size_t rectifier)
{
    return net->directions + rectifier * net->terms * net->dimension;
}

/* Every share[R], under a block-diagonal covariance or under beams[rank][D]. */
void wpt_covariance_shares(const wpt_network *net, const wpt_complex *covariance, double *share);
void wpt_beam_shares(const wpt_network *net, size_t rank, const wpt_complex *beams, double *share);

/* Adds weight v v^H to the diagonal blocks of matrix[D][D], for each v of vectors[count][D]. */
void wpt_add_beams(const wpt_network *net, wpt_complex *matrix, double weight, size_t count,
                   const wpt_complex *vectors);

/* The power of the busiest group over its limit, from the diagonal[D] or from the covariance. */
double wpt_diagonal_load(const wpt_network *net, const double *diagonal);
double wpt_covariance_load(const wpt_network *net, const wpt_complex *covariance);

/* Brings every group of beams[rank][D] to its limit. */
void wpt_normalize_beams(const wpt_network *net, size_t rank, wpt_complex *beams);

/* The trace of their covariance. */
double wpt_beams_power(const wpt_network *net, size_t rank, const wpt_complex *beams);

/* Mixes beams[rank][D] so that their covariance stays and their power gathers in the first ones.
 * Returns how many of them hold all but a negligible share of it. */
size_t wpt_gather_beams(const wpt_network *net, size_t rank, double negligible, wpt_complex *beams);

/* Splits a covariance into beams[D / B][D] by the eigenvectors of its blocks, strongest first.
 * Counts those with more than a negligible share of the largest eigenvalue, and at least one. */
wpt_status wpt_principal_beams(const wpt_network *net, const wpt_complex *covariance,
                               double negligible, wpt_scratch *scratch, size_t *rank,
                               wpt_complex *beams);

/* Scales down the groups that are above their limit. */
void wpt_limit_beams(const wpt_network *net, size_t rank, wpt_complex *beams);

#endif
