#include "sim/scene/fading/rician.h"

static double shadow_amplitude(const stage *set, dice receiver, size_t transmitter)
{
    receiver.antenna = 0;
    const double z = M_SQRT2 * creal(random_gaussian(receiver, STREAM_SHADOWING, transmitter));
    return pow(10, set->point->shadowing_db * z / 20);
}

void rician_fade(const stage *set, const rays *way, dice receiver, channel_entry *entries)
{
    /* In this form both shares hold at R = 0 and at infinity. */
    const double factor_db = set->point->rician_factor_db;
    const double direct_share = sqrt(1 / (1 + pow(10, -factor_db / 10)));
    const double scattered_share = sqrt(1 / (1 + pow(10, factor_db / 10)));
    double shadow = 1;
    for (size_t m = 0; m < set->antennas; m++) {
        if (m % set->array_size == 0)
            shadow = shadow_amplitude(set, receiver, m / set->array_size);
        const double amplitude = shadow * way->amplitude[m];
        const wpt_complex direct = direct_share * phasor(way->phase_rad[m]);
        const wpt_complex scattered = scattered_share * random_gaussian(receiver, STREAM_FADING, m);
        entries[m] =
            (channel_entry){.truth = amplitude * (direct + scattered),
                            .prior = {amplitude * direct, pow(amplitude * scattered_share, 2)},
                            .amplitude = amplitude};
    }
}
