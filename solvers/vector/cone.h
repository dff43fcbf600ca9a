/* The semidefinite part of a primal-dual interior-point method, one pair (S, Z) a lane.
 *
 * S is seen only through its rows x = A(S): the R shares of a wpt_network, then the powers of its
 * G groups, then zeros up to a multiple of 4. The dual is Z = A*(y). The HKM direction linearizes
 * S Z = mu I to
 *
 *     dS = T - sym(S dZ Z^-1),   so   dx = A(T) - P dy,   P_kl = Re trace(A_k S A_l Z^-1),
 *
 * where T is the target. The caller adds its own relation between dx and dy.
 *
 * Only the diagonal blocks of a matrix are stored, one after another: M[D][width]. */
#ifndef WPT_CONE_H
#define WPT_CONE_H

#include "solvers/core/network.h"
#include "solvers/core/scratch.h"
#include "solvers/vector/map.h"

/* Where an antenna's power is in a matrix, and which row limits it. */
typedef struct {
    size_t entry, row;
} cone_antenna;

/* The map A, and room to work in. */
typedef struct {
    wpt_network net;
    size_t rows;            /* R + G, padded */
    size_t width, size;     /* the order of a block, and the entries of a matrix */
    cone_antenna *antennas; /* [D] */
    cvec *directions;       /* [B][T][map.rows][width], conjugated */
    row_map map;            /* of the R shares */
    size_t order;           /* of each cone's factor: `rows`, unless the caller changes it */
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

/* These leave scratch->failed to the caller. The cones are zero. The whole map has the groups' rows
 * too, which is wasteful unless the matrices are small. */
cone_shape cone_shape_take(const wpt_network *net, wpt_scratch *scratch);
void cones_take(const cone_shape *shape, size_t count, cone *cones, wpt_scratch *scratch);
row_map cone_whole_map(const cone_shape *shape, wpt_scratch *scratch);

/* How many rows are not padding. */
KERNEL size_t cone_rows(const cone_shape *shape)
{
    return shape->net.rectifiers + shape->net.groups;
}

/* Copies one lane of a matrix from full[D][D], or to it with zeros between the blocks. */
void cone_write(const cone_shape *shape, const wpt_complex *full, size_t lane, cvec *M);
void cone_read(const cone_shape *shape, const cvec *M, size_t lane, wpt_complex *full);

vec cone_trace(const cone_shape *shape, const cvec *M);

/* M = factor M + shift I */
void cone_scale_and_shift(const cone_shape *shape, vec factor, vec shift, cvec *M);

/* Those of matrix.h, block by block. The last two overwrite shape->square. */
void cone_multiply(const cone_shape *shape, const cvec *A, const cvec *B, cvec *C);
void cone_invert(const cone_shape *shape, const cvec *A, cvec *inverse);
vec cone_longest_step(const cone_shape *shape, const cvec *A, const cvec *dA, vec limit,
                      double precision);

/* x = A(M) and M = A*(y). Both overwrite shape->flat. */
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

#endif
