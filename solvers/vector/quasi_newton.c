/* L-BFGS on the softened value (objective.h). Schedules that share a tile must keep in step, so
 * there is no line search: a step that loses is taken back, but still teaches the curvature. */
#include "solvers/vector/objective.h"
#include "solvers/vector/routines.h"

enum { MEMORY = 4 };

/* No step is longer than this, against a point of length 1. */
static const float LONGEST_STEP = 0.3F;

typedef struct {
    fvec *step, *change; /* of the point, and the fall of the gradient */
    fvec inverse;        /* of their product; 0 if that is not positive */
} pair;

typedef struct {
    objective f;
    fvec *point, *gradient, *trial, *trial_gradient, *direction;
    pair pairs[MEMORY];
} search;

/* Nocedal's two loops over the last pairs, from a first inverse Hessian of `scale`. */
static void find_direction(const search *s, size_t taken, fvec scale)
{
    const size_t size = s->f.size, known = taken < MEMORY ? taken : MEMORY;
    fvec part[MEMORY], *direction = s->direction;
    for (size_t i = 0; i < size; i++)
        direction[i] = s->gradient[i];
    for (size_t age = 0; age < known; age++) {
        const pair *p = &s->pairs[(taken - 1 - age) % MEMORY];
        part[age] = p->inverse * point_dot(&s->f, p->step, direction);
        fadd_scaled(size, -part[age], p->change, direction);
    }
    for (size_t i = 0; i < size; i++)
        direction[i] *= scale;
    for (size_t age = known; age-- > 0;) {
        const pair *p = &s->pairs[(taken - 1 - age) % MEMORY];
        fadd_scaled(size, part[age] - p->inverse * point_dot(&s->f, p->change, direction), p->step,
                    direction);
    }
}

/* Records the trial in a pair, and moves the schedules that gained. Returns the next scale. */
static fvec learn(search *s, pair *p, fmask better, fvec scale)
{
    for (size_t i = 0; i < s->f.size; i++) {
        p->step[i] = s->trial[i] - s->point[i];
        p->change[i] = s->gradient[i] - s->trial_gradient[i];
        s->point[i] = fchoose(better, s->trial[i], s->point[i]);
        s->gradient[i] = fchoose(better, s->trial_gradient[i], s->gradient[i]);
    }
    const fvec product = point_dot(&s->f, p->step, p->change);
    const fmask curved = product > 1e-20F;
    p->inverse = fchoose(curved, 1 / product, fsplat(0));
    return fchoose(curved, product / point_dot(&s->f, p->change, p->change),
                   fchoose(better, 2 * scale, scale));
}

static void run_steps(search *s, uint32_t steps)
{
    objective *f = &s->f;
    fvec value = objective_evaluate(f, s->point, s->gradient);
    fvec scale = fsplat(f->softness), caution = fsplat(1);
    for (size_t taken = 0; taken < steps; taken++) {
        find_direction(s, taken, scale);
        const fvec norm = froot(point_dot(f, s->direction, s->direction));
        const fvec length = caution * flesser(LONGEST_STEP / norm, 1);
        for (size_t i = 0; i < f->size; i++)
            s->trial[i] = s->point[i] + length * s->direction[i];
        const fvec trial_value = objective_evaluate(f, s->trial, s->trial_gradient);
        const fmask better = trial_value > value;
        value = fchoose(better, trial_value, value);
        caution = fchoose(better, flesser(4 * caution, 1), fgreater(caution / 2, 1e-4F));
        scale = learn(s, &s->pairs[taken % MEMORY], better, scale);
    }
}

wpt_status climb_drafts(const wpt_climb *task, wpt_scratch *scratch)
{
    const size_t mark = scratch->used;
    search s = {.f = objective_take(task, scratch)};
    fvec **const points[] = {&s.point, &s.gradient, &s.trial, &s.trial_gradient, &s.direction};
    for (size_t i = 0; i < sizeof points / sizeof *points; i++)
        *points[i] = WPT_TAKE(scratch, s.f.size, fvec);
    for (pair *p = s.pairs; p < s.pairs + MEMORY; p++) {
        p->step = WPT_TAKE(scratch, s.f.size, fvec);
        p->change = WPT_TAKE(scratch, s.f.size, fvec);
    }
    const wpt_status status = scratch->failed ? WPT_NO_MEMORY : WPT_OK;
    for (size_t first = 0; status == WPT_OK && first < task->count; first += s.f.schedules) {
        const size_t count = objective_load(&s.f, task, first, s.point);
        run_steps(&s, task->steps);
        objective_store(&s.f, s.point, task->drafts + first, count);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}
