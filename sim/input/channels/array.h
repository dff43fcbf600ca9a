/* What the readers of each format have in common: they pick an array, declare it, and pour its
 * entries, in the order stored, into a spool. The spool alone decides what the axes mean. */
#ifndef SIM_INPUT_CHANNELS_ARRAY_H
#define SIM_INPUT_CHANNELS_ARRAY_H

#include "sim/input/channels/channel_file.h"
#include "sim/input/text/note.h"
#include "sim/input/text/text.h"

#include <stdio.h>

enum {
    ARRAY_MAX_RANK = 32,
    /* Deflate shrinks data 1032 times at best: a file that claims more entries is damaged. */
    ARRAY_MAX_ENTRIES_PER_BYTE = 1032
};

typedef struct {
    char name[256]; /* "" in a format without names */
    size_t rank;
    size_t shape[ARRAY_MAX_RANK]; /* as the program that saved it shows it */
    bool column_major;
    bool from_matlab;     /* which drops trailing axes of length 1 */
    const char *unusable; /* what it holds, if not numbers: "a cell array" */
} array_info;

typedef struct {
    size_t count;
    array_info *arrays;
} array_list;

/* Adds a zeroed entry with this name. */
array_info *array_list_add(array_list *list, const char *name);

/* The array so named or, without a name, the only one that could be channels. Otherwise NULL, with
 * a message that lists them. */
const array_info *array_choose(const array_list *list, const char *variable, failure *why);

/* SIZE_MAX on overflow. */
size_t array_entries(const array_info *array);

/* Whether a file of this size could hold the array. */
bool array_could_fit(const array_info *array, size_t file_bytes);

/* "200 x 30 x 4" */
note array_shape(const array_info *array);

/* One number of kind 'f' (4 or 8 bytes), 'i' or 'u' (1 to 8 bytes). */
double array_scalar(const void *bytes, char kind, size_t size, bool swapped);

typedef enum { BY_REALIZATION, BY_RECEIVER, BY_ANTENNA, CHANNEL_AXES } channel_axis;

typedef struct {
    size_t count; /* 0 if the user named none */
    channel_axis order[CHANNEL_AXES];
} axis_order;

/* Holds nothing on the heap, so that a child process can fill it in shared memory. */
typedef struct {
    const char *variable; /* NULL unless the user named one */
    axis_order axes;
    size_t stacked_receivers;
    FILE *entries;
    size_t length[CHANNEL_AXES];
    size_t stride[CHANNEL_AXES]; /* in entries */
    note layout;                 /* how the array was read, as a list of clauses */
    note doubt;                  /* why its axes may be in another order */
} channel_spool;

bool spool_init(channel_spool *spool, const channel_file_options *options, FILE *entries,
                failure *why);
/* Matches the array's axes to their meanings and checks the limits, before any entry is read. */
bool spool_declare(channel_spool *spool, const array_info *array, failure *why);
/* A failed write shows in ferror(spool->entries). */
void spool_put(channel_spool *spool, double real, double imaginary);

bool read_text_channels(text_lines *text, channel_spool *spool, failure *why);
bool read_npy_channels(FILE *stream, size_t file_bytes, channel_spool *spool, failure *why);
bool read_mat_channels(const char *path, size_t file_bytes, channel_spool *spool, failure *why);
bool read_hdf5_channels(const char *path, size_t file_bytes, channel_spool *spool, failure *why);

#endif
