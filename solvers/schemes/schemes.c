/* The table of schemes, and their traits. */
#include "solvers/solver.h"

#include <string.h>

extern const wpt_scheme_type WPT_ISOTROPIC_TYPE, WPT_TDMA_TYPE, WPT_MULTI_BEAM_TYPE,
    WPT_TIME_DIVISION_TYPE, WPT_COLUMN_GENERATION_TYPE, WPT_MRT_TYPE, WPT_ANTENNA_SWITCHING_TYPE,
    WPT_PHASE_ONLY_TYPE, WPT_GRADIENT_TYPE, WPT_ROBUST_TYPE;

static const wpt_scheme_type *const SCHEMES[WPT_SCHEME_COUNT] = {
    [WPT_ISOTROPIC] = &WPT_ISOTROPIC_TYPE,
    [WPT_TDMA] = &WPT_TDMA_TYPE,
    [WPT_MULTI_BEAM] = &WPT_MULTI_BEAM_TYPE,
    [WPT_TIME_DIVISION] = &WPT_TIME_DIVISION_TYPE,
    [WPT_COLUMN_GENERATION] = &WPT_COLUMN_GENERATION_TYPE,
    [WPT_MRT] = &WPT_MRT_TYPE,
    [WPT_ANTENNA_SWITCHING] = &WPT_ANTENNA_SWITCHING_TYPE,
    [WPT_PHASE_ONLY] = &WPT_PHASE_ONLY_TYPE,
    [WPT_GRADIENT] = &WPT_GRADIENT_TYPE,
    [WPT_ROBUST] = &WPT_ROBUST_TYPE,
};

const wpt_scheme_type *wpt_type_of(wpt_scheme scheme)
{
    return SCHEMES[scheme];
}

const wpt_scheme_description *wpt_describe_scheme(wpt_scheme scheme)
{
    return (size_t)scheme < WPT_SCHEME_COUNT ? &SCHEMES[scheme]->description : NULL;
}

bool wpt_find_scheme(const char *name, wpt_scheme *scheme)
{
    for (*scheme = 0; *scheme < WPT_SCHEME_COUNT; ++*scheme)
        if (strcmp(name, SCHEMES[*scheme]->description.name) == 0)
            return true;
    return false;
}

size_t wpt_scheme_max_slots(wpt_scheme scheme, size_t receivers, size_t antennas)
{
    const size_t slots[] = {
        [WPT_ONE_SLOT] = 1, [WPT_SLOT_PER_RECEIVER] = receivers, [WPT_SLOT_PER_ANTENNA] = antennas};
    return wpt_describe_scheme(scheme) ? slots[SCHEMES[scheme]->most_slots] : 0;
}

bool wpt_scheme_contains(wpt_scheme scheme, wpt_scheme other)
{
    return wpt_describe_scheme(scheme) && wpt_describe_scheme(other) &&
           SCHEMES[scheme]->contains[other];
}

bool wpt_scheme_dominates(wpt_scheme scheme, wpt_scheme other, const wpt_options *options)
{
    if (!wpt_scheme_contains(scheme, other) || wpt_scheme_hedges(scheme, options))
        return false;
    const wpt_problem one_receiver = {.receivers = 1};
    const wpt_scheme_type *type = SCHEMES[scheme];
    if (type->is_gradient && options && options->gradient_slots > 0)
        return SCHEMES[other]->most_slots == WPT_ONE_SLOT;
    return !(type->maximizes_rf && wpt_rectifier_count(&one_receiver, options) > 1);
}

bool wpt_scheme_is_convex(wpt_scheme scheme)
{
    return wpt_describe_scheme(scheme) && SCHEMES[scheme]->is_convex;
}
