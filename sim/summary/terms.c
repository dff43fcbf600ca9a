#include "sim/summary/terms.h"

#include "sim/scene/scene.h"
#include "sim/util/memory.h"

/* A result keeps only the points in use. Levelling a dip always leaves two of them at one level. */
static bool may_be_levelled(const rectifier_table *rectifier)
{
    for (size_t i = 1; i < rectifier->points; i++)
        if (rectifier->dc_mw[i] > 0 && rectifier->dc_mw[i] == rectifier->dc_mw[i - 1])
            return true;
    return false;
}

void terms_print(const config *conf, const rectifier_table *rectifier, FILE *stream)
{
    if (grid_point_at(conf, 0).limit == WPT_LIMIT_ANTENNA)
        fputs("Each antenna is limited to an equal share of the power.\n", stream);
    if (conf->weights.count)
        fputs("Each receiver's DC power counts divided by its weight.\n", stream);
    if (may_be_levelled(rectifier))
        fputs("Values and proofs are about the levelled curve of the rectifier, which never falls. "
              "They do\nnot hold for measurements that dip.\n",
              stream);
    if (!scene_has_estimates(conf))
        return;
    fputs("Schemes are designed on the estimate and scored on the true channels. Bounds and "
          "gaps are\nagainst perfect knowledge.\n",
          stream);
    if (config_has_demand(conf))
        fputs("The demand is met on the true channels: each schedule is scaled until it is.\n",
              stream);
}

char *terms_caption(const config *conf, const rectifier_table *rectifier)
{
    const bool is_rescaled = config_has_demand(conf) && scene_has_estimates(conf);
    return format_text("%s%s%s%s",
                       grid_point_at(conf, 0).limit == WPT_LIMIT_ANTENNA ? ", limit on each antenna"
                                                                         : "",
                       conf->weights.count ? ", weighted" : "",
                       may_be_levelled(rectifier) ? ", for the levelled rectifier curve" : "",
                       is_rescaled ? ", demand met on the true channels" : "");
}
