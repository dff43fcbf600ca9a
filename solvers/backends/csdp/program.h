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

/* One block of one constraint. If it embeds weight u u^H, `direction` is u. */
typedef struct {
    struct sparseblock block; /* first, so that CSDP's pointers lead back here */
    const wpt_complex *direction;
    double weight;
} wpt_csdp_term;

/* What a program needs room for; the last three may be overestimates. */
typedef struct {
    size_t dimension, blocks, scalars, constraints;
    size_t terms, matrix_entries, scalar_entries;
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
    double *entries;
    int *rows, *columns;
    size_t constraints_used, terms_used, entries_used;

    /* Scalar p appears in uses[first_use[p]] to uses[first_use[p + 1] - 1]. */
    size_t *first_use;
    wpt_csdp_use *uses;
    const wpt_csdp_term **outer_terms; /* for op_a and op_at */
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

/* Each adds to the current constraint the Hermitian matrix named, acting on one block. */
void wpt_csdp_add_outer(wpt_csdp_program *program, size_t block, double weight,
                        const wpt_complex *direction);
/* The matrix with `value` at (i, j), its conjugate at (j, i), and zeros elsewhere. */
void wpt_csdp_add_entry(wpt_csdp_program *program, size_t block, size_t i, size_t j,
                        wpt_complex value);

/* Scalars go in rising order. */
void wpt_csdp_add_scalar(wpt_csdp_program *program, size_t scalar, double coefficient);

wpt_status wpt_csdp_solve(wpt_csdp_program *program);

/* The scalars of C, X or Z. */
double *wpt_csdp_scalars(struct blockmatrix matrix);

/* The Hermitian matrix that a block of X or Z embeds. */
void wpt_csdp_read_block(struct blockmatrix matrix, size_t block, wpt_complex *out);

/* The program that this thread is solving. CSDP's callbacks carry no context of their own. */
wpt_csdp_program *wpt_csdp_current(void);

#endif
