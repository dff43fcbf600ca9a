#include "sim/scene/model.h"

const scene_model *const ARRAYS[] = {&LINE_ARRAY, &PLANAR_ARRAY, &FILE_ARRAY, NULL};

const scene_model *const SITES[] = {&DEFAULT_SITES, &RING_SITES, &FILE_SITES, NULL};

const scene_model *const PLACEMENTS[] = {&FIXED_PLACEMENT, &DISC_PLACEMENT, &BOX_PLACEMENT,
                                         &FILE_PLACEMENT, NULL};

const scene_model *const WAVEFRONTS[] = {&PLANE_WAVEFRONT, &SPHERICAL_WAVEFRONT, NULL};

const scene_model *const KNOWLEDGE[] = {&PERFECT_KNOWLEDGE, &NOISY_KNOWLEDGE, &MMSE_KNOWLEDGE,
                                        &LINE_OF_SIGHT_KNOWLEDGE, NULL};
