/* A scene's random numbers. Each is a function of the seed and its indices alone, so every grid
 * point sees the same draws, and fewer receivers or antennas are a prefix of more. */
#ifndef SIM_SCENE_RANDOM_H
#define SIM_SCENE_RANDOM_H

#include "solvers/wptsim.h"

/* Stored results depend on these numbers. */
typedef enum {
    STREAM_FADING = 0,
    STREAM_PLACEMENT = 1,
    STREAM_SHADOWING = 2,
    STREAM_ESTIMATION = 3,
    STREAM_OWN_SCHEME = 4
} random_stream;

/* Whose numbers they are. */
typedef struct {
    uint64_t seed;
    uint64_t realization;
    size_t receiver;
    size_t antenna; /* of the receiver */
} dice;

/* Uniform on (0, 1). */
double random_uniform(dice of, random_stream stream, size_t index);

/* CN(0, 1). It uses the same bits as the uniform number of that stream and index. */
wpt_complex random_gaussian(dice of, random_stream stream, size_t index);

#endif
