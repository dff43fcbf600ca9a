#include "solvers/vector/interior.h"

#include "solvers/vector/triangle.h"

#include <string.h>

static bool take_slots(interior *m, const wpt_step *step, const slot_form *form,
                       wpt_scratch *scratch)
{
    const size_t count = m->batch_count = (step->slots + LANES - 1) / LANES;
    m->shape = cone_shape_take(&step->net, scratch);
    const size_t R = m->shape.rows, used = cone_rows(&m->shape);
    m->fed_rows = step->duration ? used : step->net.rectifiers;
    m->products =
        (double)(m->count + count * LANES * (CONE_WEIGHT * step->net.dimension + 2 * used));
    if (form == &BY_ENTRIES) {
        m->shape.order = m->shape.map.columns;
        m->whole_map = cone_whole_map(&m->shape, scratch);
    }
    cone *cones = WPT_TAKE(scratch, count, cone);
    cones_take(&m->shape, count, cones, scratch);
    slot_row *rows = WPT_TAKE(scratch, count * used, slot_row);
    vec *v = WPT_TAKE(scratch, count * 7 * R, vec);
    vec *work = WPT_TAKE(scratch, (R + 1) * m->shape.order, vec);
    m->batches = WPT_TAKE(scratch, count, slot_batch);
    for (size_t b = 0; !scratch->failed && b < count; b++, v += 7 * R)
        m->batches[b] = (slot_batch){.form = form,
                                     .shape = &m->shape,
                                     .whole_map = &m->whole_map,
                                     .pair = cones + b,
                                     .rows = rows + b * used,
                                     .w = v,
                                     .x = v + R,
                                     .dx = v + 2 * R,
                                     .d = v + 3 * R,
                                     .e = v + 4 * R,
                                     .dy = v + 5 * R,
                                     .stiffness = v + 6 * R,
                                     .coupled = triangle_order(m->fed_rows),
                                     .work = work};
    return !scratch->failed;
}

bool interior_take(interior *m, const wpt_step *step, const slot_form *form, wpt_scratch *scratch)
{
    const size_t K = step->net.receivers, count = step->duration ? K + 1 : K;
    *m = (interior){.K = K, .count = count, .order = triangle_order(count)};
    if (!take_slots(m, step, form, scratch))
        return false;
    m->feeds = WPT_TAKE(scratch, m->fed_rows, size_t);
    m->slack = WPT_TAKE(scratch, count, double);
    m->lambda = WPT_TAKE(scratch, count, double);
    m->dslack = WPT_TAKE(scratch, count, double);
    m->aim = WPT_TAKE(scratch, count, double);
    m->system = WPT_TAKE(scratch, triangle_size(m->order), vec);
    m->dlambda = WPT_TAKE(scratch, m->order, vec);
    m->response_to_E = WPT_TAKE(scratch, m->order, vec);
    m->coupling = WPT_TAKE(scratch, triangle_size(m->shape.rows), vec);
    m->sum = WPT_TAKE(scratch, m->shape.rows, vec);
    m->spread = WPT_TAKE(scratch, m->shape.rows, vec);
    for (size_t i = 0; !scratch->failed && i < m->fed_rows; i++)
        m->feeds[i] = i < step->net.rectifiers ? i / wpt_rectifiers_each(&step->net) : K;
    return !scratch->failed;
}

void interior_collect(const interior *m, double factor, double *rows)
{
    for (size_t i = 0; i < m->fed_rows; i++)
        rows[m->feeds[i]] += factor * lane_sum(m->sum[i]);
    memset(m->sum, 0, m->shape.rows * sizeof(vec));
}

double interior_least_slack(const interior *m)
{
    double least = m->slack[0];
    for (size_t k = 1; k < m->K; k++)
        least = m->slack[k] < least ? m->slack[k] : least;
    return least;
}
