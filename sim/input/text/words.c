#include "sim/input/text/words.h"

#include "sim/util/memory.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 511 };

/* The first that matches is taken. */
/* clang-format off */
static const char *const PLAIN_FORMS[][2] = {
    {"\u00b5", "u"}, {"\u03bc", "u"}, {"\u039c", "u"}, {"\u00c2\u00b5", "u"}, {"\u00ce\u00bc", "u"},
    {"\\mu", " u"}, {"\\upmu", " u"}, {"\\textmu", " u"}, {"&mu;", "u"}, {"&micro;", "u"},
    {"\\mathrm", ""}, {"\\textrm", ""}, {"\\text", ""}, {"\\rm", ""}, {"\\si{", " "},
    {"\\unit{", " "}, {"\\,", " "}, {"\\", " "}, {"$", ""}, {"{", ""}, {"}", ""},
    {"\u00b0", " deg "}, {"\u2220", " angle "}, {"|", " abs "}, {"\u00d7", "*"}, {"\u00b7", "*"},
    {"\u03b7", " eta "}};
/* clang-format on */

static void write_plain(const char *name, char plain[LONGEST_NAME + 1])
{
    for (size_t used = 0; *name && used + sizeof " angle " < LONGEST_NAME;) {
        size_t form = isalnum((unsigned char)*name) ? COUNT_OF(PLAIN_FORMS) : 0;
        while (form < COUNT_OF(PLAIN_FORMS) &&
               strncasecmp(name, PLAIN_FORMS[form][0], strlen(PLAIN_FORMS[form][0])) != 0)
            form++;
        if (form == COUNT_OF(PLAIN_FORMS)) {
            plain[used++] = (char)tolower((unsigned char)*name++);
        } else {
            used = (size_t)(stpcpy(plain + used, PLAIN_FORMS[form][1]) - plain);
            name += strlen(PLAIN_FORMS[form][0]);
        }
    }
}

/* Neither "w/o" nor "?W", which a lossy encoding leaves of microwatts, is the word "W". */
static size_t word_length(const char *text)
{
    if (*text == '%')
        return 1;
    if (isdigit((unsigned char)*text))
        return strspn(text, "0123456789");
    size_t length = strncmp(text, "w/", 2) == 0 ? 2 : 0;
    while (isalpha((unsigned char)text[length]) || (unsigned char)text[length] >= 0x80 ||
           text[length] == '?')
        length++;
    return length;
}

word_list words_of(const char *name)
{
    char plain[LONGEST_NAME + 1] = "";
    write_plain(name, plain);
    word_list words = {0};
    unsigned fields = 0, depth = 0;
    for (const char *at = plain; *at && words.count < MOST_WORDS;) {
        name_word *word = &words.at[words.count];
        const size_t length = word_length(at);
        if (length > 0) {
            memcpy(word->text, at, length < LONGEST_WORD ? length : LONGEST_WORD);
            word->field = depth ? fields : 0;
            words.count++;
            at += length;
            continue;
        }
        const bool opens = *at == '(' || *at == '[';
        fields += (opens && depth == 0) || *at == ',' || *at == ';';
        depth += opens;
        depth -= depth > 0 && (*at == ')' || *at == ']');
        if (*at != ' ' || !word->before)
            word->before = *at;
        at++;
    }
    return words;
}

bool word_is_listed(const char *word, const char *list)
{
    const size_t length = strlen(word);
    for (const char *at = list + 1; *at; at += strcspn(at, " ") + 1)
        if (strcspn(at, " ") == length && strncasecmp(at, word, length) == 0)
            return true;
    return false;
}

bool name_has_word(const char *name, const char *list)
{
    const word_list words = words_of(name);
    for (size_t i = 0; i < words.count; i++)
        if (word_is_listed(words.at[i].text, list))
            return true;
    return false;
}

bool word_is_number(const name_word *word)
{
    return isdigit((unsigned char)*word->text);
}
