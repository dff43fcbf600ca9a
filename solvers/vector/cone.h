/* The semidefinite part of a primal-dual interior-point method, one pair (S, Z) a lane.
 *
 * S is seen only through its rows x = A(S): the K shares u_k^H S u_k, then the limits, then zeros
 * up to a multiple of 4. The limits are the trace, or else each entry of the diagonal. The dual is
 * Z = A*(y). The HKM direction linearizes S Z = mu I to
 *
 *     dS = T - sym(S dZ Z^-1),   so   dx = A(T) - P dy,   P_kl = Re(u_k^H S u_l u_l^H Z^-1 u_k),
 *
 * where T is the target. The caller adds its own relation between dx and dy. */
#ifndef WPT_CONE_H
#define WPT_CONE_H

#include "solvers/core/network.h"
#include "solvers/core/scratch.h"
#include "solvers/vector/map.h"

/* The map A, and room to work in. */
typedef struct {
    size_t receivers, limits, rows, dimension;
    cvec *directions; /* [K][D], conjugated */
    row_map map;      /* of the K shares */
    size_t order;     /* of each cone's factor: `rows`, unless the caller changes it */
    cvec *left, *right, *square;
    vec *flat;
} cone_shape;

typedef struct {
    cvec *S, *Z, *dS, *dZ;
    cvec *inverse; /* of Z */
    cvec *ratio;   /* Z^-1 dZ */
    cvec *target;  /* T */
    vec *factor;   /* of P + diag(d), as a triangle */
} cone;

typedef struct {
    vec primal, dual;
} step_lengths;

/* Both leave scratch->failed to the caller. The cones are zero. */
cone_shape cone_shape_take(const wpt_network *net, wpt_scratch *scratch);
void cones_take(const cone_shape *shape, size_t count, cone *cones, wpt_scratch *scratch);

/* How many rows are not padding. */
KERNEL size_t cone_rows(const cone_shape *shape)
{
    return shape->receivers + shape->limits;
}

/* Which row limits an antenna. */
KERNEL size_t cone_limit_row(const cone_shape *shape, size_t antenna)
{
    return shape->receivers + antenna / (shape->dimension / shape->limits);
}

/* x = A(M) and M = A*(y), with M flattened or not. The second pair overwrites shape->flat. */
void cone_measure_flat(const cone_shape *shape, const vec *flat, vec *x);
void cone_combine_flat(const cone_shape *shape, const vec *y, vec *flat);
void cone_measure(const cone_shape *shape, const cvec *M, vec *x);
void cone_combine(const cone_shape *shape, const vec *y, cvec *M);

/* Factors P + diag(d), and sets the predictor's target T = -S. */
void cone_linearize(const cone_shape *shape, const cone *pair, const vec *d);

/* Sets Mehrotra's corrector as the target, from the predictor's dS and dZ. */
void cone_correct(const cone_shape *shape, const cone *pair, vec mu);

/* Sets dZ and dS. */
void cone_direct(const cone_shape *shape, const cone *pair, const vec *dy);

/* Shortens the steps until S and Z stay positive definite. */
step_lengths cone_limit(const cone_shape *shape, const cone *pair, step_lengths limit,
                        double precision);

/* The trace of S Z after such steps. */
vec cone_gap(const cone_shape *shape, const cone *pair, step_lengths step);
void cone_advance(const cone_shape *shape, const cone *pair, step_lengths step);

/* Copies one lane of S. */
void cone_read(const cone_shape *shape, const cone *pair, size_t lane, wpt_complex *S);

#endif
