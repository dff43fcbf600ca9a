#include "sim/input/channels/array.h"

#include "sim/util/memory.h"

#include <string.h>

array_info *array_list_add(array_list *list, const char *name)
{
    list->arrays = reallocate(list->arrays, list->count + 1, sizeof *list->arrays);
    array_info *array = &list->arrays[list->count++];
    *array = (array_info){0};
    snprintf(array->name, sizeof array->name, "%s", name);
    return array;
}

void array_mark_object(array_info *array, const char *class_name)
{
    snprintf(array->object_class, sizeof array->object_class, "%.24s: ", class_name);
    array->unusable = "a MATLAB object; save its numbers as an array, as table2array gives them";
}

size_t array_entries(const array_info *array)
{
    size_t entries = 1;
    for (size_t i = 0; i < array->rank; i++)
        if (__builtin_mul_overflow(entries, array->shape[i], &entries))
            return SIZE_MAX;
    return entries;
}

bool array_same_shape(const array_info *one, const array_info *other)
{
    return one->rank == other->rank &&
           memcmp(one->shape, other->shape, one->rank * sizeof *one->shape) == 0;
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
