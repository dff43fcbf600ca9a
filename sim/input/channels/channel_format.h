#ifndef SIM_INPUT_CHANNELS_CHANNEL_FORMAT_H
#define SIM_INPUT_CHANNELS_CHANNEL_FORMAT_H

#include "sim/input/channels/array.h"

/* Tells the file's format by its first bytes and has that format's reader fill the spool. */
bool read_channels(const char *path, channel_spool *spool, failure *why);

#endif
