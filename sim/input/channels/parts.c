#include "sim/input/channels/parts.h"

#include "sim/input/text/words.h"
#include "sim/util/note.h"

#include <complex.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

static const char *const SPELLINGS[] = {[PART_NONE] = " ",
                                        [PART_REAL] = " re real r ",
                                        [PART_MAGNITUDE] = " mag magnitude abs amp amplitude ",
                                        [PART_DECIBELS] = " db ",
                                        [PART_I] = " i ",
                                        [PART_IMAGINARY] = " im imag imaginary q ",
                                        [PART_ANGLE] = " ang angle arg phase phi ph ",
                                        [PART_RADIANS] = " rad radian radians ",
                                        [PART_DEGREES] = " deg degree degrees "};
static const char FILLERS[] = " part in log lin linear gain ";

/* How strongly a word names a part. Weaker than both is the length of a prefix or a suffix. */
enum { LETTER = 100, WHOLE_WORD = 200 };

static part_kind kind_of(const char *word)
{
    for (part_kind kind = PART_REAL; kind <= PART_DEGREES; kind++)
        if (word_is_listed(word, SPELLINGS[kind]))
            return kind;
    return PART_NONE;
}

/* What a unit measures; PART_NONE for a kind that is no unit. */
static part_kind measured_in(part_kind unit)
{
    if (unit == PART_DECIBELS)
        return PART_MAGNITUDE;
    return unit > PART_ANGLE ? PART_ANGLE : PART_NONE;
}

static bool make_form(part_kind first, part_kind second, part_form *form)
{
    const bool cartesian = (first == PART_REAL && (second == PART_I || second == PART_IMAGINARY)) ||
                           (first == PART_I && second == PART_IMAGINARY);
    const bool polar = (first == PART_MAGNITUDE || first == PART_DECIBELS) && second >= PART_ANGLE;
    if (cartesian || polar)
        *form = (part_form){.first = polar ? first : PART_REAL,
                            .second = polar ? second : PART_IMAGINARY};
    return cartesian || polar;
}

bool parts_parse(const char *text, part_form *form, failure *why)
{
    *form = (part_form){0};
    if (!text || !*text)
        return true;
    const word_list words = words_of(text);
    const part_kind one = kind_of(words.at[0].text), other = kind_of(words.at[1].text);
    const bool swapped = !make_form(one, other, form) && make_form(other, one, form);
    form->swapped = swapped;
    form->blocks = strcmp(words.at[2].text, "blocks") == 0;
    return (form->first && form->second != PART_ANGLE && words.count == 2U + form->blocks) ||
           fail_input(why,
                      "channel.parts = %s: write 're, im', or mag or db with rad or deg, as in "
                      "'mag, deg'; add ', blocks' if all of one part come before the other",
                      text);
}

/* The longest spelling that begins or ends a word, as in "reH" or "Himag", and what it leaves.
 * The shorter the spelling, the less it may leave. */
static size_t find_affix(const char *word, part_kind *kind, char rest[LONGEST_WORD + 1])
{
    const size_t length = strlen(word);
    for (size_t left = 1; left < length; left++) {
        const size_t taken = length - left;
        if (taken < 4 && left > (taken == 1 ? 1 : 3))
            break;
        char prefix[LONGEST_WORD + 1] = "";
        memcpy(prefix, word, taken);
        const bool ends = kind_of(word + left) != PART_NONE;
        *kind = kind_of(ends ? word + left : prefix);
        if (*kind && !measured_in(*kind) && (ends || taken > 1)) {
            snprintf(rest, LONGEST_WORD + 1, "%.*s", (int)left, ends ? word : word + taken);
            return taken;
        }
    }
    return 0;
}

part_name part_named(const char *name)
{
    word_list words = words_of(name);
    part_kind unit = PART_NONE;
    for (size_t i = 0; i < words.count; i++) {
        char *word = words.at[i].text;
        const bool is_unit = measured_in(kind_of(word)) != PART_NONE;
        unit = is_unit ? kind_of(word) : unit;
        if (is_unit || word_is_listed(word, FILLERS))
            *word = '\0';
    }
    part_name found = {0};
    name_word best_rest = {0};
    size_t best = 0, best_word = MOST_WORDS;
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.at[i].text;
        name_word rest = {0};
        part_kind kind = kind_of(word);
        const size_t whole = word[1] ? WHOLE_WORD : LETTER;
        const size_t strength = kind ? whole : find_affix(word, &kind, rest.text);
        if (strength && strength >= best &&
            (!unit || strength == WHOLE_WORD || kind == measured_in(unit))) {
            found.kind = kind;
            best = strength;
            best_word = i;
            best_rest = rest;
        }
    }
    words.at[best_word] = best_rest;
    if (unit && (!found.kind || found.kind == measured_in(unit)))
        found.kind = unit;
    found.sure = unit || best == WHOLE_WORD;
    for (size_t i = 0; i < words.count; i++) {
        const size_t used = strlen(found.stem);
        if (*words.at[i].text)
            snprintf(found.stem + used, sizeof found.stem - used, "%s ", words.at[i].text);
    }
    return found;
}

bool parts_match(const part_name *first, const part_name *second, part_form *form)
{
    return strcmp(first->stem, second->stem) == 0 && make_form(first->kind, second->kind, form);
}

void parts_suggest(part_form guess, failure *why)
{
    const char *size = guess.first == PART_DECIBELS ? "db" : "mag";
    const char *blocks = guess.blocks ? ", blocks" : "";
    note advice = {0};
    if (!parts_are_polar(guess))
        note_add(&advice, "\n  channel.parts = re, im%s  for real and imaginary parts", blocks);
    if (guess.second != PART_IMAGINARY && guess.second != PART_DEGREES)
        note_add(&advice, "\n  channel.parts = %s, rad%s  for angles in radians", size, blocks);
    if (guess.second != PART_IMAGINARY && guess.second != PART_RADIANS)
        note_add(&advice, "\n  channel.parts = %s, deg%s  for angles in degrees", size, blocks);
    failure_append(why, advice.text);
}

bool parts_settle(part_form *stated, part_form named, const char *first, const char *second,
                  failure *why)
{
    if (!stated->first)
        *stated = named;
    if (stated->first && stated->second != PART_ANGLE)
        return true;
    failure_set(why, EXIT_BAD_INPUT, "'%.60s' and '%.60s' do not say %s; set one of", first, second,
                named.first ? "the unit of the angle" : "which parts they are");
    parts_suggest(named, why);
    return false;
}

wpt_complex parts_store(double first, double second)
{
    wpt_complex stored = 0;
    memcpy(&stored, (double[]){first, second}, sizeof stored);
    return stored;
}

wpt_complex parts_join(part_form form, wpt_complex stored)
{
    if (!parts_are_polar(form))
        return stored;
    const double size = form.first == PART_DECIBELS ? pow(10, creal(stored) / 20) : creal(stored);
    const double angle = cimag(stored) * (form.second == PART_DEGREES ? M_PI / 180 : 1);
    return size * cos(angle) + size * sin(angle) * I;
}
