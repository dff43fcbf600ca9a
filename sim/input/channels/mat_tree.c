#include "sim/input/channels/mat_tree.h"

#include "sim/input/mat_numbers.h"
#include "sim/util/memory.h"

#include <complex.h>
#include <stdlib.h>
#include <string.h>

/* One value, or several of one shape. `outer` has their name, and the axes that count them. */
typedef struct {
    array_info outer;
    size_t count;
    matvar_t **values;
} branch;

/* Grows as it is walked. */
typedef struct {
    size_t count;
    branch *branches;
} tree;

static const char *why_unusable(const matvar_t *value)
{
    switch (value->class_type) {
    case MAT_C_CELL:
        return "a cell array";
    case MAT_C_STRUCT:
        return "a struct";
    case MAT_C_CHAR:
        return "text";
    case MAT_C_SPARSE:
        return "a sparse matrix (full(s) expands one)";
    default:
        return mat_is_numeric(value) ? NULL : "not numeric";
    }
}

static array_info with_axes_of(array_info array, const matvar_t *value)
{
    array.unusable = why_unusable(value);
    for (int i = 0; value->dims && i < value->rank && array.rank < ARRAY_MAX_RANK; i++)
        array.shape[array.rank++] = value->dims[i];
    return array;
}

static array_info array_of(const branch *from)
{
    array_info array = with_axes_of(from->outer, from->values[0]);
    array.column_major = array.from_matlab = true;
    array.outer_rank = from->outer.rank;
    for (size_t i = 0; i < from->count; i++)
        array.is_complex |= !array.unusable && from->values[i]->isComplex;
    return array;
}

static bool are_alike(matvar_t *const *values, size_t count)
{
    if (!values[0])
        return false;
    const array_info first = with_axes_of((array_info){0}, values[0]);
    for (size_t i = 1; i < count; i++) {
        if (!values[i])
            return false;
        const array_info other = with_axes_of((array_info){0}, values[i]);
        if (other.unusable != first.unusable || !array_same_shape(&first, &other))
            return false;
    }
    return true;
}

/* A name that is too long to keep ends the descent. */
static void add_branch(tree *walked, array_info outer, const char *suffix, matvar_t *const *values,
                       size_t count)
{
    const size_t used = strlen(outer.name);
    if (used + strlen(suffix) >= sizeof outer.name)
        return;
    memcpy(outer.name + used, suffix, strlen(suffix) + 1);
    walked->branches = reallocate(walked->branches, walked->count + 1, sizeof *walked->branches);
    walked->branches[walked->count++] =
        (branch){outer, count,
                 memcpy(allocate(count, sizeof(matvar_t *)), values, count * sizeof(matvar_t *))};
}

/* Adds what a field of the parent's structs holds or, without a field, its cells. */
static void add_children(tree *walked, const branch *parent, const char *field)
{
    const array_info own = with_axes_of((array_info){0}, parent->values[0]);
    const size_t each = array_entries(&own), count = parent->count * each;
    if (count == 0)
        return;
    matvar_t **children = allocate(count, sizeof(matvar_t *));
    for (size_t i = 0; i < count; i++) {
        matvar_t *holder = parent->values[i / each];
        if (holder->data)
            children[i] = field ? Mat_VarGetStructFieldByName(holder, field, i % each)
                                : Mat_VarGetCell(holder, (int)(i % each));
    }
    const bool alike = are_alike(children, count), is_plain_field = field && each == 1;
    array_info outer = parent->outer;
    outer.buried |= !is_plain_field || strchr(outer.name, '.');
    array_info stack = outer;
    for (size_t i = 0; i < own.rank && stack.rank < ARRAY_MAX_RANK; i++)
        if (own.shape[i] > 1)
            stack.shape[stack.rank++] = own.shape[i];
    char suffix[sizeof outer.name];
    snprintf(suffix, sizeof suffix, "%s%s", field ? "." : "", field ? field : "");
    if (alike)
        add_branch(walked, stack, suffix, children, count);
    outer.is_member |= alike;
    for (size_t i = 0; parent->count == 1 && !is_plain_field && i < count; i++) {
        if (field)
            snprintf(suffix, sizeof suffix, "(%zu).%s", i + 1, field);
        else
            snprintf(suffix, sizeof suffix, "{%zu}", i + 1);
        if (children[i])
            add_branch(walked, outer, suffix, &children[i], 1);
    }
    free(children);
}

static tree walk(matvar_t *variable)
{
    tree walked = {0};
    add_branch(&walked, (array_info){0}, variable->name, &variable, 1);
    for (size_t i = 0; i < walked.count; i++) {
        const branch parent = walked.branches[i];
        matvar_t *first = parent.values[0];
        if (first->class_type == MAT_C_CELL)
            add_children(&walked, &parent, NULL);
        char *const *fields = Mat_VarGetStructFieldnames(first);
        for (unsigned f = 0; fields && f < Mat_VarGetNumberOfFields(first); f++)
            add_children(&walked, &parent, fields[f]);
    }
    return walked;
}

static void tree_free(tree *walked)
{
    for (size_t i = 0; i < walked->count; i++)
        free(walked->branches[i].values);
    free(walked->branches);
}

void mat_tree_list(matvar_t *variable, array_list *list)
{
    tree walked = walk(variable);
    for (size_t i = 0; i < walked.count; i++)
        *array_list_add(list, "") = array_of(&walked.branches[i]);
    tree_free(&walked);
}

static bool pour_value(const matvar_t *value, size_t entries, channel_spool *spool)
{
    if (!mat_holds_numbers(value, entries))
        return false;
    for (size_t i = 0; i < entries; i++) {
        const double complex entry = mat_entry(value, i);
        spool_put(spool, creal(entry), cimag(entry));
    }
    return true;
}

bool mat_tree_pour(matvar_t *variable, const array_info *wanted, channel_spool *spool)
{
    tree walked = walk(variable);
    const branch *named = NULL;
    for (const branch *at = walked.branches; at < walked.branches + walked.count; at++)
        if (!why_unusable(at->values[0]) && strcmp(at->outer.name, wanted->name) == 0)
            named = at;
    bool done = named && array_entries(wanted) % named->count == 0;
    for (size_t i = 0; done && i < named->count; i++)
        done = pour_value(named->values[i], array_entries(wanted) / named->count, spool);
    tree_free(&walked);
    return done;
}
