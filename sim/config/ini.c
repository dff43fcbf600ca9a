/* From INI lines and --set overrides to each key's text.
 *
 * inih finds the sections and names. It is fed one cleaned line at a time, cut short, because it
 * splits long lines, joins indented ones and counts none; the value is taken from the whole line.
 */
#include "sim/config/keys.h"

#include "sim/util/files.h"
#include "sim/util/memory.h"

#include <ctype.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    text_lines *text;
    size_t number; /* of the line that inih has */
    char *line;
    config_entries *entries;
    failure *why;
    bool failed;
} ini_source;

/* Takes the quotes off in place. A doubled quote stands for one. */
static bool unquote(char *value, failure *why)
{
    const char quote = value[0];
    const char *from = value + 1;
    for (; *from != quote || from[1] == quote; *value++ = *from++) {
        if (!*from)
            return fail_input(why, "the closing quote is missing");
        from += *from == quote;
    }
    from += 1 + strspn(from + 1, " \t");
    *value = '\0';
    return !*from || strchr(";#", *from) || fail_input(why, "unexpected text after the quotes");
}

/* A name may hold ';' or '#', so in text a comment needs a blank before it. */
static bool cut_comment(char *value, bool is_text, failure *why)
{
    for (char *mark = value; (mark = strpbrk(mark, ";#")); mark++) {
        const bool after_blank = mark == value || isblank((unsigned char)mark[-1]);
        const char next = mark[1 + strspn(mark + 1, " \t+-.")];
        if (!after_blank && !is_text && *mark == ';' && isdigit((unsigned char)next))
            return fail_input(why, "this ';' could start a comment or separate a list; write a "
                                   "list with commas, or put a space before the comment");
        if (after_blank || !is_text) {
            *mark = '\0';
            break;
        }
    }
    return true;
}

static bool is_text(const config_entry *entry)
{
    return entry->spec.type == KEY_TEXT || entry->spec.type == KEY_PATH;
}

static void set_entry(config_entry *entry, const char *value, const char *config_path, char *where)
{
    free(entry->value);
    free(entry->where);
    entry->where = where;
    entry->overridden = !config_path;
    entry->value = entry->spec.type == KEY_PATH && value[0] ? path_beside(config_path, value)
                                                            : format_text("%s", value);
}

static bool take_pair(const ini_source *source, const char *name)
{
    failure *why = source->why;
    config_entry *entry = keys_find(source->entries, name);
    if (!entry)
        return keys_refuse_unknown(name, source->entries, why);
    if (entry->value)
        return fail_input(why, "%s is set twice; the first is at %s", name, entry->where);
    char *value = text_trim(strpbrk(source->line, "=:") + 1);
    const bool quoted = value[0] == '"' || value[0] == '\'';
    if (!(quoted ? unquote(value, why) : cut_comment(value, is_text(entry), why)))
        return entry_blame(entry, why);
    set_entry(entry, quoted ? value : text_trim(value), source->name,
              format_text("%s:%zu", source->name, source->number));
    return true;
}

static int on_pair(void *context, const char *section, const char *key, const char *value)
{
    (void)value;
    ini_source *source = context;
    char *trimmed = format_text("%s", section);
    char *name = format_text("%s%s%s", text_trim(trimmed), section[0] ? "." : "", key);
    source->failed = !take_pair(source, name);
    free(name);
    free(trimmed);
    return 1;
}

static bool check_line(const char *line, failure *why)
{
    enum { LONGEST_NAME = 100 };
    if (!line[0] || strchr(";#", line[0]))
        return true;
    if (line[0] != '[') {
        const size_t length = strcspn(line, "=:;");
        return (line[length] && line[length] != ';' && length < LONGEST_NAME) ||
               fail_input(why, "expected 'key = value' or '[section]', not '%.60s'", line);
    }
    const char *end = line + strcspn(line, "];");
    if (*end != ']' || end - line >= LONGEST_NAME)
        return fail_input(why, "the section's ']' is missing");
    end += 1 + strspn(end + 1, " \t");
    return !*end || strchr(";#", *end) || fail_input(why, "unexpected '%.40s' after ']'", end);
}

static char *next_line(char *buffer, int size, void *context)
{
    ini_source *source = context;
    if (source->failed || source->number == source->text->count)
        return NULL;
    source->line = text_trim(source->text->lines[source->number++]);
    source->failed = !check_line(source->line, source->why);
    snprintf(buffer, (size_t)size, "%.150s\n", source->line);
    return source->failed ? NULL : buffer;
}

bool ini_read(const char *name, text_lines *text, config_entries *entries, failure *why)
{
    ini_source source = {.name = name, .text = text, .entries = entries, .why = why};
    const int bad_line = ini_parse_stream(next_line, &source, on_pair, &source);
    if (source.failed) {
        failure_prefix(why, "%s:%zu", name, source.number);
        return false;
    }
    return bad_line == 0 ||
           fail_input(why, "%s:%d: expected 'key = value' or '[section]'", name, bad_line);
}

bool ini_override(const char *assignment, config_entries *entries, failure *why)
{
    const char *equals = strchr(assignment, '=');
    if (!equals)
        return fail_input(why, "--set needs section.key=value, not '%.80s'", assignment);
    char *name = format_text("%.*s", (int)(equals - assignment), assignment);
    config_entry *entry = keys_find(entries, text_trim(name));
    if (entry) {
        char *clean = text_clean(equals + 1);
        const char *value = entry->spec.type == KEY_PATH ? equals + 1 : text_trim(clean);
        set_entry(entry, value, NULL, format_text("--set"));
        free(clean);
    } else {
        keys_refuse_unknown(text_trim(name), entries, why);
        failure_prefix(why, "--set");
    }
    free(name);
    return entry != NULL;
}
