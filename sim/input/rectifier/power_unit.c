#include "sim/input/rectifier/power_unit.h"

#include "sim/input/text/number.h"
#include "sim/util/memory.h"

#include <ctype.h>
#include <math.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_WORD = 24 };

/* Micro is written as u, as the micro sign or as the Greek letter, which may be in upper case. */
static const power_unit UNITS[] = {
    {"%", " % percent pct percentage ", 1e-2, false, true},
    {"ratio", " ratio fraction ", 1, false, true},
    {"dBm", " dbm dbmw ", 1, true, false},
    {"dBW", " dbw ", 1e3, true, false},
    {"mW", " mw milliwatt milliwatts ", 1, false, false},
    {"uW", " uw \u00b5w \u03bcw \u039cw microwatt microwatts ", 1e-3, false, false},
    {"nW", " nw nanowatt nanowatts ", 1e-6, false, false},
    {"pW", " pw picowatt picowatts ", 1e-9, false, false},
    {"W", " w watt watts ", 1e3, false, false},
};

static bool is_listed(const char *word, size_t length, const char *words)
{
    char spaced[LONGEST_WORD + 3] = " ";
    if (length == 0 || length > LONGEST_WORD || memchr(word, ' ', length))
        return false;
    for (size_t i = 0; i < length; i++)
        spaced[i + 1] = (char)tolower((unsigned char)word[i]);
    spaced[length + 1] = ' ';
    return strstr(words, spaced) != NULL;
}

/* Neither "w/o" nor "?W", which a lossy encoding leaves of microwatts, is the word "W". */
static size_t word_length(const char *text)
{
    if (*text == '%')
        return 1;
    size_t length = strncasecmp(text, "w/", 2) == 0 ? 2 : 0;
    while (isalpha((unsigned char)text[length]) || (unsigned char)text[length] >= 0x80 ||
           text[length] == '?')
        length++;
    return length;
}

bool name_has_word(const char *name, const char *words)
{
    while (*name) {
        const size_t length = word_length(name);
        if (is_listed(name, length, words))
            return true;
        name += length ? length : 1;
    }
    return false;
}

const power_unit *power_unit_find(const char *spelling)
{
    for (size_t i = 0; i < COUNT_OF(UNITS); i++)
        if (is_listed(spelling, strlen(spelling), UNITS[i].spellings))
            return &UNITS[i];
    return NULL;
}

const power_unit *power_unit_in_name(const char *name)
{
    /* A power density or a multiple, as in "uW/cm2" or "10^-3 W", is not in the unit it mentions.
     */
    if (name_has_word(name, " cm sqcm ") || strcasestr(name, "W/m") || strstr(name, "10^") ||
        strcasestr(name, "1e-") || strcasestr(name, "x10"))
        return NULL;
    const power_unit *found = NULL;
    for (size_t i = 0; i < COUNT_OF(UNITS); i++) {
        if (!name_has_word(name, UNITS[i].spellings))
            continue;
        if (found)
            return NULL;
        found = &UNITS[i];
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
