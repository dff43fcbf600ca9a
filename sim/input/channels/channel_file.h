/* A user's channels: text, MATLAB .mat, NumPy .npy or .npz, or HDF5, told apart by content.
 *
 * Opening reads and checks the whole file, in a child process where a library does the parsing.
 * Open before starting threads. After that neither the file nor HDF5 is touched again, and any
 * number of threads may read. Entries are taken as they are: never conjugated or scaled. */
#ifndef SIM_INPUT_CHANNELS_CHANNEL_FILE_H
#define SIM_INPUT_CHANNELS_CHANNEL_FILE_H

#include "sim/util/failure.h"
#include "solvers/wptsim.h"

/* All zeros asks for the defaults; "" counts as NULL. Messages call the first five by their
 * keys, such as channel.axes. */
typedef struct {
    const char *variable; /* a MATLAB variable or HDF5 dataset; default: the file's only array */
    const char *axes;     /* such as "antenna, receiver, realization", in the order that the program
                           * that saved the array shows; default: [realization,] receiver, antenna */
    const char *columns;  /* those of a text that hold channels: "2-5", or "h1, h2" */
    const char *parts; /* what two real numbers say of an entry: "re, im", or "db, deg, blocks" */
    double path_gain; /* the linear power gain that the caller applies; only the report counts it */
    size_t receivers; /* system.receivers if the user gave it. Used only to cut stacked rows of
                       * text into realizations, when axes names all three. */
} channel_file_options;

typedef struct {
    size_t realizations;
    size_t receivers, antennas;             /* rows and columns, within the library's limits */
    size_t receiver_antennas, transmitters; /* among those; 1 unless an axis counts them */
    double mean_gain; /* the mean of |h|^2 over all entries, path gain included */
    /* A hash of the shape and of the entries as they are stored. It ignores the file's name,
     * date and format, and is the same on every machine and in every version. */
    uint64_t fingerprint;
    /* Whole lines, always to be shown on stderr: "FILE: 200 realizations, 30 receivers, 4 antennas,
     * mean gain -35.3 dB (...)", then any warnings (normalized gain, zero channels, axis order). */
    const char *report;
} channel_file_info;

typedef struct channel_file channel_file;

/* NULL on failure. */
channel_file *channel_file_open(const char *path, const channel_file_options *options,
                                failure *why);
void channel_file_close(channel_file *file); /* accepts NULL */

const channel_file_info *channel_file_describe(const channel_file *file);

/* Writes channels[receivers][antennas] of a realization, counted from 0. Every entry is finite. */
void channel_file_read(const channel_file *file, size_t realization, wpt_complex *channels);

#endif
