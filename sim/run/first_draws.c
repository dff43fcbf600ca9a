#include "sim/run/first_draws.h"

#include "sim/util/memory.h"

#include <inttypes.h>
#include <pthread.h>
#include <stdlib.h>

typedef struct {
    const own_scheme *scheme;
    bool is_trusted;
    uint32_t failed;
    char *first_failure;
} tally;

struct first_draws {
    pthread_mutex_t mutex;
    size_t count;
    tally *tallies;
};

static tally *tally_of(const first_draws *watch, const own_scheme *scheme)
{
    for (tally *each = watch->tallies; each < watch->tallies + watch->count; each++)
        if (own_scheme_is_same(each->scheme, scheme))
            return each;
    return NULL;
}

first_draws *first_draws_create(const study *whole, const census *stored)
{
    first_draws *watch = allocate(1, sizeof *watch);
    *watch = (first_draws){.mutex = PTHREAD_MUTEX_INITIALIZER,
                           .tallies = allocate(whole->case_count * MAX_OWN_SCHEMES, sizeof(tally))};
    for (size_t c = 0; c < whole->case_count; c++)
        for (size_t s = 0; s < whole->cases[c]->own_count; s++) {
            const own_scheme *scheme = &whole->cases[c]->own[s];
            const scheme_census *before = stored ? census_of(stored, scheme) : NULL;
            if (!tally_of(watch, scheme))
                watch->tallies[watch->count++] =
                    (tally){scheme, .is_trusted =
                                        !scheme->max_first_failures || (before && before->solved)};
        }
    return watch;
}

void first_draws_destroy(first_draws *watch)
{
    if (!watch)
        return;
    for (size_t i = 0; i < watch->count; i++)
        free(watch->tallies[i].first_failure);
    free(watch->tallies);
    free(watch);
}

static bool refuse(const tally *of, failure *why)
{
    return fail_run(why,
                    "%s has failed on all %" PRIu32 " draws so far, first %s\n"
                    "Mend it and run again. If such failures are to be expected, set "
                    "%s.max_first_failures = off",
                    of->scheme->name, of->failed, of->first_failure, of->scheme->name);
}

bool first_draws_note(first_draws *watch, const own_scheme *scheme, const grid_point *point,
                      uint32_t realization, const own_answer *answer, failure *why)
{
    pthread_mutex_lock(&watch->mutex);
    tally *of = tally_of(watch, scheme);
    of->is_trusted |= !answer->reason;
    if (!of->is_trusted && of->failed++ == 0) {
        char *place = point_describe(point), *cause = answer_explain(answer);
        of->first_failure =
            format_text("at %s, realization %" PRIu32 ": %s", place, realization, cause);
        free(cause);
        free(place);
    }
    const bool goes_on =
        of->is_trusted || of->failed < of->scheme->max_first_failures || refuse(of, why);
    pthread_mutex_unlock(&watch->mutex);
    return goes_on;
}

bool first_draws_check(const first_draws *watch, failure *why)
{
    for (const tally *of = watch->tallies; of < watch->tallies + watch->count; of++)
        if (!of->is_trusted && of->failed > 0)
            return refuse(of, why);
    return true;
}
