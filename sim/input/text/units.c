#include "sim/input/text/units.h"

#include "sim/input/text/number.h"

#include <string.h>

/* Left over beside a unit, these make it another. So does a letter before watts, but for P. */
static const char QUALIFIERS[] = " u mu micro milli nano pico femto kilo db cm sqcm per times "
                                 "tenths hundredths hundreds thousands ";

/* The unit that the words from `first` to before `end` spell together. */
static const unit *spelled_by(const name_word *first, const name_word *end, unsigned dimensions)
{
    char joined[LONGEST_WORD + 1] = "";
    for (const name_word *word = first; word < end; word++) {
        if (word > first && word->before == '/')
            return NULL;
        strncat(joined, word->text, LONGEST_WORD - strlen(joined));
    }
    return unit_find(joined, dimensions);
}

const unit *unit_alone(const char *text, unsigned dimensions)
{
    if (!*text || strpbrk(text, "+.,;*/^") || unit_may_be_megawatts(text))
        return NULL;
    const word_list words = words_of(text);
    const bool after_in = strcmp(words.at->text, "in") == 0;
    return spelled_by(words.at + after_in, words.at + words.count, dimensions);
}

/* "x 10", "*1e3", "10^-3", "/1000", "1e-6" or "10*P", but not the numbers of "V^2/50". */
static bool is_factor(const name_word *word, const name_word *previous)
{
    const bool power_of_ten = word->text[strspn(word->text, "10")] == '\0';
    return word_is_number(word) &&
           (word->before == '*' || (word->before == '/' && power_of_ten) ||
            (word->before == '^' && word_is_number(previous)) ||
            word_is_listed(previous->text, " x e ") || (word[1].before == '*' && *word[1].text));
}

/* The unit that starts at a word, and its end. In brackets it must fill its field. */
static const unit *unit_at(const name_word *word, const name_word *previous, unsigned dimensions,
                           const name_word **end)
{
    *end = word + 1;
    if (word->field) {
        if (previous->field == word->field && strcmp(previous->text, "in") != 0)
            return NULL;
        while ((*end)->field == word->field)
            ++*end;
        return spelled_by(word, *end, dimensions);
    }
    if (word_is_listed(word->text, QUALIFIERS) && *word[1].text &&
        spelled_by(word, word + 2, dimensions))
        return spelled_by(word, ++*end, dimensions);
    const bool is_amount = word_is_number(previous) && word->before != '_' && word->before != '/' &&
                           word->before != ',' && *word->text != '%';
    const bool has_prefix = *word->text == 'w' && word_is_listed(previous->text, " m n k f ");
    return is_amount || has_prefix ? NULL : spelled_by(word, *end, dimensions);
}

const unit *unit_in_name(const char *name, unsigned dimensions)
{
    static const name_word NOTHING;
    const word_list words = words_of(name);
    const unit *found = NULL;
    for (const name_word *word = words.at, *end = NULL; *word->text; word = end) {
        const name_word *previous = word > words.at ? word - 1 : &NOTHING;
        const unit *next = unit_at(word, previous, dimensions, &end);
        if (!next) {
            if (word_is_listed(word->text, QUALIFIERS) || is_factor(word, previous))
                return NULL;
            end = word + 1;
        } else if ((found && found != next) || (end->before && strchr("/*^", end->before))) {
            return NULL;
        } else {
            found = next;
        }
    }
    return unit_may_be_megawatts(name) ? NULL : found;
}

bool unit_parse_cell(const char *cell, unsigned dimensions, double *value, const unit **own)
{
    const char *rest = number_scan(cell, value);
    *own = rest ? unit_alone(rest, dimensions) : NULL;
    return rest && (!*rest || *own);
}
