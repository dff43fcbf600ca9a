/* How much power an array with an element pattern sends out in all. The antennas do not couple in
 * our model, so elements of a high gain that stand close together radiate more than they are fed.
 */
#ifndef SIM_SCENE_RADIATION_H
#define SIM_SCENE_RADIATION_H

#include "sim/scene/model.h"

/* The most that one beam radiates for each watt fed, estimated from below. NaN without an element
 * pattern, since a gain alone does not say where the power goes. */
double radiated_share(const stage *set);

#endif
