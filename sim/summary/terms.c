#include "sim/summary/terms.h"

#include "sim/scene/scene.h"
#include "sim/util/memory.h"
#include "sim/util/note.h"

#include <string.h>

/* A result keeps only the points in use. Levelling a dip always leaves two of them at one level. */
static bool may_be_levelled(const rectifier_table *rectifier)
{
    for (size_t i = 1; i < rectifier->points; i++)
        if (rectifier->dc_mw[i] > 0 && rectifier->dc_mw[i] == rectifier->dc_mw[i - 1])
            return true;
    return false;
}

/* A swept key speaks for itself. */
static bool is_fixed(const config *conf, const char *key)
{
    const config_axis *axis = config_axis_of(conf, key);
    return axis && axis->list.count == 1;
}

/* Its parts, with commas between them. */
static note describe_network(const config *conf)
{
    const grid_point last = grid_point_at(conf, grid_size(conf) - 1);
    note words = {0};
    if (last.transmitters > 1 && is_fixed(conf, "system.transmitters"))
        note_list(&words, "%u transmitters", last.transmitters);
    if (last.transmitters > 1 && is_fixed(conf, "system.signals"))
        note_list(&words,
                  last.signals == WPT_SIGNALS_COHERENT ? "a common phase" : "no common phase");
    if (last.transmitters > 1 && is_fixed(conf, "system.limit") && last.limit != WPT_LIMIT_ANTENNA)
        note_list(&words,
                  last.limit == WPT_LIMIT_TOTAL ? "pooled power" : "equal shares of the power");
    if (last.receiver_antennas > 1 && is_fixed(conf, "system.receiver_antennas"))
        note_list(&words, "%u antennas at each receiver", last.receiver_antennas);
    if (last.receiver_antennas > 1 && is_fixed(conf, "system.combining"))
        note_list(&words, "%s powers added", last.combining == WPT_COMBINING_DC ? "DC" : "RF");
    if (is_fixed(conf, "system.mean_power"))
        note_list(&words, "a mean power of at most %.4g dBm", last.mean_power_dbm);
    return words;
}

bool terms_cover(const config *conf, const char *key)
{
    static const char *const KEYS[] = {"system.transmitters", "system.signals",
                                       "system.limit",        "system.receiver_antennas",
                                       "system.combining",    "system.mean_power"};
    for (size_t i = 0; i < COUNT_OF(KEYS); i++)
        if (strcmp(key, KEYS[i]) == 0)
            return is_fixed(conf, key);
    return false;
}

static bool limits_antennas(const config *conf)
{
    return is_fixed(conf, "system.limit") && grid_point_at(conf, 0).limit == WPT_LIMIT_ANTENNA;
}

bool terms_print_levelling(const config *conf, FILE *stream)
{
    if (!may_be_levelled(&conf->rectifier))
        return false;
    fputs("Values and proofs are about the levelled curve of the rectifier, which never falls. "
          "They do\nnot hold for measurements that dip.\n",
          stream);
    return true;
}

void terms_print(const config *conf, FILE *stream)
{
    const note network = describe_network(conf);
    if (*network.text)
        fprintf(stream, "The set-up has %s.\n", network.text);
    if (config_has_demand(conf) && config_axis_of(conf, "system.mean_power"))
        fputs("Each least power is a mean over the block, at the given peak.\n", stream);
    if (limits_antennas(conf))
        fputs("Each antenna is limited to an equal share of the power.\n", stream);
    if (conf->weights.count)
        fputs("In the minimum, each receiver's DC power is divided by its weight.\n", stream);
    terms_print_levelling(conf, stream);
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
    const note network = describe_network(conf);
    return format_text("%s%s%s%s%s%s", *network.text ? ", " : "", network.text,
                       limits_antennas(conf) ? ", limit on each antenna" : "",
                       conf->weights.count ? ", weighted" : "",
                       may_be_levelled(&conf->rectifier) ? ", for the levelled rectifier curve"
                                                         : "",
                       is_rescaled ? ", demand met on the true channels" : "");
}
