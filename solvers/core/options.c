#include "solvers/core/options.h"

#include "solvers/core/error.h"

#include <math.h>
#include <stdlib.h>

wpt_options *wpt_options_create(void)
{
    return calloc(1, sizeof(wpt_options));
}

void wpt_options_destroy(wpt_options *options)
{
    free(options);
}

wpt_status wpt_options_set_limit(wpt_options *options, wpt_limit limit)
{
    if (limit != WPT_LIMIT_TOTAL && limit != WPT_LIMIT_ANTENNA)
        return wpt_refuse("limit must be WPT_LIMIT_TOTAL or WPT_LIMIT_ANTENNA");
    options->limit = limit;
    return WPT_OK;
}

wpt_status wpt_options_set_weights(wpt_options *options, size_t count, const double *weights)
{
    if (count > WPT_MAX_RECEIVERS || (count > 0 && !weights))
        return wpt_refuse("weights must be an array of at most %d numbers", WPT_MAX_RECEIVERS);
    for (size_t k = 0; k < count; k++)
        if (!isnormal(weights[k]) || weights[k] < 0)
            return wpt_refuse("weights[%zu] must be positive and finite, not %g", k, weights[k]);
    options->weight_count = count;
    for (size_t k = 0; k < count; k++)
        options->weights[k] = weights[k];
    return WPT_OK;
}

wpt_status wpt_options_set_demand(wpt_options *options, double demand_mw)
{
    if (!isfinite(demand_mw) || demand_mw < 0)
        return wpt_refuse("demand_mw must be finite and not negative, not %g", demand_mw);
    options->demand_mw = demand_mw;
    return WPT_OK;
}
