/* Which of a file's arrays holds the channels. */
#include "sim/input/channels/array.h"

#include "sim/input/text/words.h"
#include "sim/util/isolate.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_LISTED = 16 };

/* An array, or two that hold the parts. */
typedef struct {
    const array_info *first, *second;
    part_form form; /* as their names give it */
} choice;

static note list_arrays(const array_list *list)
{
    note names = {0};
    size_t count = 0;
    for (const array_info *array = list->arrays; array < list->arrays + list->count; array++) {
        if (array->is_member || ++count > MOST_LISTED)
            continue;
        note_add(&names, "\n  %-12s %s%s", array->name, array->object_class,
                 array->unusable ? array->unusable : array_shape(array).text);
    }
    if (count > MOST_LISTED)
        note_add(&names, "\n  and %zu more", count - MOST_LISTED);
    return names;
}

static bool can_pair(const array_info *one, const array_info *other)
{
    return one != other && !one->unusable && !other->unusable && !one->is_complex &&
           !other->is_complex && array_same_shape(one, other) &&
           one->column_major == other->column_major && one->outer_rank == other->outer_rank;
}

static choice with_partner(const array_list *list, const array_info *array)
{
    const part_name own = part_named(array->name);
    part_form form = {0};
    for (size_t i = 0; own.kind && i < list->count; i++) {
        const array_info *other = &list->arrays[i];
        if (!can_pair(array, other))
            continue;
        const part_name its = part_named(other->name);
        if (parts_match(&own, &its, &form))
            return (choice){array, other, form};
        if (parts_match(&its, &own, &form))
            return (choice){other, array, form};
    }
    return (choice){.first = array};
}

static bool is_complex(choice candidate)
{
    return candidate.second || candidate.first->is_complex;
}

/* What speaks for an array being the channels, weightiest first; its size breaks ties. */
static double likeness(choice candidate)
{
    const array_info *array = candidate.first;
    const double entries = (double)array_entries(array);
    return 8 * name_has_word(basename(array->name), " h channel channels csi ") +
           4 * is_complex(candidate) + 2 * !array->buried +
           (array->rank == 2 || array->rank == CHANNEL_AXES) + entries / (entries + 1);
}

/* Whether a name lies in a group, a struct or a cell array. All lie in "". */
static bool lies_in(const char *name, const char *container)
{
    const size_t length = strlen(container);
    return length == 0 ||
           (strncmp(name, container, length) == 0 && name[length] && strchr("/.{(", name[length]));
}

/* An array that is complex, but cannot be read, must not leave the field to another. */
static size_t gather_candidates(const array_list *list, const char *container, bool of_positions,
                                choice *candidates)
{
    size_t count = 0;
    for (const array_info *array = list->arrays; array < list->arrays + list->count; array++) {
        const bool fits =
            array->unusable ? array->is_complex : array_entries(array) > 1 || list->count == 1;
        if (!fits || (of_positions && array->is_complex) || !lies_in(array->name, container) ||
            (array->is_member && !*container))
            continue;
        candidates[count] = with_partner(list, array);
        count += candidates[count].first == array;
    }
    return count;
}

static bool choose_within(const array_list *list, const char *container, const channel_spool *spool,
                          choice *best, failure *why)
{
    choice *candidates = allocate(list->count, sizeof *candidates);
    const size_t count = gather_candidates(list, container, spool->of_positions, candidates);
    *best = candidates[0];
    for (size_t i = 1; i < count; i++)
        if (likeness(candidates[i]) > likeness(*best))
            *best = candidates[i];
    size_t rivals = 0;
    for (const choice *other = candidates; other < candidates + count; other++) {
        const bool is_setting = other->first->buried && !best->first->buried &&
                                (is_complex(*best) || !is_complex(*other));
        rivals += other->first != best->first && !is_setting &&
                  (!other->first->is_member || best->first->is_member);
    }
    free(candidates);
    if (count > 0 && rivals == 0 && !best->first->unusable)
        return true;
    const note names = list_arrays(list);
    if (count == 0 && *container)
        return fail_input(why, "has no variable '%s' of numbers; it holds:%s", container,
                          names.text);
    if (count == 0 || best->first->unusable)
        return fail_input(why, "has no array of %s that can be read; it holds:%s",
                          spool->of_positions ? "positions" : "channels", names.text);
    const char *quote = strpbrk(best->first->name, " ({") ? "'" : "";
    return fail_input(why, "holds several variables; name one, as in --set %s%s=%s%s%s", quote,
                      spool->variable_key, best->first->name, quote, names.text);
}

static const array_info *find_usable(const array_list *list, const char *name)
{
    for (const array_info *array = list->arrays; array < list->arrays + list->count; array++)
        if (!array->unusable && strcmp(array->name, name + (*name == '/')) == 0)
            return array;
    return NULL;
}

/* "A, B": two arrays, in the order of channel.parts. */
static bool choose_two(const array_list *list, const channel_spool *spool, choice *chosen,
                       failure *why)
{
    char *names = format_text("%s", spool->variable), *rest = names;
    const array_info *one = find_usable(list, text_trim(strsep(&rest, ",")));
    const array_info *other = find_usable(list, text_trim(rest));
    free(names);
    if (!one || !other || !can_pair(one, other)) {
        return fail_input(why, "has no variable '%s', nor two real ones of one shape; it holds:%s",
                          spool->variable, list_arrays(list).text);
    }
    *chosen = with_partner(list, one);
    if (chosen->first != other && chosen->second != other)
        *chosen = spool->parts.swapped ? (choice){other, one, {0}} : (choice){one, other, {0}};
    return true;
}

static bool choose(const array_list *list, const channel_spool *spool, choice *chosen, failure *why)
{
    if (list->count == 0)
        return fail_input(why, "holds no variables");
    const char *name = spool->variable ? spool->variable : "";
    const array_info *named = find_usable(list, name);
    if (named) {
        *chosen = with_partner(list, named);
        return true;
    }
    if (strchr(name, ','))
        return choose_two(list, spool, chosen, why);
    return choose_within(list, name + (*name == '/'), spool, chosen, why);
}

bool read_chosen_array(const array_list *list, array_pourer *pour, void *file, size_t file_bytes,
                       channel_spool *spool, failure *why)
{
    choice chosen;
    if (!choose(list, spool, &chosen, why) ||
        (chosen.second &&
         !parts_settle(&spool->parts, chosen.form, chosen.first->name, chosen.second->name, why)) ||
        !spool_declare(spool, chosen.first, chosen.second, why))
        return false;
    if (array_entries(chosen.first) / MOST_BYTES_PER_BYTE > file_bytes)
        return fail_input(why, "is damaged, or %s was created but not written to its end",
                          chosen.first->name);
    return pour(file, chosen.first, spool, why) &&
           (!chosen.second || pour(file, chosen.second, spool, why));
}
