/* The transmitter sees h + CN(0, error x mean gain). */
#include "sim/scene/model.h"

static wpt_complex add_error(const stage *set, channel_entry entry, dice receiver, size_t m)
{
    const double deviation = entry.amplitude * pow(10, set->at[AXIS_CSI_ERROR_DB] / 20);
    return entry.truth + deviation * random_gaussian(receiver, STREAM_ESTIMATION, m);
}

const scene_model NOISY_KNOWLEDGE = {"noisy", "csi.error", .estimate = add_error};
