/* The arrays in a MATLAB variable, under the names that MATLAB gives them: data.ch.H, H{2} or
 * users(3).h. Cells or structs of one shape also make a stack, H or users.h, whose leading axes
 * count them. */
#ifndef SIM_INPUT_CHANNELS_MAT_TREE_H
#define SIM_INPUT_CHANNELS_MAT_TREE_H

#include "sim/input/channels/array.h"

#include <matio.h>

void mat_tree_list(matvar_t *variable, array_list *list);

/* Pours one that was listed, from the variable read whole. False if its data are not there. */
bool mat_tree_pour(matvar_t *variable, const array_info *wanted, channel_spool *spool);

#endif
