#include "sim/summary/terms.h"

#include "sim/scene/scene.h"
#include "sim/util/memory.h"

void terms_print(const config *conf, FILE *stream)
{
    if (conf->limit == WPT_LIMIT_ANTENNA)
        fputs("Each antenna is limited to an equal share of the power.\n", stream);
    if (conf->weights.count)
        fputs("Each receiver's DC power counts divided by its weight.\n", stream);
    if (!scene_has_estimates(conf))
        return;
    fputs("Schemes are designed on the estimate and scored on the true channels. Bounds and "
          "gaps are\nagainst perfect knowledge.\n",
          stream);
    if (config_has_demand(conf))
        fputs("The demand is met on the true channels: each schedule is scaled until it is.\n",
              stream);
}

char *terms_caption(const config *conf)
{
    const bool is_rescaled = config_has_demand(conf) && scene_has_estimates(conf);
    return format_text("%s%s%s", conf->limit == WPT_LIMIT_ANTENNA ? ", limit on each antenna" : "",
                       conf->weights.count ? ", weighted" : "",
                       is_rescaled ? ", demand met on the true channels" : "");
}
