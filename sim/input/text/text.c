#include "sim/input/text/text.h"

#include "sim/util/memory.h"

#include <errno.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { INVALID = -1, DROPPED = -2, DOS_END_OF_FILE = 0x1A, SNIFFED_BYTES = 4096 };

typedef struct {
    const unsigned char *next, *end;
    size_t width; /* bytes in a code unit: 1, 2 or 4 */
    bool big_endian;
} decoder;

/* Characters that word processors, spreadsheets and PDF viewers put in place of ASCII. */
static const struct {
    int32_t first, last, ascii;
} LOOKALIKES[] = {
    {0x000B, 0x000C, ' '},     {0x0085, 0x0085, '\n'},    {0x00A0, 0x00A0, ' '},
    {0x00AD, 0x00AD, DROPPED}, {0x2000, 0x200A, ' '},     {0x200B, 0x200F, DROPPED},
    {0x2018, 0x2019, '\''},    {0x201C, 0x201E, '"'},     {0x2028, 0x2029, '\n'},
    {0x202A, 0x202E, DROPPED}, {0x202F, 0x202F, ' '},     {0x205F, 0x205F, ' '},
    {0x2060, 0x2060, DROPPED}, {0x2212, 0x2212, '-'},     {0x3000, 0x3000, ' '},
    {0xFE63, 0xFE63, '-'},     {0xFEFF, 0xFEFF, DROPPED},
};

/* Windows-1252 from 0x80 to 0x9F; elsewhere it agrees with Unicode. */
static const uint16_t WINDOWS_1252[32] = {
    0x20AC, 0xFFFD, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0xFFFD, 0x017D, 0xFFFD, 0xFFFD, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0xFFFD, 0x017E, 0x0178};

static bool is_surrogate(int32_t code)
{
    return code >= 0xD800 && code <= 0xDFFF;
}

static int32_t next_unit(decoder *from)
{
    if ((size_t)(from->end - from->next) < from->width) {
        from->next = from->end;
        return INVALID;
    }
    uint32_t unit = 0;
    for (size_t i = 0; i < from->width; i++)
        unit = unit << 8 | from->next[from->big_endian ? i : from->width - 1 - i];
    from->next += from->width;
    return unit > 0x10FFFF ? INVALID : (int32_t)unit;
}

/* A byte that starts no valid UTF-8 sequence is read as Windows-1252. */
static int32_t finish_utf8(decoder *from, int32_t lead)
{
    static const int32_t LEAST[] = {0, 0x80, 0x800, 0x10000};
    const int tail = (lead >= 0xC0) + (lead >= 0xE0) + (lead >= 0xF0);
    bool valid = tail > 0 && lead < 0xF8 && from->end - from->next >= tail;
    int32_t code = lead & (0x3F >> tail);
    for (int i = 0; valid && i < tail; i++) {
        valid = (from->next[i] & 0xC0) == 0x80;
        code = code << 6 | (from->next[i] & 0x3F);
    }
    if (!valid || code < LEAST[tail] || code > 0x10FFFF || is_surrogate(code))
        return lead < 0xA0 ? WINDOWS_1252[lead - 0x80] : lead;
    from->next += tail;
    return code;
}

static int32_t next_character(decoder *from)
{
    const int32_t unit = next_unit(from);
    if (from->width == 1)
        return unit < 0x80 ? unit : finish_utf8(from, unit);
    if (!is_surrogate(unit))
        return unit;
    const int32_t low = next_unit(from);
    if (unit >= 0xDC00 || low < 0xDC00 || low > 0xDFFF)
        return INVALID;
    return 0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00);
}

static int32_t peek_character(decoder from)
{
    return next_character(&from);
}

/* The widest encoding in which the file starts with a byte-order mark or is mostly ASCII. */
static decoder detect_encoding(const unsigned char *bytes, size_t size)
{
    for (size_t form = 0; form < 4; form++) {
        const decoder wide = {bytes, bytes + size, form < 2 ? 4 : 2, form % 2 == 1};
        size_t units = 0, ascii = 0;
        for (decoder probe = wide; probe.next < probe.end && units < SNIFFED_BYTES; units++) {
            const int32_t unit = next_unit(&probe);
            ascii += unit > 0 && unit < 0x80;
        }
        if (peek_character(wide) == 0xFEFF || 2 * ascii > units)
            return wide;
    }
    return (decoder){bytes, bytes + size, 1, false};
}

/* A dash is a minus only before a number: in a file's name it must stay what it is. */
static int32_t plain_form(int32_t code, const decoder *rest)
{
    if (code >= ' ' && code < 0x80)
        return code;
    if (code >= 0x2010 && code <= 0x2015) {
        const int32_t next = peek_character(*rest);
        return next == '.' || (next >= '0' && next <= '9') ? '-' : code;
    }
    if (code >= 0xFF01 && code <= 0xFF5E) /* full-width ASCII */
        return code - 0xFF01 + '!';
    for (size_t i = 0; i < COUNT_OF(LOOKALIKES); i++)
        if (code >= LOOKALIKES[i].first && code <= LOOKALIKES[i].last)
            return LOOKALIKES[i].ascii;
    return code;
}

static char *put_utf8(char *out, int32_t code)
{
    static const int LEADS[] = {0, 0xC0, 0xE0, 0xF0};
    const int tail = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    *out++ = (char)(LEADS[tail] | code >> 6 * tail);
    for (int i = tail; i-- > 0;)
        *out++ = (char)(0x80 | (code >> 6 * i & 0x3F));
    return out;
}

/* Takes the rest of a line ending that began with CR. Python's csv module writes CR CR LF on
 * Windows. */
static void finish_line_ending(decoder *from)
{
    decoder ahead = *from;
    int32_t code = next_character(&ahead);
    if (code == '\r')
        code = next_character(&ahead);
    if (code == '\n')
        *from = ahead;
}

/* Writes clean UTF-8, with room needed for three bytes for each one read, and counts the lines.
 * Stops at a character that no text holds, or at a limit. */
static bool transcode(decoder from, char *out, size_t *lines, failure *why)
{
    *lines = 1;
    for (const char *line = out; from.next < from.end;) {
        int32_t code = plain_form(next_character(&from), &from);
        if (code == '\r') {
            finish_line_ending(&from);
            code = '\n';
        }
        if (code == DROPPED || (code == DOS_END_OF_FILE && from.next == from.end))
            continue;
        if (code < ' ' && code != '\t' && code != '\n')
            return fail_input(why, "not a text file: line %zu holds binary data", *lines);
        if (*lines > TEXT_MAX_LINES)
            return fail_input(why, "has more than %d lines, the limit", TEXT_MAX_LINES);
        if (out - line > TEXT_MAX_LINE_BYTES)
            return fail_input(why, "line %zu is longer than 1 MiB, the limit", *lines);
        out = put_utf8(out, code);
        *lines += code == '\n';
        line = code == '\n' ? out : line;
    }
    return true;
}

bool text_decode(const char *name, const void *bytes, size_t size, text_lines *text, failure *why)
{
    *text = (text_lines){.storage = allocate(size + 1, 3)};
    size_t lines = 1;
    if (size > 0 && !transcode(detect_encoding(bytes, size), text->storage, &lines, why)) {
        text_free(text);
        failure_prefix(why, "%s", name);
        if (size > 4 && memcmp(bytes, "PK\3\4", 4) == 0)
            failure_append(why, " (a zip archive; from a spreadsheet, save as CSV)");
        return false;
    }
    text->lines = allocate(lines, sizeof *text->lines);
    for (char *rest = text->storage; rest && *rest;)
        text->lines[text->count++] = strsep(&rest, "\n");
    return true;
}

/* Reads to the end, or to just past the limit. */
static char *read_stream(FILE *stream, size_t *size)
{
    char *bytes = NULL;
    *size = 0;
    for (size_t room = SNIFFED_BYTES;; room = 2 * room + 1) {
        room = room > TEXT_MAX_BYTES ? (size_t)TEXT_MAX_BYTES + 1 : room;
        bytes = reallocate(bytes, room, 1);
        *size += fread(bytes + *size, 1, room - *size, stream);
        /* No encoding of text has eight zero bytes in a row: spare the rest of a binary file. */
        if (*size < room || *size > TEXT_MAX_BYTES || memmem(bytes, *size, (char[8]){0}, 8))
            return bytes;
    }
}

bool text_read(const char *path, text_lines *text, failure *why)
{
    *text = (text_lines){0};
    FILE *stream = fopen(path, "rb");
    if (!stream)
        return fail_input(why, "%s: %s", path, strerror(errno));
    size_t size = 0;
    char *bytes = read_stream(stream, &size);
    bool done = false;
    if (ferror(stream))
        done = fail_input(why, "%s: %s", path,
                          errno == EISDIR ? "is a folder, not a file" : strerror(errno));
    else if (size > TEXT_MAX_BYTES)
        done = fail_input(why, "%s: larger than %d MiB, the limit for a text file", path,
                          TEXT_MAX_BYTES >> 20);
    else
        done = text_decode(path, bytes, size, text, why);
    free(bytes);
    fclose(stream);
    return done;
}

void text_free(text_lines *text)
{
    free(text->lines);
    free(text->storage);
    *text = (text_lines){0};
}

void text_join(text_lines *text, size_t first, size_t last)
{
    char *end = strchr(text->lines[last], '\0');
    for (size_t i = first + 1; i <= last; i++) {
        text->lines[i][-1] = ' ';
        text->lines[i] = end;
    }
}

char *text_clean(const char *value)
{
    const unsigned char *bytes = (const unsigned char *)value;
    const size_t size = strlen(value);
    char *clean = allocate(size + 1, 3);
    if (!transcode((decoder){bytes, bytes + size, 1, false}, clean, &(size_t){0}, &(failure){0}))
        memcpy(clean, value, size + 1); /* left whole, for its parser to refuse */
    return clean;
}

char *text_trim(char *text)
{
    text += strspn(text, " \t");
    for (size_t length = strlen(text); length > 0 && strchr(" \t", text[length - 1]);)
        text[--length] = '\0';
    return text;
}
