#include "sim/input/channels/array.h"

#include "sim/util/memory.h"

#include <string.h>

enum { MOST_LISTED = 16 };

array_info *array_list_add(array_list *list, const char *name)
{
    list->arrays = reallocate(list->arrays, list->count + 1, sizeof *list->arrays);
    array_info *array = &list->arrays[list->count++];
    *array = (array_info){0};
    snprintf(array->name, sizeof array->name, "%s", name);
    return array;
}

size_t array_entries(const array_info *array)
{
    size_t entries = 1;
    for (size_t i = 0; i < array->rank; i++)
        if (__builtin_mul_overflow(entries, array->shape[i], &entries))
            return SIZE_MAX;
    return entries;
}

bool array_could_fit(const array_info *array, size_t file_bytes)
{
    return array_entries(array) / ARRAY_MAX_ENTRIES_PER_BYTE <= file_bytes;
}

note array_shape(const array_info *array)
{
    note shape = {0};
    for (size_t i = 0; i < array->rank; i++)
        note_add(&shape, "%s%zu", i ? " x " : "", array->shape[i]);
    if (array->rank == 0)
        note_add(&shape, "a single number");
    return shape;
}

static note list_arrays(const array_list *list)
{
    note names = {0};
    for (size_t i = 0; i < list->count && i < MOST_LISTED; i++) {
        const array_info *array = &list->arrays[i];
        const note shape = array_shape(array);
        note_add(&names, "\n  %-12s %s", array->name,
                 array->unusable ? array->unusable : shape.text);
    }
    if (list->count > MOST_LISTED)
        note_add(&names, "\n  and %zu more", list->count - MOST_LISTED);
    return names;
}

static const array_info *find_named(const array_list *list, const char *variable, failure *why)
{
    for (const array_info *array = list->arrays; array < list->arrays + list->count; array++) {
        if (strcmp(array->name, variable + (*variable == '/')) != 0)
            continue;
        if (!array->unusable)
            return array;
        failure_set(why, EXIT_BAD_INPUT, "'%s' is %s; save the channels as one array of numbers",
                    variable, array->unusable);
        return NULL;
    }
    const note names = list_arrays(list);
    failure_set(why, EXIT_BAD_INPUT, "has no variable '%s'; it holds:%s", variable, names.text);
    return NULL;
}

/* Of several arrays, the channels are most likely the largest that has their number of axes. */
static size_t likeness(const array_info *array)
{
    return array->rank == 2 || array->rank == CHANNEL_AXES ? array_entries(array) : 0;
}

const array_info *array_choose(const array_list *list, const char *variable, failure *why)
{
    if (list->count == 0) {
        failure_set(why, EXIT_BAD_INPUT, "holds no variables: it is empty, or damaged");
        return NULL;
    }
    if (variable)
        return find_named(list, variable, why);
    const array_info *chosen = NULL;
    size_t candidates = 0;
    for (const array_info *array = list->arrays; array < list->arrays + list->count; array++) {
        if (!array->unusable && (array_entries(array) > 1 || list->count == 1)) {
            if (!chosen || likeness(array) > likeness(chosen))
                chosen = array;
            candidates++;
        }
    }
    if (candidates == 1)
        return chosen;
    const note names = list_arrays(list);
    if (candidates == 0)
        failure_set(why, EXIT_BAD_INPUT, "has no array of numbers; it holds:%s", names.text);
    else
        failure_set(why, EXIT_BAD_INPUT,
                    "holds several variables; name one, as in --set channel.variable=%s%s",
                    chosen->name, names.text);
    return NULL;
}

double array_scalar(const void *bytes, char kind, size_t size, bool swapped)
{
    union {
        unsigned char bytes[8];
        float f4;
        double f8;
        uint8_t u1;
        uint16_t u2;
        uint32_t u4;
        uint64_t u8;
    } raw = {.u8 = 0};
    for (size_t i = 0; i < size; i++)
        raw.bytes[i] = ((const unsigned char *)bytes)[swapped ? size - 1 - i : i];
    if (kind == 'f')
        return size == 4 ? raw.f4 : raw.f8;
    const uint64_t bits = size == 1 ? raw.u1 : size == 2 ? raw.u2 : size == 4 ? raw.u4 : raw.u8;
    const uint64_t sign = UINT64_C(1) << (8 * size - 1) % 64;
    /* Two's complement: a negative number is its bits less twice the sign bit. */
    return kind == 'i' && (bits & sign) ? -(double)(2 * sign - bits) : (double)bits;
}
