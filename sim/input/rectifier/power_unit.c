#include "sim/input/rectifier/power_unit.h"

#include "sim/input/text/note.h"
#include "sim/input/text/number.h"
#include "sim/util/memory.h"

#include <math.h>
#include <string.h>

/* Spellings are those of words_of, and of several words run together. */
static const power_unit UNITS[] = {
    {"%", " % percent pct percentage ", 1e-2, false, true},
    {"ratio", " ratio fraction ", 1, false, true},
    {"dBm", " dbm dbmw ", 1, true, false},
    {"dBW", " dbw ", 1e3, true, false},
    {"mW", " mw mwatt mwatts milliw milliwatt milliwatts ", 1, false, false},
    {"uW", " uw uwatt uwatts muw microw microwatt microwatts ", 1e-3, false, false},
    {"nW", " nw nanow nanowatt nanowatts ", 1e-6, false, false},
    {"pW", " pw picow picowatt picowatts ", 1e-9, false, false},
    {"W", " w watt watts ", 1e3, false, false},
};

/* Left over beside a unit, these make it another. So does a letter before watts, but for P. */
static const char QUALIFIERS[] = " u mu micro milli nano pico femto kilo db cm sqcm per times "
                                 "tenths hundredths hundreds thousands ";

/* The unit that the words from `first` to before `end` spell together. */
static const power_unit *spelled_by(const name_word *first, const name_word *end)
{
    note joined = {0};
    for (const name_word *word = first; word < end; word++) {
        if (word > first && word->before == '/')
            return NULL;
        note_add(&joined, "%s", word->text);
    }
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (word_is_listed(joined.text, UNITS[i].spellings))
            return &UNITS[i];
    return NULL;
}

const power_unit *power_unit_find(const char *spelling)
{
    if (!*spelling || strpbrk(spelling, "+.,;*/^"))
        return NULL;
    const word_list words = words_of(spelling);
    return spelled_by(words.at, words.at + words.count);
}

/* "x 10", "*1e3", "10^-3", "/1000", "1e-6" or "10*P" */
static bool is_factor(const name_word *word, const name_word *previous)
{
    return word_is_number(word) &&
           ((word->before && strchr("*^/", word->before)) ||
            word_is_listed(previous->text, " x e ") || (word[1].before == '*' && *word[1].text));
}

/* The unit that starts at a word, and its end. In brackets it must fill its field. */
static const power_unit *unit_at(const name_word *word, const name_word *previous,
                                 const name_word **end)
{
    *end = word + 1;
    if (word->field) {
        if (previous->field == word->field && strcmp(previous->text, "in") != 0)
            return NULL;
        while ((*end)->field == word->field)
            ++*end;
        return spelled_by(word, *end);
    }
    if (word_is_listed(word->text, QUALIFIERS) && *word[1].text && spelled_by(word, word + 2))
        return spelled_by(word, ++*end);
    const bool is_amount = word_is_number(previous) && word->before != '_' && word->before != '/' &&
                           word->before != ',' && *word->text != '%';
    const bool has_prefix = *word->text == 'w' && word_is_listed(previous->text, " m n k f ");
    return is_amount || has_prefix ? NULL : spelled_by(word, *end);
}

const power_unit *power_unit_in_name(const char *name)
{
    static const name_word NOTHING;
    const word_list words = words_of(name);
    const power_unit *found = NULL;
    for (const name_word *word = words.at, *end = NULL; *word->text; word = end) {
        const name_word *previous = word > words.at ? word - 1 : &NOTHING;
        const power_unit *unit = unit_at(word, previous, &end);
        if (!unit) {
            if (word_is_listed(word->text, QUALIFIERS) || is_factor(word, previous))
                return NULL;
            end = word + 1;
        } else if ((found && found != unit) || end->before == '/' || end->before == '*') {
            return NULL;
        } else {
            found = unit;
        }
    }
    return found;
}

double power_unit_convert(const power_unit *unit, double value)
{
    return unit->scale * (unit->decibels ? pow(10, value / 10) : value);
}

bool power_unit_parse_cell(const char *cell, double *value, const power_unit **unit)
{
    const char *rest = number_scan(cell, value);
    *unit = rest ? power_unit_find(rest + strspn(rest, " ")) : NULL;
    return rest && (!*rest || *unit);
}
