/* The transmitter knows where the receivers are and how strong they are, but not the scattering. */
#include "sim/scene/model.h"

static wpt_complex direct_part(const stage *set, channel_entry entry, dice receiver, size_t m)
{
    (void)set, (void)receiver, (void)m;
    return entry.prior.mean;
}

static gaussian prior_alone(const stage *set, gaussian prior, double amplitude,
                            wpt_complex estimate)
{
    (void)set, (void)amplitude, (void)estimate;
    return prior;
}

static bool check_modelled(const stage *set, failure *why)
{
    return !set->conf->channel_path ||
           config_refuse(set->conf, "csi.model", why,
                         "channel.file does not say which part of a channel is line of sight; "
                         "csi.model = noisy works with it");
}

const scene_model LINE_OF_SIGHT_KNOWLEDGE = {"line-of-sight", "", check_modelled,
                                             .estimate = direct_part, .posterior = prior_alone};
