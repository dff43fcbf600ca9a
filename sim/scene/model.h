/* A scene is one model of each of five kinds: an array, the sites that have a copy of it, a
 * placement of the receivers, a wavefront, and the transmitters' knowledge. Each model is a file,
 * and a row in models.c. Arrays and wavefronts work in an array's own frame: see pose.h. */
#ifndef SIM_SCENE_MODEL_H
#define SIM_SCENE_MODEL_H

#include "sim/config/grid.h"
#include "sim/scene/pose.h"
#include "sim/scene/random.h"

typedef struct {
    vector3 position_m;
    double row, column; /* on a regular grid, counted from antenna 0 towards -z and -y */
} array_element;

/* What is the same in every realization of a grid point. */
typedef struct {
    const config *conf;
    const grid_point *point;
    size_t transmitters, array_size; /* whose product is the next */
    size_t antennas;
    size_t receivers;
    double wavelength_m;
    double gain_at_1m;                     /* with both antennas' gains */
    array_element array[WPT_MAX_ANTENNAS]; /* [array_size] */
    pose poses[WPT_MAX_ANTENNAS];          /* [transmitters] */
} stage;

/* The way from an array, or from all of them, to one place, in pure line of sight. */
typedef struct {
    double amplitude[WPT_MAX_ANTENNAS]; /* the root of the mean power gain */
    double phase_rad[WPT_MAX_ANTENNAS]; /* against antenna 0 */
    double first_phase_rad;             /* that of antenna 0 */
} rays;

/* A circular Gaussian distribution. */
typedef struct {
    wpt_complex mean;
    double variance;
} gaussian;

/* One antenna's channel to one receiver. */
typedef struct {
    wpt_complex truth;
    gaussian prior;   /* its line of sight, and the power of its scattering */
    double amplitude; /* the root of its mean power gain */
} channel_entry;

/* A model fills in the functions of its kind. */
struct scene_model {
    const char *name;
    /* Its keys, with a space between them. They are refused under a model that lacks them. */
    const char *keys;
    /* NULL, or refuses by key what cannot be built. It must not read the stage's array. */
    bool (*check)(const stage *set, failure *why);

    /* An array */
    array_element (*antenna)(const stage *set, size_t m);

    /* Sites */
    vector3 (*site_m)(const stage *set, size_t transmitter);

    /* A placement. If it is random, `nearest` is the point of its region that is nearest to a
     * given one; otherwise it is NULL. `clearance_key` moves the receivers away from the array. */
    bearing (*place)(const stage *set, dice receiver);
    vector3 (*nearest)(const stage *set, vector3 to_m);
    const char *clearance_key;

    /* A wavefront. To a plane one, each array is a point. */
    void (*trace)(const stage *set, bearing to, rays *way);

    /* Knowledge: what the transmitter takes antenna m's channel to be. NULL for the truth. */
    wpt_complex (*estimate)(const stage *set, channel_entry entry, dice receiver, size_t m);
    /* With that: the channel's distribution, given the estimate. It is not told the truth. */
    gaussian (*posterior)(const stage *set, gaussian prior, double amplitude, wpt_complex estimate);
};

extern const scene_model LINE_ARRAY, PLANAR_ARRAY, FILE_ARRAY;
extern const scene_model DEFAULT_SITES, RING_SITES, FILE_SITES;
extern const scene_model FIXED_PLACEMENT, DISC_PLACEMENT, BOX_PLACEMENT, FILE_PLACEMENT;
extern const scene_model PLANE_WAVEFRONT, SPHERICAL_WAVEFRONT;
extern const scene_model PERFECT_KNOWLEDGE, NOISY_KNOWLEDGE, MMSE_KNOWLEDGE,
    LINE_OF_SIGHT_KNOWLEDGE;

/* Each list begins with its default and ends with NULL. */
extern const scene_model *const ARRAYS[];
extern const scene_model *const SITES[];
extern const scene_model *const PLACEMENTS[];
extern const scene_model *const WAVEFRONTS[];
extern const scene_model *const KNOWLEDGE[];

#endif
