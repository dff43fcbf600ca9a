/* Gives an array's axes their meanings. */
#include "sim/input/channels/array.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* 16 bytes each in the temporary folder. */
static const size_t MAX_ENTRIES = (size_t)1 << 30;

static const struct {
    const char *name;
    const char *letter;
    size_t limit;
} AXES[PICKED] = {
    [BY_REALIZATION] = {"realization", "R", SIZE_MAX},
    [BY_RECEIVER] = {"receiver", "K", WPT_MAX_RECEIVERS},
    [BY_ANTENNA] = {"antenna", "M", WPT_MAX_ANTENNAS},
    [BY_RECEIVER_ANTENNA] = {"receiver_antenna", "A", SIZE_MAX},
    [BY_TRANSMITTER] = {"transmitter", "B", SIZE_MAX},
};

/* An array's axes, as they are cut down to those of the channels. */
typedef struct {
    array_info array;
    size_t stride[ARRAY_MAX_RANK]; /* in entries */
} array_view;

/* A name, its plural or its letter; PICKED if it is none. */
static channel_axis find_axis(const char *word, size_t length)
{
    channel_axis axis = BY_REALIZATION;
    if (length > 1 && strchr("sS", word[length - 1]))
        length--;
    for (; axis < PICKED; axis++) {
        const char *name = length == 1 ? AXES[axis].letter : AXES[axis].name;
        if (strlen(name) == length && strncasecmp(word, name, length) == 0)
            break;
    }
    return axis;
}

static bool parse_axes(const char *text, axis_order *axes, failure *why)
{
    static const char SEPARATORS[] = ", \t";
    bool seen[PICKED + 1] = {false};
    for (const char *word = text; *(word += strspn(word, SEPARATORS));) {
        const size_t length = strcspn(word, SEPARATORS);
        const channel_axis axis = find_axis(word, length);
        const bool is_index = strspn(word, "0123456789") == length;
        if ((axis == PICKED ? !is_index : axis != BY_REALIZATION && seen[axis]) ||
            axes->count == ARRAY_MAX_RANK)
            return fail_input(why,
                              "channel.axes = %s: name the array's axes in order: receiver, "
                              "antenna, receiver_antenna and transmitter, each once; realization; "
                              "or a number, to pick that index",
                              text);
        seen[axis] = true;
        axes->picked[axes->count] = strtoul(word, NULL, 10);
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
        .columns = options->columns && *options->columns ? options->columns : NULL,
        .variable_key = "channel.variable",
        .stacked_receivers = options->receivers,
        .entries = entries,
    };
    return (!options->axes || parse_axes(options->axes, &spool->axes, why)) &&
           parts_parse(options->parts, &spool->parts, why);
}

/* The last `rank` of realization, receiver, antenna. */
static axis_order default_axes(size_t rank)
{
    axis_order axes = {.count = rank};
    for (size_t i = 0; i < rank; i++)
        axes.order[i] = (channel_axis)(CHANNEL_AXES - rank + i);
    return axes;
}

static array_view view_of(const array_info *array)
{
    array_view view = {.array = *array};
    for (size_t step = 0, stride = 1; step < array->rank; step++) {
        const size_t i =
            array->column_major ? (step + array->outer_rank) % array->rank : array->rank - 1 - step;
        view.stride[i] = stride;
        stride *= array->shape[i];
    }
    return view;
}

static void drop_axis(array_view *view, size_t axis)
{
    for (view->array.rank--; axis < view->array.rank; axis++) {
        view->array.shape[axis] = view->array.shape[axis + 1];
        view->stride[axis] = view->stride[axis + 1];
    }
}

/* Drops axes of length 1 until `kept` axes are left: the last, then the first, then the others. */
static void squeeze(array_view *view, size_t kept)
{
    const array_info *array = &view->array;
    while (array->rank > kept && array->shape[array->rank - 1] == 1)
        drop_axis(view, array->rank - 1);
    for (size_t axis = 0; array->rank > kept && axis < array->rank;)
        if (array->shape[axis] == 1)
            drop_axis(view, axis);
        else
            axis++;
}

/* The parts lie along an axis of length 2, the last such or for blocks the first. In a matrix, or
 * without such an axis, they share the last axis, as they would the columns of a text. */
static bool split_parts(channel_spool *spool, array_view *view, const char *what, failure *why)
{
    size_t *shape = view->array.shape;
    const size_t rank = view->array.rank;
    size_t axis = rank - 1;
    for (size_t step = 0; rank > 2 && step < rank; step++) {
        const size_t i = spool->parts.blocks ? rank - 1 - step : step;
        axis = shape[i] == 2 ? i : axis;
    }
    if (rank == 0 || shape[axis] % 2 != 0)
        return fail_input(why, "channel.parts is set, but no axis of %s can hold two parts", what);
    note_list(&spool->layout, "parts along axis %zu", axis + 1);
    shape[axis] /= 2;
    spool->part_stride = view->stride[axis] * (spool->parts.blocks ? shape[axis] : 1);
    view->stride[axis] *= spool->parts.blocks ? 1 : 2;
    if (shape[axis] == 1 && rank > 2)
        drop_axis(view, axis);
    return true;
}

static bool check_rank(const channel_spool *spool, const array_info *array, const char *what,
                       failure *why)
{
    const size_t named = spool->axes.count, rank = array->rank;
    if (rank > CHANNEL_AXES && !named) {
        failure_set(why, EXIT_BAD_INPUT,
                    "%s has %zu axes longer than 1. Say what each of %s is, in order; a number "
                    "picks that index, from 0. For example: channel.axes = receiver, antenna",
                    what, rank, array_shape(array).text);
        for (size_t i = 2; i < rank; i++)
            failure_append(why, ", 0");
        failure_append(why, "\nSeveral axes may be called realization, which pools them");
        const bool last = array->shape[rank - 1] == 2;
        if (rank == CHANNEL_AXES + 1 && !array->is_complex && !spool->parts.first &&
            (last || array->shape[0] == 2 || array->shape[1] == 2)) {
            failure_append(why, ". If the axis of length 2 holds the parts, set one of");
            parts_suggest((part_form){.blocks = !last}, why);
        }
        return false;
    }
    if (named && (named < rank || (named > rank && !array->from_matlab)))
        return fail_input(why, "channel.axes names %zu of the axes, but %s has %zu", named, what,
                          rank);
    if (named || rank < 2 || !array->may_be_reversed)
        return true;
    return fail_input(why,
                      "%s looks written by MATLAB or Octave, which reverse the axes in HDF5. State "
                      "the order of that shape, which is the reverse of theirs: channel.axes = %s",
                      what,
                      rank == 2
                          ? "antenna, receiver, or receiver, antenna"
                          : "realization, antenna, receiver, or antenna, receiver, realization, "
                            "or realization, receiver, antenna");
}

static bool assign_axes(channel_spool *spool, const array_view *view, const axis_order *axes,
                        const char *what, failure *why)
{
    const array_info *array = &view->array;
    note meaning = {0}, assumed = {0};
    for (size_t axis = 0; axis < PICKED; axis++)
        spool->length[axis] = 1;
    for (size_t i = 0; i < axes->count; i++) {
        const channel_axis axis = axes->order[i];
        const size_t length = i < array->rank ? array->shape[i] : 1;
        note_add(&meaning, i ? " x " : " as ");
        if (axis != PICKED) {
            spool->length[axis] *= length;
            spool->layers[spool->rank++] = (stored_axis){axis, length, view->stride[i]};
            note_add(&meaning, "%s", AXES[axis].name);
            note_list(&assumed, "%s", AXES[axis].name);
        } else if (axes->picked[i] < length) {
            spool->first_entry += axes->picked[i] * view->stride[i];
            note_add(&meaning, "index %zu", axes->picked[i]);
        } else {
            return fail_input(
                why, "channel.axes picks index %zu of an axis of %s whose indices are 0 to %zu",
                axes->picked[i], what, length - 1);
        }
    }
    spool->length[BY_RECEIVER] *= spool->length[BY_RECEIVER_ANTENNA];
    spool->length[BY_ANTENNA] *= spool->length[BY_TRANSMITTER];
    for (size_t axis = 0; axis < CHANNEL_AXES; axis++)
        if (spool->length[axis] > AXES[axis].limit)
            return fail_input(why,
                              "%s, read%s, has %zu %ss, and the limit is %zu; if its axes are in "
                              "another order, set channel.axes",
                              what, meaning.text, spool->length[axis], AXES[axis].name,
                              AXES[axis].limit);
    note_list(&spool->layout, "%s%s", array_shape(array).text, meaning.text);
    if (!spool->axes.count && array_entries(array) > 1)
        note_add(&spool->doubt,
                 "its axes were assumed to be %s; state their order with channel.axes",
                 assumed.text);
    return true;
}

/* A position is a row of 2 or 3 numbers or, if the rows are of another length, a column. */
static bool assign_positions(channel_spool *spool, array_view *view, const char *what, failure *why)
{
    squeeze(view, 2);
    size_t *shape = view->array.shape;
    shape[1] = view->array.rank == 2 ? shape[1] : 1;
    const bool by_rows = shape[1] == 2 || shape[1] == 3,
               by_columns = shape[0] == 2 || shape[0] == 3;
    if (view->array.rank > 2 || view->array.is_complex || !(by_rows || by_columns) ||
        shape[!by_rows] > TEXT_MAX_LINES)
        return fail_input(why,
                          "%s is no list of up to %d positions, each a real x, y and perhaps z",
                          what, TEXT_MAX_LINES);
    for (size_t i = 0; i < 2; i++)
        spool->layers[i] = (stored_axis){PICKED, shape[i == by_rows], view->stride[i == by_rows]};
    note_list(&spool->layout, "a %s for each, in m", by_rows ? "row" : "column");
    if (by_rows && by_columns)
        note_add(&spool->doubt, "a row was assumed to be a position; if a column is, transpose it");
    return true;
}

bool spool_declare(channel_spool *spool, const array_info *array, const array_info *second,
                   failure *why)
{
    const size_t entries = array_entries(array);
    note what = {0};
    note_add(&what, "%s (%s)", *array->name ? array->name : "the array", array_shape(array).text);
    if (spool->variable && !*array->name)
        return fail_input(why, "%s is '%s', but this format has no variables", spool->variable_key,
                          spool->variable);
    if (spool->columns)
        return fail_input(why, "channel.columns is set, but only text has columns");
    if (entries == 0)
        return fail_input(why, "%s is empty", what.text);
    if (entries > MAX_ENTRIES)
        return fail_input(why, "%s has more than %zu entries, the limit", what.text, MAX_ENTRIES);
    if (*array->name)
        note_list(&spool->layout, "variable%s %s%s%s", second ? "s" : "", array->name,
                  second ? " and " : "", second ? second->name : "");
    array_view view = view_of(array);
    spool->stored = second ? 2 * entries : entries;
    if (spool->of_positions)
        return assign_positions(spool, &view, what.text, why);
    if (second) {
        spool->part_stride = entries;
        spool->parts.swapped = false;
    } else if (spool->parts.first && array->is_complex) {
        return fail_input(why, "channel.parts is set, but %s is complex already", what.text);
    } else if (spool->parts.first && !split_parts(spool, &view, what.text, why)) {
        return false;
    }
    if (spool->axes.count || view.array.rank > CHANNEL_AXES || array->outer_rank > 0)
        squeeze(&view, spool->axes.count);
    if (!check_rank(spool, &view.array, what.text, why))
        return false;
    const axis_order axes = spool->axes.count ? spool->axes : default_axes(view.array.rank);
    return assign_axes(spool, &view, &axes, what.text, why);
}

size_t spool_locate(const channel_spool *spool, size_t realization, size_t k, size_t m)
{
    const size_t A = spool->length[BY_RECEIVER_ANTENNA],
                 each = spool->length[BY_ANTENNA] / spool->length[BY_TRANSMITTER];
    size_t left[PICKED] = {realization, k / A, m % each, k % A, m / each}, at = spool->first_entry;
    for (size_t i = spool->rank; i-- > 0;) {
        const stored_axis *layer = &spool->layers[i];
        at += left[layer->meaning] % layer->length * layer->stride;
        left[layer->meaning] /= layer->length;
    }
    return at;
}

void spool_put(channel_spool *spool, double real, double imaginary)
{
    const double parts[2] = {real, imaginary};
    fwrite_unlocked(parts, sizeof parts, 1, spool->entries);
}
