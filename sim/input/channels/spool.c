/* Gives an array's axes their meanings. */
#include "sim/input/channels/array.h"

#include <string.h>
#include <strings.h>

/* 16 bytes each in the temporary folder. */
static const size_t MAX_ENTRIES = (size_t)1 << 30;

static const struct {
    const char *name;
    const char *letter;
    size_t limit;
} AXES[CHANNEL_AXES] = {
    [BY_REALIZATION] = {"realization", "R", SIZE_MAX},
    [BY_RECEIVER] = {"receiver", "K", WPT_MAX_RECEIVERS},
    [BY_ANTENNA] = {"antenna", "M", WPT_MAX_ANTENNAS},
};

/* A name, its plural or its letter; CHANNEL_AXES if it is none. */
static channel_axis find_axis(const char *word, size_t length)
{
    channel_axis axis = BY_REALIZATION;
    if (length > 1 && strchr("sS", word[length - 1]))
        length--;
    for (; axis < CHANNEL_AXES; axis++) {
        const char *name = length == 1 ? AXES[axis].letter : AXES[axis].name;
        if (strlen(name) == length && strncasecmp(word, name, length) == 0)
            break;
    }
    return axis;
}

static bool parse_axes(const char *text, axis_order *axes, failure *why)
{
    static const char SEPARATORS[] = ", \t";
    bool seen[CHANNEL_AXES] = {false};
    for (const char *word = text; *(word += strspn(word, SEPARATORS));) {
        const size_t length = strcspn(word, SEPARATORS);
        const channel_axis axis = find_axis(word, length);
        if (axis == CHANNEL_AXES || seen[axis])
            return fail_input(why,
                              "channel.axes = %s: name the array's axes in order, each once, from "
                              "realization, receiver and antenna",
                              text);
        seen[axis] = true;
        axes->order[axes->count++] = axis;
        word += length;
    }
    return true;
}

bool spool_init(channel_spool *spool, const channel_file_options *options, FILE *entries,
                failure *why)
{
    *spool = (channel_spool){
        .variable = options->variable && *options->variable ? options->variable : NULL,
        .stacked_receivers = options->receivers,
        .entries = entries,
    };
    return !options->axes || parse_axes(options->axes, &spool->axes, why);
}

/* The last `rank` of realization, receiver, antenna. */
static axis_order default_axes(size_t rank)
{
    axis_order axes = {.count = rank};
    for (size_t i = 0; i < rank; i++)
        axes.order[i] = (channel_axis)(CHANNEL_AXES - rank + i);
    return axes;
}

static void set_strides(channel_spool *spool, const array_info *array, const axis_order *axes)
{
    for (size_t axis = 0; axis < CHANNEL_AXES; axis++)
        spool->length[axis] = 1;
    size_t stride = 1;
    for (size_t step = 0; step < array->rank; step++) {
        const size_t i = array->column_major ? step : array->rank - 1 - step;
        spool->length[axes->order[i]] = array->shape[i];
        spool->stride[axes->order[i]] = stride;
        stride *= array->shape[i];
    }
}

static bool check_shape(const channel_spool *spool, const array_info *array, const char *what,
                        failure *why)
{
    if (array->rank > CHANNEL_AXES)
        return fail_input(why,
                          "%s has %zu axes; the shapes accepted are receivers x antennas and "
                          "realizations x receivers x antennas, in any order (channel.axes)",
                          what, array->rank);
    if (array_entries(array) == 0)
        return fail_input(why, "%s is empty", what);
    if (array_entries(array) > MAX_ENTRIES)
        return fail_input(why, "%s has more than %zu entries, the limit", what, MAX_ENTRIES);
    const size_t named = spool->axes.count;
    if (named && (named < array->rank || (named > array->rank && !array->from_matlab)))
        return fail_input(why, "channel.axes names %zu of the axes, but %s has %zu", named, what,
                          array->rank);
    return true;
}

/* Only the user knows the order, so say when the default looks unlikely. */
static void doubt_default(channel_spool *spool, const array_info *array)
{
    if (array->from_matlab && array->rank == CHANNEL_AXES)
        note_add(&spool->doubt, "the first axis was taken for the realization, which MATLAB code "
                                "often puts last; state the order, as in channel.axes = receiver, "
                                "antenna, realization");
    else if (spool->length[BY_ANTENNA] > spool->length[BY_RECEIVER])
        note_add(&spool->doubt,
                 "more antennas than receivers; if the axes are in another order, "
                 "state it, as in channel.axes = %s",
                 array->rank == CHANNEL_AXES ? "realization, antenna, receiver"
                 : array->rank == 2          ? "antenna, receiver"
                                             : "receiver");
}

bool spool_declare(channel_spool *spool, const array_info *array, failure *why)
{
    const note shape = array_shape(array);
    note what = {0}, meaning = {0};
    note_add(&what, "%s (%s)", *array->name ? array->name : "the array", shape.text);
    if (spool->variable && !*array->name)
        return fail_input(why, "channel.variable is '%s', but this format has no variables",
                          spool->variable);
    if (!check_shape(spool, array, what.text, why))
        return false;

    const axis_order axes = spool->axes.count ? spool->axes : default_axes(array->rank);
    set_strides(spool, array, &axes);
    for (size_t i = 0; i < array->rank; i++)
        note_add(&meaning, "%s%s", i ? " x " : " as ", AXES[axes.order[i]].name);
    for (size_t axis = 0; axis < CHANNEL_AXES; axis++)
        if (spool->length[axis] > AXES[axis].limit)
            return fail_input(why,
                              "%s, read%s, has %zu %ss, and the limit is %zu; if its axes are in "
                              "another order, set channel.axes",
                              what.text, meaning.text, spool->length[axis], AXES[axis].name,
                              AXES[axis].limit);
    if (*array->name)
        note_list(&spool->layout, "variable %s", array->name);
    note_list(&spool->layout, "%s%s", shape.text, meaning.text);
    if (!spool->axes.count)
        doubt_default(spool, array);
    return true;
}

void spool_put(channel_spool *spool, double real, double imaginary)
{
    const double parts[2] = {real, imaginary};
    fwrite_unlocked(parts, sizeof parts, 1, spool->entries);
}
