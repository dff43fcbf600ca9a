/* The mean power gain from one antenna to a place, before shadowing. */
#ifndef SIM_SCENE_FADING_GAIN_H
#define SIM_SCENE_FADING_GAIN_H

#include "sim/scene/model.h"

/* With both antennas' gains. Free space has (wavelength / (4 pi 1 m))^2. */
double gain_at_1m(const stage *set);

/* gain_at_1m x distance^-exponent x the element's pattern. `to` is as the antenna sees it. */
double path_gain(const stage *set, bearing to);

#endif
