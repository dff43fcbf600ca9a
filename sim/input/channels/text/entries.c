/* The columns that hold entries, whole or in two parts. */
#include "sim/input/channels/text/sheet.h"

#include "sim/input/text/number.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static void add_column(sheet *page, size_t column)
{
    page->entries = reallocate(page->entries, page->count + 1, sizeof *page->entries);
    page->entries[page->count++] = (entry_columns){column, NO_COLUMN};
}

/* A number from 1, or a name. NO_COLUMN if it is neither. */
static size_t look_up(const sheet *page, const char *wanted)
{
    size_t number = 0;
    if (number_parse_count(wanted, &number))
        return number >= 1 && number <= page->width ? number - 1 : NO_COLUMN;
    for (size_t c = 0; c < page->width && *wanted; c++)
        if (strcasecmp(sheet_name(page, c), wanted) == 0)
            return c;
    return NO_COLUMN;
}

/* "h1", "2" or "2-5" */
static bool add_named(sheet *page, char *item, failure *why)
{
    size_t first = look_up(page, item), last = first;
    if (first == NO_COLUMN && strpbrk(item, "-:")) {
        char *copy = format_text("%s", item), *rest = copy;
        first = look_up(page, text_trim(strsep(&rest, "-:")));
        last = look_up(page, text_trim(rest));
        free(copy);
    }
    if (last == NO_COLUMN || first > last)
        return fail_input(why,
                          "channel.columns: '%.60s' is neither a name in the header, nor a number "
                          "or a range from 1 to %zu",
                          item, page->width);
    for (size_t i = 0; i < page->count; i++)
        if (page->entries[i].first >= first && page->entries[i].first <= last)
            return fail_input(why, "channel.columns names column %zu twice",
                              page->entries[i].first + 1);
    for (size_t c = first; c <= last; c++)
        add_column(page, c);
    return true;
}

static bool take_columns(sheet *page, const char *named, failure *why)
{
    const size_t *index = page->index_column;
    for (size_t c = page->first_column; !named && c < page->width; c++)
        if (c != index[BY_REALIZATION] && c != index[BY_RECEIVER] && c != index[BY_ANTENNA])
            add_column(page, c);
    char *items = text_clean(named ? named : "");
    bool done = true;
    for (char *rest = items; done && named && rest;)
        done = add_named(page, text_trim(strsep(&rest, ",")), why);
    free(items);
    return done && (page->count > 0 || fail_input(why, "has only labels, and no channels"));
}

/* Joins entry i with the next one that is its other part, and takes that one off the list. */
static part_form join_partner(sheet *page, part_name *names, size_t i)
{
    entry_columns *entries = page->entries;
    part_form form = {0};
    for (size_t j = i + 1; names[i].kind && j < page->count; j++) {
        if (parts_match(&names[i], &names[j], &form))
            entries[i].second = entries[j].first;
        else if (parts_match(&names[j], &names[i], &form))
            entries[i] = (entry_columns){entries[j].first, entries[i].first};
        else
            continue;
        page->count--;
        memmove(&entries[j], &entries[j + 1], (page->count - j) * sizeof *entries);
        memmove(&names[j], &names[j + 1], (page->count - j) * sizeof *names);
        break;
    }
    return form;
}

static bool pair_by_names(sheet *page, part_form stated, failure *why)
{
    part_name *names = allocate(page->count, sizeof *names);
    for (size_t i = 0; i < page->count; i++)
        if (survey_entries(page, page->entries[i]).real)
            names[i] = part_named(sheet_name(page, page->entries[i].first));
    bool done = true;
    for (size_t i = 0; done && i < page->count; i++) {
        const part_form named = join_partner(page, names, i);
        if (!named.first)
            continue;
        const char *first = sheet_name(page, page->entries[i].first),
                   *second = sheet_name(page, page->entries[i].second);
        part_form form = stated;
        done = parts_settle(&form, named, first, second, why);
        if (done && page->parts.first &&
            (form.first != page->parts.first || form.second != page->parts.second))
            done = fail_input(why,
                              "'%.60s' and '%.60s' are other parts than the columns before them; "
                              "name the columns of one kind with channel.columns",
                              first, second);
        page->parts = form;
    }
    free(names);
    return done;
}

static bool pair_by_order(sheet *page, part_form stated, failure *why)
{
    entry_columns *entries = page->entries;
    for (size_t i = 0; i < page->count; i++)
        if (!survey_entries(page, entries[i]).real)
            return fail_input(why, "channel.parts is set, but column %zu is complex already",
                              entries[i].first + 1);
    if (page->count % 2 != 0)
        return fail_input(why,
                          "channel.parts asks for pairs of columns, but there are %zu; name those "
                          "that hold channels with channel.columns",
                          page->count);
    page->count /= 2;
    for (size_t i = 0; i < page->count; i++) {
        const size_t one = entries[stated.blocks ? i : 2 * i].first;
        const size_t other = entries[stated.blocks ? page->count + i : 2 * i + 1].first;
        entries[i] = stated.swapped ? (entry_columns){other, one} : (entry_columns){one, other};
    }
    page->parts = stated;
    return true;
}

bool find_entries(sheet *page, const char *named, part_form stated, failure *why)
{
    const bool may_pair = page->names && page->width <= 4 * WPT_MAX_ANTENNAS;
    if (!take_columns(page, named, why) || (may_pair && !pair_by_names(page, stated, why)))
        return false;
    for (size_t i = 0; named && page->parts.first && i < page->count; i++)
        if (page->entries[i].second == NO_COLUMN)
            return fail_input(why, "channel.columns names column %zu without its other part",
                              page->entries[i].first + 1);
    return page->parts.first || !stated.first || pair_by_order(page, stated, why);
}
