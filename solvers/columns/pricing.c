#include "solvers/columns/pricing.h"

#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

static bool are_parallel(size_t D, const wpt_complex *v, const wpt_complex *w)
{
    return wpt_abs2(wpt_inner(D, v, w)) >
           0.99 * creal(wpt_inner(D, v, v)) * creal(wpt_inner(D, w, w));
}

/* Whether an earlier start reached the same summit: the same height, and if it is one beam, the
 * same direction. */
static bool is_repeat(const wpt_ascent *task, size_t index)
{
    const size_t D = task->instance->net.dimension;
    const bool is_one_beam = task->rank * task->instance->net.blocks == 1;
    const double value_mw = task->value_mw[index];
    for (size_t other = 0; other < index; other++)
        if (fabs(task->value_mw[other] - value_mw) < 1e-5 * value_mw &&
            (!is_one_beam || are_parallel(D, task->beams + other * D, task->beams + index * D)))
            return true;
    return false;
}

static size_t copy_column(const wpt_master *master, size_t column, const wpt_ascent *task,
                          size_t count)
{
    const size_t size = task->rank * task->instance->net.dimension;
    if (master->rank[column] != task->rank)
        return count;
    memcpy(task->beams + count * size, wpt_master_beams(master, column),
           size * sizeof(wpt_complex));
    return count + 1;
}

static wpt_status search(wpt_pricing *pricing, wpt_ascent task, size_t width, double floor_mw)
{
    wpt_master *master = pricing->master;
    const size_t rows = master->lp.rows, D = task.instance->net.dimension;
    const size_t mark = pricing->work->used;
    task.beams = WPT_TAKE(pricing->work, (rows + 1 + width) * task.rank * D, wpt_complex);
    task.value_mw = WPT_TAKE(pricing->work, rows + 1 + width, double);
    wpt_status status = WPT_NO_MEMORY;
    if (!pricing->work->failed) {
        size_t best = 0;
        wpt_master_best_mw(master, task.weight, &best);
        size_t in_use = copy_column(master, best, &task, 0);
        for (size_t i = 0; i < rows; i++)
            if (wpt_master_uses(master, i))
                in_use = copy_column(master, (size_t)master->lp.basis[i], &task, in_use);
        task.count = in_use + width;
        status =
            wpt_draw_starts(&pricing->stream, &pricing->smoothing, &task, in_use, pricing->work);
        if (status == WPT_OK)
            status = wpt_ascend(&task, pricing->work);
        for (size_t i = in_use; i < task.count; i++)
            pricing->hits += wpt_start_is_fresh(i) && task.value_mw[i] > 0.999 * master->value_mw;
    }
    for (size_t i = 0; status == WPT_OK && i < task.count; i++)
        if (task.value_mw[i] > floor_mw && !is_repeat(&task, i)) {
            wpt_complex *V = task.beams + i * task.rank * D;
            const size_t rank =
                wpt_master_rank(master, wpt_gather_beams(&task.instance->net, task.rank, 1e-3, V));
            wpt_master_add(master, rank, V);
        }
    wpt_scratch_release(pricing->work, mark);
    return status;
}

wpt_status wpt_price(wpt_pricing *pricing, const double *weight, size_t width, double floor_mw)
{
    wpt_ascent task = {.instance = pricing->master->instance,
                       .weight = weight,
                       .equal_amplitudes = pricing->equal_amplitudes,
                       .phase_steps = pricing->phase_steps,
                       .tolerance = pricing->is_rough ? 2e-6 : 1e-7,
                       .max_steps = pricing->is_rough ? 30 : 60};
    wpt_status status = WPT_OK;
    for (; status == WPT_OK && task.rank < pricing->max_rank; width /= task.rank) {
        task.rank = wpt_master_rank(pricing->master, task.rank + 1);
        status = search(pricing, task, task.rank == 1 ? width : (width + 1) / 2, floor_mw);
    }
    return status;
}
