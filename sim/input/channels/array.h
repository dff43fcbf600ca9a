/* What the readers of each format have in common: they pick an array, declare it, and pour its
 * entries, in the order stored, into a spool. The spool alone decides what the axes mean. */
#ifndef SIM_INPUT_CHANNELS_ARRAY_H
#define SIM_INPUT_CHANNELS_ARRAY_H

#include "sim/input/channels/channel_file.h"
#include "sim/input/channels/parts.h"
#include "sim/input/text/text.h"
#include "sim/util/note.h"

#include <stdio.h>

enum { ARRAY_MAX_RANK = 32 };

typedef struct {
    char name[256]; /* "" in a format without names */
    size_t rank;
    size_t shape[ARRAY_MAX_RANK]; /* as the program that saved it shows it */
    size_t
        outer_rank; /* the leading axes that count MATLAB's cells or structs, each stored whole */
    bool column_major;
    bool is_complex;
    bool from_matlab;      /* which drops trailing axes of length 1 */
    bool may_be_reversed;  /* its axes, by the program that saved it */
    bool buried;           /* in a cell or an inner struct, where settings often lie */
    bool is_member;        /* of a stack that is listed too */
    const char *unusable;  /* what it holds, if not numbers: "text" */
    char object_class[32]; /* of a MATLAB object, to go before that: "table: " */
} array_info;

typedef struct {
    size_t count;
    array_info *arrays;
} array_list;

/* Adds a zeroed entry with this name. */
array_info *array_list_add(array_list *list, const char *name);

/* Makes it unusable, as a MATLAB object of this class. */
void array_mark_object(array_info *array, const char *class_name);

/* SIZE_MAX on overflow. */
size_t array_entries(const array_info *array);

bool array_same_shape(const array_info *one, const array_info *other);

/* "200 x 30 x 4" */
note array_shape(const array_info *array);

/* One number of kind 'f' (4 or 8 bytes), 'i' or 'u' (1 to 8 bytes). */
double array_scalar(const void *bytes, char kind, size_t size, bool swapped);

/* The channels have the first three axes. The next two count within the second and the third. */
typedef enum {
    BY_REALIZATION,
    BY_RECEIVER,
    BY_ANTENNA,
    BY_RECEIVER_ANTENNA,
    BY_TRANSMITTER,
    PICKED
} channel_axis;
enum { CHANNEL_AXES = 3 };

typedef struct {
    size_t count; /* 0 if the user named none */
    channel_axis order[ARRAY_MAX_RANK];
    size_t picked[ARRAY_MAX_RANK]; /* the one index of a PICKED axis */
} axis_order;

/* An axis of the array that counts one of the channels'. Several count it together. */
typedef struct {
    channel_axis meaning;
    size_t length, stride; /* in entries */
} stored_axis;

/* Holds nothing on the heap, so that a child process can fill it in shared memory. */
typedef struct {
    const char *variable, *columns; /* NULL unless the user named them */
    const char *variable_key;
    bool of_positions; /* the array has a receiver's x, y and z in place of its antennas */
    axis_order axes;
    part_form parts; /* as the user stated them, and then as they were found */
    size_t stacked_receivers;
    FILE *entries;
    size_t stored;         /* how many entries the reader pours */
    size_t length[PICKED]; /* the first three include the other two */
    size_t rank, first_entry;
    stored_axis layers[ARRAY_MAX_RANK];
    size_t part_stride; /* from one part to the other, if each is poured as an entry */
    note layout;        /* how the array was read, as a list of clauses */
    note doubt;         /* which axes were assumed */
} channel_spool;

bool spool_init(channel_spool *spool, const channel_file_options *options, FILE *entries,
                failure *why);
/* Matches the array's axes to their meanings and checks the limits, before any entry is read.
 * `second` is NULL, or an array of the same shape with the second parts, to be poured next. */
bool spool_declare(channel_spool *spool, const array_info *array, const array_info *second,
                   failure *why);
/* Where an entry lies among those poured. */
size_t spool_locate(const channel_spool *spool, size_t realization, size_t k, size_t m);
/* A failed write shows in ferror(spool->entries). */
void spool_put(channel_spool *spool, double real, double imaginary);

typedef bool array_pourer(void *file, const array_info *array, channel_spool *spool, failure *why);

/* Declares and pours the array that the user named or, without a name, the only one that could be
 * channels; either may be two arrays of parts. Otherwise fails with a list of the arrays. */
bool read_chosen_array(const array_list *list, array_pourer *pour, void *file, size_t file_bytes,
                       channel_spool *spool, failure *why);

/* Tells a file's format by its first bytes, and has that format's reader fill the spool. For any
 * other file it does nothing but set *is_text. */
bool read_binary_array(const char *path, channel_spool *spool, bool *is_text, failure *why);
/* The same, and then reads text as channels. */
bool read_channels(const char *path, channel_spool *spool, failure *why);

bool read_text_channels(text_lines *text, channel_spool *spool, failure *why);
bool read_npy_channels(FILE *stream, size_t file_bytes, channel_spool *spool, failure *why);
bool read_npz_channels(const char *path, size_t file_bytes, channel_spool *spool, failure *why);
bool read_mat_channels(const char *path, size_t file_bytes, channel_spool *spool, failure *why);
bool read_hdf5_channels(const char *path, size_t file_bytes, channel_spool *spool, failure *why);

#endif
