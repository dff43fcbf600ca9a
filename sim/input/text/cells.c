#include "sim/input/text/cells.h"

#include "sim/util/memory.h"
#include "sim/util/unit.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

enum { MOST_BREAKS = 64 };

static const char BLANKS[] = " \t";
static const char DELIMITERS[] = ",;\t";

static bool is_blank(char character)
{
    return character == ' ' || character == '\t';
}

static bool starts_with_letter(const char *text)
{
    return isalpha((unsigned char)text[strspn(text, BLANKS)]);
}

/* A spreadsheet's failed formula is a bad cell, which must not pass for a comment. */
static bool is_hash_comment(const char *text)
{
    static const char *const ERRORS[] = {"#N/A", "#NUM!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?"};
    for (size_t i = 0; i < COUNT_OF(ERRORS); i++)
        if (strncmp(text, ERRORS[i], strlen(ERRORS[i])) == 0)
            return false;
    return *text == '#';
}

char *cells_comment_line(char *line)
{
    line += strspn(line, BLANKS);
    if (is_hash_comment(line) || *line == '%' || *line == '!' || strncmp(line, "//", 2) == 0 ||
        strncmp(line, "```", 3) == 0)
        return line + strspn(line, "#%!/`");
    if (!line[strspn(line, "-=_+|: \t")] &&
        (strstr(line, "--") || strstr(line, "==") || strstr(line, "__")))
        return strchr(line, '\0');
    const bool is_prose = *line == ';' && starts_with_letter(line + 1) && !strchr(line + 1, ';');
    return is_prose ? line + 1 : NULL;
}

/* '%' is also a unit and ';' a delimiter, so they open a comment only between a row of numbers and
 * a word. */
void cells_cut_comment(char *line)
{
    const bool numeric = !starts_with_letter(line);
    const char *const first_semicolon = strchr(line, ';');
    const bool one_semicolon = first_semicolon == strrchr(line, ';');
    bool quoted = false;
    for (char *at = line; *at; at++) {
        quoted ^= *at == '"';
        const bool spaced = at > line && is_blank(at[-1]);
        const bool may_open = *at == '%' || (*at == ';' && one_semicolon);
        const bool after_number = at > line && strchr("0123456789ij),;", at[-1]);
        if (!quoted && (((spaced || (numeric && after_number)) && is_hash_comment(at)) ||
                        (spaced && strncmp(at, "//", 2) == 0) ||
                        (spaced && numeric && may_open && starts_with_letter(at + 1)) ||
                        (*at == ';' && one_semicolon && !at[1 + strspn(at + 1, BLANKS)]))) {
            *at = '\0';
            return;
        }
    }
}

/* A unit, or the prefix that some simulators write in place of an exponent. */
static bool starts_with_unit(const char *text)
{
    char word[16];
    snprintf(word, sizeof word, "%.*s", (int)strcspn(text, BLANKS), text);
    return unit_find(word, OF_POWER | OF_SHARE | OF_LENGTH) || strcmp(word, "\u00b5") == 0 ||
           (*word && !word[1] && strchr("fpnukMG", *word));
}

/* Whether the blanks at `gap` lie inside a cell: "1 + 2i", "85 m" or "Pin (dBm)". */
static bool gap_is_inside(const char *cell, const char *gap)
{
    const char *next = gap + strspn(gap, BLANKS);
    if (!strchr("0123456789+-.", *next) && strchr("0123456789+-.", *cell) && starts_with_unit(next))
        return true;
    if (gap[-1] == '+' || gap[-1] == '-')
        return true;
    if (*next == '(' || *next == '[')
        return isalpha((unsigned char)*cell);
    return (*next == '+' || *next == '-') && is_blank(next[1]);
}

/* Past the quotes that a cell begins with, in which "" stands for one. */
static char *skip_quoted(char *cell)
{
    char *at = cell + strspn(cell, " ");
    for (char *close; *at == '"' && (close = strchr(at + 1, '"'));)
        cell = at = close + 1;
    return cell;
}

/* Delimiters within quotes or parentheses are text. */
static char *find_end(char *cell, char delimiter)
{
    char *at = skip_quoted(cell);
    for (; *at; at++) {
        if (*at == '(') {
            char *next = at + 1 + strcspn(at + 1, "()");
            at = *next == ')' ? next : at;
        } else if (delimiter == ' ' && is_blank(*at)) {
            if (!gap_is_inside(cell, at))
                break;
            at += strspn(at, BLANKS) - 1;
        } else if (*at == delimiter) {
            break;
        }
    }
    return at;
}

static char *unquote(char *cell)
{
    const size_t length = strlen(cell);
    if (length < 2 || !strchr("\"'", cell[0]) || cell[length - 1] != cell[0])
        return cell;
    cell[length - 1] = '\0';
    return text_trim(cell + 1);
}

char **cells_split(char *line, char delimiter, size_t *count)
{
    char **cells = NULL;
    size_t found = 0, room = 0;
    *count = 0;
    for (bool more = true; more;) {
        if (delimiter == ' ')
            line += strspn(line, BLANKS);
        char *end = find_end(line, delimiter);
        more = *end != '\0';
        *end = '\0';
        if (found == room) {
            room = 2 * room + 4;
            cells = reallocate(cells, room, sizeof *cells);
        }
        cells[found++] = unquote(text_trim(line));
        if (*cells[found - 1])
            *count = found;
        line = end + 1;
    }
    return cells;
}

static bool has_odd_quotes(const char *line)
{
    bool odd = false;
    for (; *line; line++)
        odd ^= *line == '"';
    return odd;
}

void cells_join_broken(text_lines *text, size_t first)
{
    char *line = text->lines[first];
    const char *quote = strrchr(line, '"');
    if (!has_odd_quotes(line) || (quote > line && !strchr(DELIMITERS, quote[-1])))
        return;
    for (size_t last = first + 1; last < text->count && last - first <= MOST_BREAKS; last++) {
        if (!has_odd_quotes(text->lines[last]))
            continue;
        const char *close = strchr(text->lines[last], '"');
        if (strchr(DELIMITERS, close[1]))
            text_join(text, first, last);
        return;
    }
}
