#include "solvers/backends/csdp/program.h"

#include "solvers/core/hermitian.h"

#include <limits.h>
#include <math.h>

/* CSDP exits when an allocation fails, so a Schur matrix of over 3 GB is refused beforehand. */
enum { MAX_CONSTRAINTS = 20000 };

static _Thread_local wpt_csdp_program *current;

wpt_csdp_program *wpt_csdp_current(void)
{
    return current;
}

/* A multiple of the identity. */
static struct blockmatrix take_matrix(const wpt_csdp_size *size, double diagonal,
                                      wpt_scratch *scratch)
{
    const size_t order = 2 * size->dimension;
    struct blockrec *blocks = WPT_TAKE(scratch, size->blocks + 2, struct blockrec);
    double *data = WPT_TAKE(scratch, size->blocks * order * order + size->scalars + 1, double);
    if (scratch->failed)
        return (struct blockmatrix){0};
    for (size_t b = 1; b <= size->blocks; b++, data += order * order) {
        blocks[b] = (struct blockrec){{data}, MATRIX, (int)order};
        for (size_t i = 0; i < order; i++)
            data[i * order + i] = diagonal;
    }
    blocks[size->blocks + 1] = (struct blockrec){{data}, DIAG, (int)size->scalars};
    for (size_t i = 1; i <= size->scalars; i++)
        data[i] = diagonal;
    return (struct blockmatrix){(int)size->blocks + 1, blocks};
}

wpt_status wpt_csdp_init(wpt_csdp_program *program, wpt_csdp_size size, wpt_scratch *scratch)
{
    if (size.constraints > MAX_CONSTRAINTS || size.matrix_entries > INT_MAX)
        return WPT_TOO_LARGE;
    const size_t entries = size.matrix_entries + size.scalar_entries + 1;
    const size_t order = 2 * size.dimension;
    *program = (wpt_csdp_program){.size = size};
    program->C = take_matrix(&size, 0, scratch);
    program->X = take_matrix(&size, 1, scratch);
    program->Z = take_matrix(&size, 1, scratch);
    program->a = WPT_TAKE(scratch, size.constraints + 1, double);
    program->y = WPT_TAKE(scratch, size.constraints + 1, double);
    program->constraints = WPT_TAKE(scratch, size.constraints + 1, struct constraintmatrix);
    program->terms = WPT_TAKE(scratch, size.terms, wpt_csdp_term);
    program->entries = WPT_TAKE(scratch, entries, double);
    program->rows = WPT_TAKE(scratch, entries, int);
    program->columns = WPT_TAKE(scratch, entries, int);
    program->first_use = WPT_TAKE(scratch, size.scalars + 2, size_t);
    program->uses = WPT_TAKE(scratch, size.scalar_entries, wpt_csdp_use);
    program->outers = WPT_TAKE(scratch, size.outers, wpt_csdp_outer);
    program->block_outers = WPT_TAKE(scratch, size.outers_per_block, const wpt_csdp_outer *);
    program->outer_work = WPT_TAKE(
        scratch, (2 * size.outers_per_block + size.dimension) * size.dimension + 1, wpt_complex);
    program->gathered = WPT_TAKE(scratch, 2 * size.scalar_entries, double);
    program->work = WPT_TAKE(scratch, 4 * order + size.constraints + 1, double);
    return scratch->failed ? WPT_NO_MEMORY : WPT_OK;
}

void wpt_csdp_begin_constraint(wpt_csdp_program *program, double right_side)
{
    program->a[++program->constraints_used] = right_side;
}

/* The current constraint's term on a block, begun now unless it is the latest. */
static wpt_csdp_term *term_for(wpt_csdp_program *program, size_t block)
{
    struct constraintmatrix *constraint = &program->constraints[program->constraints_used];
    wpt_csdp_term *term = &program->terms[program->terms_used];
    if (constraint->blocks && term[-1].block.blocknum == (int)block + 1)
        return term - 1;
    if (constraint->blocks)
        term[-1].block.next = &term->block;
    else
        constraint->blocks = &term->block;
    term->block = (struct sparseblock){.entries = program->entries + program->entries_used,
                                       .iindices = program->rows + program->entries_used,
                                       .jindices = program->columns + program->entries_used,
                                       .blocknum = (int)block + 1,
                                       .blocksize = program->C.blocks[block + 1].blocksize,
                                       .constraintnum = (int)program->constraints_used};
    program->terms_used++;
    return term;
}

/* One entry of the upper triangle. */
static void add_real(wpt_csdp_program *program, size_t block, size_t i, size_t j, double value)
{
    if (value == 0)
        return;
    term_for(program, block)->block.numentries++;
    const size_t entry = ++program->entries_used;
    program->entries[entry] = value;
    program->rows[entry] = (int)i + 1;
    program->columns[entry] = (int)j + 1;
}

/* The embedding doubles inner products, so the entries are halved: tr(A X) keeps its meaning. */
void wpt_csdp_add_entry(wpt_csdp_program *program, size_t block, size_t i, size_t j,
                        wpt_complex value)
{
    const size_t D = program->size.dimension;
    add_real(program, block, i, j, creal(value) / 2);
    add_real(program, block, D + i, D + j, creal(value) / 2);
    if (i != j) {
        add_real(program, block, i, D + j, -cimag(value) / 2);
        add_real(program, block, j, D + i, cimag(value) / 2);
    }
}

void wpt_csdp_add_outers(wpt_csdp_program *program, size_t block, size_t rank, const double *weight,
                         const wpt_complex *directions, size_t stride)
{
    wpt_csdp_term *term = &program->terms[program->terms_used];
    for (size_t i = 0; i < program->size.dimension; i++)
        for (size_t j = i; j < program->size.dimension; j++) {
            wpt_complex entry = 0;
            for (size_t t = 0, at = 0; t < rank; t++, at += stride)
                entry += weight[t] * wpt_conj_times(directions[at + j], directions[at + i]);
            wpt_csdp_add_entry(program, block, i, j, entry);
        }
    if (term == &program->terms[program->terms_used])
        return; /* the sum is zero */
    term->outers = program->outers + program->outers_used;
    term->rank = rank;
    for (size_t t = 0; t < rank; t++)
        program->outers[program->outers_used++] =
            (wpt_csdp_outer){directions + t * stride, weight[t] / 2, term->block.constraintnum};
}

void wpt_csdp_add_scalar(wpt_csdp_program *program, size_t scalar, double coefficient)
{
    add_real(program, program->size.blocks, scalar, scalar, coefficient);
}

/* Lists, for each scalar, the constraints that it appears in, in rising order. */
static void index_scalars(wpt_csdp_program *program)
{
    size_t *first = program->first_use;
    for (int pass = 0; pass < 2; pass++) {
        for (size_t t = 0; t < program->terms_used; t++) {
            const struct sparseblock *term = &program->terms[t].block;
            for (int e = 1; term->blocknum == program->C.nblocks && e <= term->numentries; e++)
                if (pass == 0)
                    first[term->iindices[e] + 1]++;
                else
                    program->uses[first[term->iindices[e]]++] =
                        (wpt_csdp_use){term->constraintnum, term->entries[e]};
        }
        for (size_t p = 1; pass == 0 && p <= program->size.scalars + 1; p++)
            first[p] += first[p - 1];
    }
}

/* CSDP exits on an empty constraint, and may never return from a NaN. */
static bool is_sound(const wpt_csdp_program *program)
{
    bool sound = true;
    for (size_t i = 1; i <= program->constraints_used; i++)
        sound = sound && program->constraints[i].blocks && isfinite(program->a[i]);
    for (size_t e = 1; e <= program->entries_used; e++)
        sound = sound && isfinite(program->entries[e]);
    for (size_t p = 0; p < program->size.scalars; p++)
        sound = sound && isfinite(wpt_csdp_scalars(program->C)[p]);
    return sound;
}

wpt_status wpt_csdp_solve(wpt_csdp_program *program)
{
    enum { SOLVED = 0, REDUCED_ACCURACY = 3, STOPPED = 10 };
    if (!is_sound(program))
        return WPT_FAILED;
    index_scalars(program);
    const wpt_csdp_size *size = &program->size;
    double primal = 0, dual = 0;
    current = program;
    const int code =
        easy_sdp((int)(2 * size->dimension * size->blocks + size->scalars),
                 (int)program->constraints_used, program->C, program->a, program->constraints, 0,
                 &program->X, &program->y, &program->Z, &primal, &dual);
    current = NULL;
    if (code == STOPPED)
        return WPT_INTERRUPTED;
    return code == SOLVED ? WPT_OK : code == REDUCED_ACCURACY ? WPT_INACCURATE : WPT_FAILED;
}

double *wpt_csdp_scalars(struct blockmatrix matrix)
{
    return matrix.blocks[matrix.nblocks].data.vec + 1;
}

void wpt_csdp_read_block(struct blockmatrix matrix, size_t block, size_t stride, wpt_complex *out)
{
    const size_t order = (size_t)matrix.blocks[block + 1].blocksize, D = order / 2;
    const double *X = matrix.blocks[block + 1].data.mat;
    for (size_t i = 0; i < D; i++)
        for (size_t j = 0; j <= i; j++) {
            const double re = X[j * order + i] + X[(D + j) * order + D + i];
            const double im = X[j * order + D + i] - X[i * order + D + j];
            out[j * stride + i] = CMPLX(re, -im) / 2;
            out[i * stride + j] = CMPLX(re, im) / 2;
        }
}
