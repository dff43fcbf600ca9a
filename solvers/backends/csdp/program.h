/* A semidefinite program in CSDP's form,
 *
 *     maximize tr(C X) subject to tr(A_i X) = a_i;   minimize a^T y subject to sum y_i A_i >= C,
 *
 * where X has some Hermitian blocks of order D, each embedded as [Re -Im; Im Re], and then one
 * block of non-negative scalars. Indices count from 0 here, and from 1 only in CSDP's own arrays.
 * Build the constraints one after another, and each one's terms in the order of the blocks. */
#ifndef WPT_CSDP_PROGRAM_H
#define WPT_CSDP_PROGRAM_H

#include "solvers/core/scratch.h"
#include "solvers/wptsim.h"

#include <csdp/declarations.h>

/* weight u u^H, in one constraint. */
typedef struct {
    const wpt_complex *direction; /* u */
    double weight;
    int constraint;
} wpt_csdp_outer;

/* One block of one constraint. Unless `rank` is 0, it embeds the sum of these outer products. */
typedef struct {
    struct sparseblock block; /* first, so that CSDP's pointers lead back here */
    const wpt_csdp_outer *outers;
    size_t rank;
} wpt_csdp_term;

/* What a program needs room for; the last five may be overestimates. */
typedef struct {
    size_t dimension, blocks, scalars, constraints;
    size_t terms, matrix_entries, scalar_entries;
    size_t outers, outers_per_block;
} wpt_csdp_size;

typedef struct {
    int constraint;
    double value;
} wpt_csdp_use;

typedef struct {
    wpt_csdp_size size;
    struct blockmatrix C, X, Z;
    double *a, *y;
    struct constraintmatrix *constraints;

    wpt_csdp_term *terms;
    wpt_csdp_outer *outers;
    double *entries;
    int *rows, *columns;
    size_t constraints_used, terms_used, outers_used, entries_used;

    /* Scalar p appears in uses[first_use[p]] to uses[first_use[p + 1] - 1]. */
    size_t *first_use;
    wpt_csdp_use *uses;
    const wpt_csdp_outer **block_outers; /* for op_a and op_at */
    wpt_complex *outer_work;
    double *gathered; /* for op_o */
    double *work;     /* for the hooks */

    double gap, gap_share;  /* as in wpt_step */
    double start_objective; /* from which gap_share measures the gain */
    bool maximizes_in_y;    /* the caller's variables are y, and its objective is -a^T y */
    const wpt_settings *settings;
    uint32_t iterations;
} wpt_csdp_program;

/* Gives WPT_OK, WPT_TOO_LARGE or WPT_NO_MEMORY. */
wpt_status wpt_csdp_init(wpt_csdp_program *program, wpt_csdp_size size, wpt_scratch *scratch);

void wpt_csdp_begin_constraint(wpt_csdp_program *program, double right_side);

/* Gives the current constraint, on one block, the sum of weight[t] u_t u_t^H for t < rank. The
 * vectors u_t start at `directions`, `stride` apart, and must outlive the program. */
void wpt_csdp_add_outers(wpt_csdp_program *program, size_t block, size_t rank, const double *weight,
                         const wpt_complex *directions, size_t stride);

/* Or adds the matrix with `value` at (i, j), its conjugate at (j, i), and zeros elsewhere. */
void wpt_csdp_add_entry(wpt_csdp_program *program, size_t block, size_t i, size_t j,
                        wpt_complex value);

/* Scalars go in rising order. */
void wpt_csdp_add_scalar(wpt_csdp_program *program, size_t scalar, double coefficient);

wpt_status wpt_csdp_solve(wpt_csdp_program *program);

/* The scalars of C, X or Z. */
double *wpt_csdp_scalars(struct blockmatrix matrix);

/* The Hermitian matrix that a block of X or Z embeds, in rows `stride` apart. */
void wpt_csdp_read_block(struct blockmatrix matrix, size_t block, size_t stride, wpt_complex *out);

/* The program that this thread is solving. CSDP's callbacks carry no context of their own. */
wpt_csdp_program *wpt_csdp_current(void);

#endif
