#include "solvers/columns/master.h"

#include "solvers/backends/durations.h"
#include "solvers/core/hermitian.h"

#include <gsl/gsl_statistics_double.h>
#include <math.h>
#include <string.h>

/* A receiver's own beam can leave all its rectifiers below a threshold. Its unit column then
 * overstates it, as this share of its peak, until pricing finds a better one. */
static const double LEAST_OWN_SHARE = 1e-6;

size_t wpt_sufficient_rank(const wpt_instance *instance)
{
    const wpt_network *net = &instance->net;
    const size_t rank = (size_t)ceil(sqrt((double)(net->rectifiers + net->groups)));
    return rank < net->dimension / net->blocks ? rank : net->dimension / net->blocks;
}

/* Makes the receiver's own beam its unit column. Needs room[aim_rank][D]. */
static void set_unit_column(wpt_master *master, size_t k, wpt_complex *room)
{
    const wpt_instance *instance = master->instance;
    const wpt_network *net = &instance->net;
    memcpy(room, wpt_aim_of(instance, k), instance->aim_rank * net->dimension * sizeof *room);
    const size_t needed = wpt_gather_beams(net, instance->aim_rank, 1e-6, room);
    const size_t rank = master->rank[k] = wpt_master_rank(master, needed);
    const size_t copied = needed < rank ? needed : rank;
    wpt_complex *V = memcpy(wpt_master_beams(master, k), room, copied * net->dimension * sizeof *V);
    wpt_normalize_beams(net, rank, V);
    double share[WPT_MAX_RECEIVERS];
    wpt_beam_shares(net, rank, V, share);
    master->own_mw[k] = instance->mean_share * fmax(wpt_receiver_served_mw(instance, k, share),
                                                    LEAST_OWN_SHARE * instance->peak_mw[k]);
    master->unit_mw = fmin(master->unit_mw, master->own_mw[k]);
}

bool wpt_master_init(wpt_master *master, const wpt_instance *instance, size_t max_rank,
                     wpt_scratch *scratch)
{
    const size_t K = instance->net.receivers, D = instance->net.dimension;
    const size_t rows = wpt_most_slots(instance), capacity = 16 * rows + 64;
    *master = (wpt_master){
        .instance = instance, .capacity = capacity, .max_rank = max_rank, .unit_mw = INFINITY};
    master->rank = WPT_TAKE(scratch, capacity, size_t);
    master->beams = WPT_TAKE(scratch, capacity * master->max_rank * D, wpt_complex);
    master->own_mw = WPT_TAKE(scratch, K, double);
    master->worth = WPT_TAKE(scratch, 2 * capacity, double);
    master->weight = WPT_TAKE(scratch, K + 1, double);
    master->lp = wpt_simplex_take(rows, capacity, scratch);
    wpt_complex *room = WPT_TAKE(scratch, instance->aim_rank * D, wpt_complex);
    if (scratch->failed)
        return false;

    for (size_t k = 0; k < K; k++)
        set_unit_column(master, k, room);
    for (size_t i = 0; i < rows; i++) {
        master->lp.entries[i * rows + i] = 1;
        master->lp.target[i] = i < K ? wpt_row_target(master->unit_mw, master->own_mw[i]) : 0;
    }
    master->lp.columns = rows;
    wpt_simplex_reset(&master->lp);
    for (size_t k = 0; k < K; k++)
        wpt_master_add(master, master->rank[k], wpt_master_beams(master, k));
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
    const size_t rows = lp->rows, count = lp->columns;
    double *worth = master->worth;
    for (size_t j = 0; j < count; j++)
        worth[j] = j < rows ? INFINITY : wpt_dot(rows, lp->price, lp->entries + j * rows);
    for (size_t i = 0; i < rows; i++)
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
    master->rank[column] = wpt_master_rank(master, rank);
    wpt_complex *V = memcpy(wpt_master_beams(master, column), beams, rank * D * sizeof *V);
    memset(V + rank * D, 0, (master->rank[column] - rank) * D * sizeof *V);
    wpt_fit_beams(instance, rank, V);
    double share[WPT_MAX_RECEIVERS], *entries = master->lp.entries + column * master->lp.rows;
    wpt_beam_shares(&instance->net, rank, V, share);
    for (size_t k = 0; k < K; k++)
        entries[k] = wpt_receiver_served_mw(instance, k, share) / master->own_mw[k];
    if (wpt_has_budget(instance))
        entries[K] = 1 - wpt_beams_power(&instance->net, rank, V) / instance->mean_share;
}

wpt_status wpt_master_add_covariance(wpt_master *master, const wpt_complex *covariance,
                                     wpt_scratch *scratch)
{
    const wpt_network *net = &master->instance->net;
    const size_t mark = scratch->used;
    size_t rank = 0;
    wpt_complex *beams = WPT_TAKE(scratch, net->dimension * net->dimension, wpt_complex);
    const wpt_status status =
        scratch->failed ? WPT_NO_MEMORY
                        : wpt_principal_beams(net, covariance, 1e-7, scratch, &rank, beams);
    if (status == WPT_OK)
        wpt_master_add(master, wpt_master_rank(master, rank), beams);
    wpt_scratch_release(scratch, mark);
    return status;
}

/* With the idle time. */
static double time_taken(const wpt_simplex *lp)
{
    double time = 0;
    for (size_t i = 0; i < lp->rows; i++)
        time += lp->basis[i] >= 0 && lp->amount[i] > 0 ? lp->amount[i] : 0;
    return time;
}

void wpt_master_solve(wpt_master *master)
{
    const size_t K = master->instance->net.receivers;
    wpt_simplex *lp = &master->lp;
    if (!wpt_simplex_solve(lp)) {
        wpt_simplex_reset(lp);
        wpt_simplex_solve(lp);
    }
    for (size_t k = 0; k < K; k++)
        master->weight[k] = fmax(lp->price[k], 0) * (master->unit_mw / master->own_mw[k]);
    const double total = wpt_sum(K, master->weight);
    for (size_t k = 0; k < K; k++)
        master->weight[k] /= total;
    if (wpt_has_budget(master->instance))
        master->weight[K] = fmin(fmax(lp->price[K], 0), WPT_MOST_BUDGET_SHARE);
    master->value_mw = master->unit_mw / time_taken(lp);
}

double wpt_master_best_mw(const wpt_master *master, const double *weight, size_t *column)
{
    const size_t K = master->instance->net.receivers, rows = master->lp.rows;
    double *scaled = master->worth, best_mw = -1;
    for (size_t k = 0; k < K; k++)
        scaled[k] = weight[k] * master->own_mw[k];
    *column = 0;
    for (size_t j = rows; j < master->lp.columns; j++) {
        const double *entries = master->lp.entries + j * rows;
        double worth_mw = wpt_dot(K, scaled, entries);
        if (rows > K)
            worth_mw /= 1 - weight[K] * entries[K]; /* the slot's cost */
        if (worth_mw > best_mw) {
            best_mw = worth_mw;
            *column = j;
        }
    }
    return best_mw;
}

/* Of the slot in a row of the basis, on the scale of time_taken. */
static double time_of(const wpt_master *master, size_t row)
{
    const bool is_unit = (size_t)master->lp.basis[row] < master->lp.rows;
    return master->lp.amount[row] * (is_unit ? master->instance->mean_share : 1);
}

void wpt_master_plan(const wpt_master *master, wpt_plan *plan)
{
    const wpt_network *net = &master->instance->net;
    const size_t size = net->dimension * net->dimension;
    plan->slots = 0;
    for (size_t i = 0; i < master->lp.rows; i++) {
        if (!wpt_master_uses(master, i))
            continue;
        const size_t column = (size_t)master->lp.basis[i];
        wpt_complex *S = memset(plan->covariance + plan->slots * size, 0, size * sizeof *S);
        wpt_add_beams(net, S, 1, master->rank[column], wpt_master_beams(master, column));
        plan->duration[plan->slots++] = time_of(master, i);
    }
    wpt_plan_compact(master->instance, plan);
    wpt_plan_measure(master->instance, plan);
}

/* Without the zero beams that fill up its rank. */
static size_t beams_in_use(const wpt_master *master, size_t column)
{
    const wpt_network *net = &master->instance->net;
    const wpt_complex *beams = wpt_master_beams(master, column);
    size_t rank = master->rank[column];
    while (rank > 1 && wpt_beams_power(net, 1, beams + (rank - 1) * net->dimension) == 0)
        rank--;
    return rank;
}

wpt_beam_list wpt_master_to_beams(const wpt_master *master, const wpt_problem *problem,
                                  wpt_scratch *memory)
{
    const wpt_instance *instance = master->instance;
    const size_t rows = master->lp.rows, most = master->max_rank * instance->net.blocks;
    wpt_beam_list list = wpt_beam_list_take(problem->antennas, rows, rows * most, memory);
    for (size_t i = 0; !memory->failed && i < rows; i++) {
        if (!wpt_master_uses(master, i))
            continue;
        const size_t column = (size_t)master->lp.basis[i];
        wpt_beam_list_add_lifted(&list, instance, problem->power_w, time_of(master, i),
                                 beams_in_use(master, column), wpt_master_beams(master, column));
    }
    wpt_beam_list_stretch(&list, instance, problem->power_w);
    return list;
}
