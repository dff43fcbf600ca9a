/* The transmitter sees h + CN(0, error x mean gain). Under `noisy` it takes that for the channel,
 * and under `mmse` the channel's mean given what it sees. */
#include "sim/scene/model.h"

static double error_deviation(const stage *set, double amplitude)
{
    return amplitude * pow(10, set->point->csi_error_db / 20);
}

static wpt_complex observe(const stage *set, channel_entry entry, dice receiver, size_t m)
{
    const double deviation = error_deviation(set, entry.amplitude);
    return entry.truth + deviation * random_gaussian(receiver, STREAM_ESTIMATION, m);
}

static gaussian given_observation(const stage *set, gaussian prior, double amplitude,
                                  wpt_complex observation)
{
    const double error = pow(error_deviation(set, amplitude), 2);
    const double trust = prior.variance > 0 ? prior.variance / (prior.variance + error) : 0;
    return (gaussian){prior.mean + trust * (observation - prior.mean), trust * error};
}

const scene_model NOISY_KNOWLEDGE = {"noisy", "csi.error", .estimate = observe,
                                     .posterior = given_observation};

static wpt_complex posterior_mean(const stage *set, channel_entry entry, dice receiver, size_t m)
{
    const wpt_complex observation = observe(set, entry, receiver, m);
    return given_observation(set, entry.prior, entry.amplitude, observation).mean;
}

/* The variance does not depend on what was seen. */
static gaussian given_mean(const stage *set, gaussian prior, double amplitude, wpt_complex mean)
{
    return (gaussian){mean, given_observation(set, prior, amplitude, mean).variance};
}

static bool check_modelled(const stage *set, failure *why)
{
    return !set->conf->channel_path ||
           config_refuse(set->conf, "csi.model", why,
                         "mmse needs each channel's line of sight and scattering, which "
                         "channel.file does not give; csi.model = noisy works with it");
}

const scene_model MMSE_KNOWLEDGE = {"mmse", "csi.error", check_modelled, .estimate = posterior_mean,
                                    .posterior = given_mean};
