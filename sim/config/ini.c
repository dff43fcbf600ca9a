/* From INI lines and --set overrides to each key's text.
 *
 * inih finds the names. It is fed one cleaned line at a time, cut short, because it splits long
 * lines, joins indented ones and counts none; the value is taken from the whole line. Headers are
 * followed here, since it cuts long ones and passes over a section without keys.
 */
#include "sim/config/keys.h"

#include "sim/config/study.h"
#include "sim/util/files.h"
#include "sim/util/memory.h"

#include <ctype.h>
#include <ini.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { LONGEST_NAME = 100 };

/* One pass over the file: for the keys outside the cases, or for those of one case. */
typedef struct {
    const config_source *from;
    config *conf;
    entry_level level;
    size_t number; /* of the line that inih has */
    char *line;    /* a copy of it */
    char section[LONGEST_NAME];
    bool is_read; /* whether the section belongs to this pass */
    failure *why;
    bool failed;
} ini_pass;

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

/* Another harvester sets aside the parameters that were meant for the first: its units differ. */
static void set_harvester_aside(const config *conf, entry_level level)
{
    for (size_t i = 0; i < conf->entries->count; i++) {
        config_entry *entry = &conf->entries->keys[i];
        if (entry->level < level &&
            (entry->spec.scope == FOR_PARAMETER || entry->spec.scope == FOR_TABLE))
            entry_clear(entry);
    }
}

typedef struct {
    const char *value;
    bool is_quoted;
    entry_level level;
    const char *config_path; /* NULL for --set */
    char *where;             /* is taken over */
} assignment;

static bool is_choice(const key_spec *key, const char *value)
{
    for (const char *const *choice = key->choices; *choice; choice++)
        if (names_match(value, *choice))
            return true;
    return false;
}

static bool set_entry(config *conf, config_entry *entry, assignment given, failure *why)
{
    if (entry->spec.or_file && given.value[0] && !is_choice(&entry->spec, given.value))
        entry = entry_of(conf, entry->spec.or_file);
    key_spec *key = &entry->spec;
    if (key->type == KEY_MODEL &&
        !names_match(entry->value ? entry->value : key->fallback, given.value))
        set_harvester_aside(conf, given.level);
    if (entry->level == FROM_OVERRIDE && given.level == FROM_CASE)
        fprintf(stderr, "note: %s: case %s keeps its own %s; --set '[case %s] %s=...' changes it\n",
                given.where, conf->case_name, key->name, conf->case_name, key->name);
    entry_clear(entry);
    entry->where = given.where;
    entry->level = given.level;
    entry->value = key->type == KEY_PATH && given.value[0]
                       ? path_beside(given.config_path, given.value)
                       : format_text("%s", given.value);
    if (key->parameter)
        own_scheme_type_parameter(key, entry->value, given.is_quoted);
    return !key->is_common || given.level < FROM_CASE ||
           fail_input(why, "%s is the same for all cases; set it outside them", key->name);
}

static bool take_pair(const ini_pass *pass, const char *name)
{
    failure *why = pass->why;
    if (!entry_of(pass->conf, name) && !own_scheme_add_parameter(pass->conf, name, why))
        return false;
    config_entry *entry = entry_of(pass->conf, name);
    if (entry->value && entry->level == pass->level)
        return fail_input(why, "%s is set twice; the first is at %s", name, entry->where);
    char *value = text_trim(strpbrk(pass->line, "=:") + 1);
    const bool quoted = value[0] == '"' || value[0] == '\'';
    if (!(quoted ? unquote(value, why) : cut_comment(value, is_text(entry), why))) {
        failure_prefix(why, "%s", entry->spec.name);
        return false;
    }
    const char *path = pass->from->name;
    return set_entry(pass->conf, entry,
                     (assignment){quoted ? value : text_trim(value), quoted, pass->level, path,
                                  format_text("%s:%zu", path, pass->number)},
                     why);
}

static int on_pair(void *context, const char *section, const char *key, const char *value)
{
    (void)section, (void)value;
    ini_pass *pass = context;
    char *name = format_text("%s%s%s", pass->section, pass->section[0] ? "." : "", key);
    pass->failed = pass->is_read && !take_pair(pass, name);
    free(name);
    return 1;
}

static bool check_line(const char *line, failure *why)
{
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

/* Of a text that starts with "[WORD NAME]": the name, as a new string. Otherwise NULL. */
static char *header_name(const char *text, const char *word)
{
    text += strspn(text, " \t");
    if (*text != '[' || !strchr(text, ']'))
        return NULL;
    text += 1 + strspn(text + 1, " \t");
    const size_t length = strlen(word);
    if (strncasecmp(text, word, length) != 0 || !strchr(" \t]", text[length]))
        return NULL;
    text += length + strspn(text + length, " \t");
    char *name = format_text("%.*s", (int)strcspn(text, "]"), text);
    text_trim(name);
    return name;
}

static bool open_section(ini_pass *pass)
{
    char *case_name = header_name(pass->line, "case"), *scheme = header_name(pass->line, "scheme");
    char *plain = format_text("%.*s", (int)strcspn(pass->line + 1, "]"), pass->line + 1);
    char *where = format_text("%s:%zu", pass->from->name, pass->number);
    snprintf(pass->section, sizeof pass->section, "%s",
             case_name ? ""
             : scheme  ? scheme
                       : text_trim(plain));
    if (pass->level == FROM_FILE)
        pass->is_read = !case_name;
    else
        pass->is_read = case_name && strcmp(case_name, pass->conf->case_name) == 0;
    const bool opened =
        !scheme || !pass->is_read || own_scheme_declare(pass->conf, scheme, where, pass->why);
    free(where);
    free(plain);
    free(scheme);
    free(case_name);
    return opened;
}

static char *next_line(char *buffer, int size, void *context)
{
    ini_pass *pass = context;
    if (pass->failed || pass->number == pass->from->text.count)
        return NULL;
    const char *line = pass->from->text.lines[pass->number++];
    free(pass->line);
    pass->line = text_trim(format_text("%s", line + strspn(line, " \t")));
    pass->failed =
        !check_line(pass->line, pass->why) || (pass->line[0] == '[' && !open_section(pass));
    snprintf(buffer, (size_t)size, "%.150s\n", pass->line[0] == '[' ? "" : pass->line);
    return pass->failed ? NULL : buffer;
}

static bool read_file(const config_source *from, config *conf, entry_level level, failure *why)
{
    ini_pass pass = {from, conf, level, .is_read = level == FROM_FILE, .why = why};
    const int bad_line = ini_parse_stream(next_line, &pass, on_pair, &pass);
    free(pass.line);
    if (pass.failed) {
        failure_prefix(why, "%s:%zu", from->name, pass.number);
        return false;
    }
    return bad_line == 0 ||
           fail_input(why, "%s:%d: expected 'key = value' or '[section]'", from->name, bad_line);
}

char *ini_override_case(const char *text)
{
    return header_name(text, "case");
}

static bool apply_override(config *conf, const char *text, entry_level level, failure *why)
{
    const char *equals = strchr(text, '=');
    if (!equals)
        return fail_input(why, "--set needs section.key=value, not '%.80s'", text);
    char *name = format_text("%.*s", (int)(equals - text), text), *clean = text_clean(equals + 1);
    config_entry *entry = entry_of(conf, text_trim(name));
    bool applied = entry || keys_refuse_unknown(text_trim(name), conf->entries, why);
    if (entry) {
        const char *value = entry->spec.type == KEY_PATH ? equals + 1 : text_trim(clean);
        applied = set_entry(conf, entry,
                            (assignment){value, false, level, NULL, format_text("--set")}, why);
    }
    if (!applied)
        failure_prefix(why, "--set");
    free(clean);
    free(name);
    return applied;
}

static bool apply_overrides(const config_source *from, config *conf, entry_level level,
                            failure *why)
{
    bool applied = true;
    for (size_t i = 0; applied && i < from->override_count; i++) {
        const char *text = from->overrides[i];
        char *case_name = ini_override_case(text);
        if (level == FROM_OVERRIDE && !case_name)
            applied = apply_override(conf, text, level, why);
        else if (level == FROM_CASE_OVERRIDE && case_name && !strcmp(case_name, conf->case_name))
            applied = apply_override(conf, strchr(text, ']') + 1, level, why);
        free(case_name);
    }
    return applied;
}

bool ini_read(const config_source *from, config *conf, failure *why)
{
    return read_file(from, conf, FROM_FILE, why) &&
           apply_overrides(from, conf, FROM_OVERRIDE, why) &&
           (!conf->case_name || (read_file(from, conf, FROM_CASE, why) &&
                                 apply_overrides(from, conf, FROM_CASE_OVERRIDE, why)));
}

/* The name goes into tables, figures and files as it is. */
static bool check_case_name(const char *name, char *const *earlier, size_t count, failure *why)
{
    bool printable = name[0] && strlen(name) <= LONGEST_CASE_NAME;
    for (const char *at = name; *at; at++)
        printable &= !iscntrl((unsigned char)*at);
    if (!printable)
        return fail_input(why, "a case has a name of 1 to %d bytes, as in [case Noisy]",
                          LONGEST_CASE_NAME);
    if (strchr("=+-@", name[0]))
        return fail_input(
            why, "a spreadsheet would take a name that starts with '%c' for a formula", name[0]);
    for (size_t c = 0; c < count; c++)
        if (strcasecmp(earlier[c], name) == 0)
            return fail_input(why, "there is a case %s already", earlier[c]);
    return count < MAX_CASES || fail_input(why, "there are more than %d cases", MAX_CASES);
}

bool ini_list_cases(const config_source *from, char ***names, size_t *count, failure *why)
{
    size_t case_indent = SIZE_MAX; /* of the header, while the lines are a case's */
    for (size_t i = 0; i < from->text.count; i++) {
        const char *line = from->text.lines[i];
        const size_t indent = strspn(line, " \t");
        char *name = header_name(line, "case");
        bool well = !name || check_case_name(name, *names, *count, why);
        if (name) {
            *names = reallocate(*names, *count + 1, sizeof name);
            (*names)[(*count)++] = name;
        } else if (line[indent] == '[' && indent > case_indent) {
            well = fail_input(why, "sections do not nest; in a case, write section.key = value");
        }
        if (line[indent] == '[')
            case_indent = name ? indent : SIZE_MAX;
        if (!well) {
            failure_prefix(why, "%s:%zu", from->name, i + 1);
            return false;
        }
    }
    return true;
}
