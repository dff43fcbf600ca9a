/* How names are compared, and which key an unknown one was meant to be. */
#include "sim/config/keys.h"

#include "sim/util/memory.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { MOST_SLIPS = 3 };

/* The letter's symbols and the field's other words, which no count of edits would find. */
static const struct {
    const char *word, *meant;
} SYNONYMS[] = {{"M", "system.antennas"},
                {"K", "system.receivers"},
                {"users", "system.receivers"},
                {"P", "system.power"},
                {"T", "system.duration"},
                {"k_factor", "channel.rician_factor"},
                {"carrier", "channel.frequency"},
                {"wavelength", "channel.frequency"},
                {"nmse", "csi.error"},
                {"trials", "run.realizations"},
                {"samples", "run.realizations"},
                {"threads", "the option --threads"},
                {"output", "the option -o"},
                {"shards", "the option --shard, or 'wptsim submit'"}};

static int fold(char letter)
{
    return letter == '-' || letter == ' ' ? '_' : tolower((unsigned char)letter);
}

bool names_match(const char *left, const char *right)
{
    while (*left && fold(*left) == fold(*right))
        left++, right++;
    return !*left && !*right;
}

/* Levenshtein's distance, one row of its table at a time. */
size_t name_distance(const char *left, const char *right)
{
    size_t row[64];
    const size_t width = strnlen(right, COUNT_OF(row) - 1);
    for (size_t j = 0; j <= width; j++)
        row[j] = j;
    for (; *left; left++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= width; j++) {
            const size_t replaced = diagonal + (fold(*left) != fold(right[j - 1]));
            const size_t shifted = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            diagonal = row[j];
            row[j] = replaced < shifted ? replaced : shifted;
        }
    }
    return row[width];
}

static const char *without_section(const char *name)
{
    const char *dot = strrchr(name, '.');
    return dot ? dot + 1 : name;
}

/* A right name in the wrong section counts as one slip; so does a name cut short. Names that
 * differ in half their letters are not alike, however short they are. */
static size_t key_distance(const char *name, const char *key)
{
    const char *bare = without_section(name), *bare_key = without_section(key);
    const size_t whole = name_distance(name, key);
    size_t by_name = name_distance(bare, bare_key);
    if (by_name > 2 && strlen(bare) > 3 && strlen(bare_key) > 3 &&
        (strcasestr(bare_key, bare) || strcasestr(bare, bare_key)))
        by_name = 2;
    else if (2 * by_name >= strlen(bare_key))
        by_name = whole;
    return 100 * (whole < by_name + 1 ? whole : by_name + 1) + whole;
}

/* No key is near, so this lists those of the same section. */
static bool refuse_with_section(const char *name, const config_entries *entries, failure *why)
{
    const size_t length = (size_t)(without_section(name) - name);
    failure_set(why, EXIT_BAD_INPUT, "unknown key '%s'", name);
    for (size_t i = 0, listed = 0; length > 0 && i < entries->count; i++) {
        const char *key = entries->keys[i].spec.name;
        if (strncasecmp(key, name, length) != 0)
            continue;
        failure_append(why, listed++ ? ", " : "; its section has ");
        failure_append(why, key + length);
    }
    return false;
}

bool keys_refuse_unknown(const char *name, const config_entries *entries, failure *why)
{
    char shown[80];
    snprintf(shown, sizeof shown, "%s", name);
    const char *nearest = entries->keys[0].spec.name;
    for (size_t i = 1; i < entries->count; i++)
        if (key_distance(shown, entries->keys[i].spec.name) < key_distance(shown, nearest))
            nearest = entries->keys[i].spec.name;
    const size_t slips = key_distance(shown, nearest) / 100;
    if (slips > MOST_SLIPS || (slips > 1 && 2 * slips > strlen(without_section(shown))))
        nearest = NULL;
    for (size_t i = 0; i < COUNT_OF(SYNONYMS); i++)
        if (names_match(without_section(shown), SYNONYMS[i].word))
            nearest = SYNONYMS[i].meant;
    if (nearest)
        return fail_input(why, "unknown key '%s'; did you mean %s?", shown, nearest);
    return refuse_with_section(shown, entries, why);
}
