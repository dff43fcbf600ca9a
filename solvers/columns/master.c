#include "solvers/columns/master.h"

#include "solvers/backends/durations.h"
#include "solvers/core/hermitian.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

size_t wpt_sufficient_rank(const wpt_instance *instance)
{
    const size_t D = instance->net.dimension, limits = instance->net.groups;
    const size_t rank = (size_t)ceil(sqrt((double)(instance->net.receivers + limits)));
    return rank < D ? rank : D;
}

bool wpt_master_init(wpt_master *master, const wpt_instance *instance, size_t max_rank,
                     wpt_scratch *scratch)
{
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    const size_t capacity = 16 * K + 64;
    *master = (wpt_master){.instance = instance, .capacity = capacity, .max_rank = max_rank};
    master->rank = WPT_TAKE(scratch, capacity, size_t);
    master->beams = WPT_TAKE(scratch, capacity * master->max_rank * D, wpt_complex);
    master->worth = WPT_TAKE(scratch, 2 * capacity, double);
    master->weight = WPT_TAKE(scratch, K, double);
    master->lp = wpt_simplex_take(K, capacity, scratch);
    if (scratch->failed)
        return false;

    /* The simplex method's unit columns are these beams, with the other receivers ignored. */
    for (size_t k = 0; k < K; k++) {
        master->rank[k] = 1;
        memcpy(wpt_master_beams(master, k), instance->aim + k * D, D * sizeof(wpt_complex));
        master->lp.entries[k * K + k] = 1;
        master->lp.demand[k] = wpt_demand(instance->ceiling_mw, instance->peak_mw[k]);
    }
    master->lp.columns = K;
    wpt_simplex_reset(&master->lp);
    for (size_t k = 0; k < K; k++)
        wpt_master_add(master, 1, instance->aim + k * D);
    return true;
}

static void move_column(wpt_master *master, size_t from, size_t to)
{
    wpt_simplex *lp = &master->lp;
    master->rank[to] = master->rank[from];
    memmove(wpt_master_beams(master, to), wpt_master_beams(master, from),
            master->rank[from] * master->instance->net.dimension * sizeof(wpt_complex));
    memmove(lp->entries + to * lp->rows, lp->entries + from * lp->rows, lp->rows * sizeof(double));
    for (size_t i = 0; i < lp->rows; i++)
        if (lp->basis[i] == (ptrdiff_t)from)
            lp->basis[i] = (ptrdiff_t)to;
}

/* Drops the third of the columns that is worth least at the current prices. */
static void forget_columns(wpt_master *master)
{
    wpt_simplex *lp = &master->lp;
    const size_t K = lp->rows, count = lp->columns;
    double *worth = master->worth;
    for (size_t j = 0; j < count; j++)
        worth[j] = j < K ? INFINITY : wpt_dot(K, lp->price, lp->entries + j * K);
    for (size_t i = 0; i < K; i++)
        if (lp->basis[i] >= 0)
            worth[lp->basis[i]] = INFINITY;
    memcpy(worth + count, worth, count * sizeof *worth);
    const double least = gsl_stats_select(worth + count, 1, count, count / 3);
    lp->columns = 0;
    for (size_t j = 0; j < count; j++)
        if (worth[j] > least)
            move_column(master, j, lp->columns++);
}

void wpt_master_add(wpt_master *master, size_t rank, const wpt_complex *beams)
{
    const wpt_instance *instance = master->instance;
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    if (master->lp.columns == master->capacity)
        forget_columns(master);
    const size_t column = master->lp.columns++;
    master->rank[column] = rank;
    wpt_complex *V = memcpy(wpt_master_beams(master, column), beams, rank * D * sizeof *V);
    wpt_normalize_beams(&instance->net, rank, V);
    for (size_t k = 0; k < K; k++) {
        double share = 0;
        for (size_t j = 0; j < rank; j++)
            share += wpt_abs2(wpt_inner(D, instance->net.directions + k * D, V + j * D));
        master->lp.entries[column * K + k] =
            wpt_served_mw(instance, k, instance->reach_mw[k] * share) / instance->peak_mw[k];
    }
}

wpt_status wpt_master_add_covariance(wpt_master *master, const wpt_complex *covariance,
                                     wpt_scratch *scratch)
{
    const size_t D = master->instance->net.dimension, mark = scratch->used;
    double *power = WPT_TAKE(scratch, D, double);
    wpt_complex *beams = WPT_TAKE(scratch, D * D, wpt_complex);
    const wpt_status status =
        scratch->failed ? WPT_NO_MEMORY : wpt_eigen(D, covariance, power, beams);
    if (status == WPT_OK) {
        size_t rank = 1;
        while (rank < D && power[rank] > 1e-7 * power[0])
            rank++;
        rank = wpt_master_rank(master, rank);
        for (size_t i = 0; i < rank * D; i++)
            beams[i] *= sqrt(fabs(power[i / D]));
        wpt_master_add(master, rank, beams);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}

static double time_taken(const wpt_master *master)
{
    double time = 0;
    for (size_t i = 0; i < master->lp.rows; i++)
        time += wpt_master_uses(master, i) ? master->lp.amount[i] : 0;
    return time;
}

void wpt_master_solve(wpt_master *master)
{
    const wpt_instance *instance = master->instance;
    wpt_simplex *lp = &master->lp;
    if (!wpt_simplex_solve(lp)) {
        wpt_simplex_reset(lp);
        wpt_simplex_solve(lp);
    }
    double total = 0;
    for (size_t k = 0; k < lp->rows; k++) {
        master->weight[k] = fmax(lp->price[k], 0) * (instance->ceiling_mw / instance->peak_mw[k]);
        total += master->weight[k];
    }
    for (size_t k = 0; k < lp->rows; k++)
        master->weight[k] /= total;
    master->value_mw = instance->ceiling_mw / time_taken(master);
}

double wpt_master_best_mw(const wpt_master *master, const double *weight, size_t *column)
{
    const size_t K = master->lp.rows;
    double *scaled = master->worth, best_mw = -1;
    for (size_t k = 0; k < K; k++)
        scaled[k] = weight[k] * master->instance->peak_mw[k];
    *column = 0;
    for (size_t j = K; j < master->lp.columns; j++) {
        const double value_mw = wpt_dot(K, scaled, master->lp.entries + j * K);
        if (value_mw > best_mw) {
            best_mw = value_mw;
            *column = j;
        }
    }
    return best_mw;
}

void wpt_master_plan(const wpt_master *master, wpt_plan *plan)
{
    const size_t D = master->instance->net.dimension;
    plan->slots = 0;
    for (size_t i = 0; i < master->lp.rows; i++) {
        if (!wpt_master_uses(master, i))
            continue;
        const size_t column = (size_t)master->lp.basis[i];
        wpt_complex *S = memset(plan->covariance + plan->slots * D * D, 0, D * D * sizeof *S);
        for (size_t j = 0; j < master->rank[column]; j++)
            wpt_add_outer(D, S, 1, wpt_master_beams(master, column) + j * D);
        plan->duration[plan->slots++] = master->lp.amount[i];
    }
    wpt_plan_compact(master->instance, plan);
    wpt_plan_measure(master->instance, plan);
}

wpt_beam_list wpt_master_single_beams(const wpt_master *master, double power_w, wpt_scratch *memory)
{
    const size_t K = master->lp.rows, M = master->instance->net.dimension;
    wpt_beam_list list = wpt_beam_list_take(M, K, K, memory);
    const double time = time_taken(master);
    for (size_t i = 0; !memory->failed && i < K; i++) {
        if (!wpt_master_uses(master, i))
            continue;
        const wpt_complex *column = wpt_master_beams(master, (size_t)master->lp.basis[i]);
        wpt_complex *beam = wpt_beam_list_add(&list, master->lp.amount[i] / time, 1);
        for (size_t m = 0; m < M; m++)
            beam[m] = sqrt(power_w) * column[m];
    }
    return list;
}
