/* The letter's assumption: the transmitter knows the channels. */
#include "sim/scene/model.h"

const scene_model PERFECT_KNOWLEDGE = {"perfect", "", .estimate = NULL};
