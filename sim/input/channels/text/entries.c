/* The columns that hold entries, whole or in two parts. */
#include "sim/input/channels/text/sheet.h"

#include "sim/input/text/number.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void add_column(sheet *found, size_t column)
{
    found->entries = reallocate(found->entries, found->count + 1, sizeof *found->entries);
    found->entries[found->count++] = (entry_columns){column, NO_COLUMN};
}

/* A number from 1, or a name. NO_COLUMN if it is neither. */
static size_t look_up(const sheet *found, const char *wanted)
{
    size_t number = 0;
    if (number_parse_count(wanted, &number))
        return number >= 1 && number <= found->width ? number - 1 : NO_COLUMN;
    for (size_t c = 0; c < found->width && *wanted; c++)
        if (strcasecmp(sheet_name(found, c), wanted) == 0)
            return c;
    return NO_COLUMN;
}

/* "h1", "2" or "2-5" */
static bool add_named(sheet *found, char *item, failure *why)
{
    size_t first = look_up(found, item), last = first;
    if (first == NO_COLUMN && strpbrk(item, "-:")) {
        char *copy = format_text("%s", item), *rest = copy;
        first = look_up(found, text_trim(strsep(&rest, "-:")));
        last = look_up(found, text_trim(rest));
        free(copy);
    }
    if (last == NO_COLUMN || first > last)
        return fail_input(why,
                          "channel.columns: '%.60s' is neither a name in the header, nor a number "
                          "or a range from 1 to %zu",
                          item, found->width);
    for (size_t i = 0; i < found->count; i++)
        if (found->entries[i].first >= first && found->entries[i].first <= last)
            return fail_input(why, "channel.columns names column %zu twice",
                              found->entries[i].first + 1);
    for (size_t c = first; c <= last; c++)
        add_column(found, c);
    return true;
}

static bool take_columns(sheet *found, const char *named, failure *why)
{
    const size_t *index = found->index_column;
    for (size_t c = found->first_column; !named && c < found->width; c++)
        if (c != index[BY_REALIZATION] && c != index[BY_RECEIVER] && c != index[BY_ANTENNA])
            add_column(found, c);
    char *items = text_clean(named ? named : "");
    bool done = true;
    for (char *rest = items; done && named && rest;)
        done = add_named(found, text_trim(strsep(&rest, ",")), why);
    free(items);
    return done && (found->count > 0 || fail_input(why, "has only labels, and no channels"));
}

/* Joins entry i with the next one that is its other part, and takes that one off the list. */
static part_form join_partner(sheet *found, part_name *names, size_t i)
{
    entry_columns *entries = found->entries;
    part_form form = {0};
    for (size_t j = i + 1; names[i].kind && j < found->count; j++) {
        if (parts_match(&names[i], &names[j], &form))
            entries[i].second = entries[j].first;
        else if (parts_match(&names[j], &names[i], &form))
            entries[i] = (entry_columns){entries[j].first, entries[i].first};
        else
            continue;
        found->count--;
        memmove(&entries[j], &entries[j + 1], (found->count - j) * sizeof *entries);
        memmove(&names[j], &names[j + 1], (found->count - j) * sizeof *names);
        break;
    }
    return form;
}

static bool pair_by_names(sheet *found, part_form stated, failure *why)
{
    part_name *names = allocate(found->count, sizeof *names);
    for (size_t i = 0; i < found->count; i++)
        if (survey_entries(found, found->entries[i]).real)
            names[i] = part_named(sheet_name(found, found->entries[i].first));
    bool done = true;
    for (size_t i = 0; done && i < found->count; i++) {
        const part_form named = join_partner(found, names, i);
        if (!named.first)
            continue;
        const char *first = sheet_name(found, found->entries[i].first),
                   *second = sheet_name(found, found->entries[i].second);
        part_form form = stated;
        done = parts_settle(&form, named, first, second, why);
        if (done && found->parts.first &&
            (form.first != found->parts.first || form.second != found->parts.second))
            done = fail_input(why,
                              "'%.60s' and '%.60s' are other parts than the columns before them; "
                              "name the columns of one kind with channel.columns",
                              first, second);
        found->parts = form;
    }
    free(names);
    return done;
}

static bool pair_by_order(sheet *found, part_form stated, failure *why)
{
    entry_columns *entries = found->entries;
    for (size_t i = 0; i < found->count; i++)
        if (!survey_entries(found, entries[i]).real)
            return fail_input(why, "channel.parts is set, but column %zu is complex already",
                              entries[i].first + 1);
    if (found->count % 2 != 0)
        return fail_input(why,
                          "channel.parts asks for pairs of columns, but there are %zu; name those "
                          "that hold channels with channel.columns",
                          found->count);
    found->count /= 2;
    for (size_t i = 0; i < found->count; i++) {
        const size_t one = entries[stated.blocks ? i : 2 * i].first;
        const size_t other = entries[stated.blocks ? found->count + i : 2 * i + 1].first;
        entries[i] = stated.swapped ? (entry_columns){other, one} : (entry_columns){one, other};
    }
    found->parts = stated;
    return true;
}

bool find_entries(sheet *found, const char *named, part_form stated, failure *why)
{
    const bool may_pair = found->names && found->width <= 4 * WPT_MAX_ANTENNAS;
    if (!take_columns(found, named, why) || (may_pair && !pair_by_names(found, stated, why)))
        return false;
    for (size_t i = 0; named && found->parts.first && i < found->count; i++)
        if (found->entries[i].second == NO_COLUMN)
            return fail_input(why, "channel.columns names column %zu without its other part",
                              found->entries[i].first + 1);
    return found->parts.first || !stated.first || pair_by_order(found, stated, why);
}
