#include "sim/figure/lettering.h"

#include "sim/util/tex.h"
#include "sim/util/text_buffer.h"

#include <ctype.h>
#include <math.h>
#include <string.h>

static const double EM = 8 / 72.;

/* The end of the character that starts here. A piece of TeX counts as one. */
static const char *next_character(const char *at)
{
    if (*at == TEX_OPENS && strchr(at, TEX_CLOSES))
        return strchr(at, TEX_CLOSES) + 1;
    for (at++; (*at & 0xc0) == 0x80; at++)
        continue;
    return at;
}

/* A command of TeX mostly sets one sign, and its other syntax none. */
static double tex_width(const char *at, const char *end)
{
    double width = 0;
    for (bool in_command = false; at < end; at++) {
        in_command = in_command && isalpha((unsigned char)*at);
        width += in_command || strchr("${}_^\x02\x03", *at) ? 0 : 0.55 * EM;
        in_command |= *at == '\\';
    }
    return width;
}

static double character_width(const char *at)
{
    const unsigned char lead = (unsigned char)*at;
    if (lead == TEX_OPENS)
        return tex_width(at, next_character(at));
    if (lead >= 0x80)
        return lead >= 0xe3 ? EM : 0.75 * EM; /* from there on, mostly ideographs */
    if (strchr(" ijlftrI.,:;'|!()[]/-", lead))
        return 0.34 * EM;
    return strchr("mwMW%@", lead) ? 0.92 * EM : isupper(lead) ? 0.7 * EM : 0.62 * EM;
}

double text_width(const char *text)
{
    double widest = 0, width = 0;
    for (const char *at = text; at && *at; at = next_character(at)) {
        width = *at == '\n' ? 0 : width + character_width(at);
        widest = fmax(widest, width);
    }
    return widest;
}

/* The end of as much of a line as has room, and of at least one character. */
static const char *end_of_room(const char *text, double room)
{
    const char *at = text;
    for (double width = 0; *at && *at != '\n'; at = next_character(at)) {
        width += character_width(at);
        if (width > room && at > text)
            break;
    }
    return at;
}

static const char *end_of_line(const char *text, double room)
{
    const char *const end = end_of_room(text, room), *blank = NULL;
    if (*end == '\0' || *end == '\n' || *end == ' ')
        return end;
    for (const char *at = next_character(text); at < end; at = next_character(at))
        blank = *at == ' ' ? at : blank;
    return blank ? blank : end;
}

const char *text_wrapped(pool *memory, const char *text, double room)
{
    if (!text)
        return NULL;
    text_buffer buffer;
    FILE *lines = text_buffer_open(&buffer);
    while (*text) {
        const char *end = end_of_line(text, room);
        fwrite(text, 1, (size_t)(end - text), lines);
        text = end + (*end == ' ' || *end == '\n');
        fputs(*text ? "\n" : "", lines);
    }
    return pool_keep(memory, text_buffer_close(&buffer));
}

const char *text_shortened(pool *memory, const char *text, double room)
{
    char *line = pool_text(memory, "%s", text);
    for (char *at = line; (at = strchr(at, '\n'));)
        *at = ' ';
    if (text_width(line) <= room)
        return line;
    const char *const head_end = end_of_room(line, (room - EM) / 2), *tail = head_end;
    while (*tail && text_width(tail) > (room - EM) / 2)
        tail = next_character(tail);
    return tail == head_end ? line
                            : pool_text(memory, "%.*s…%s", (int)(head_end - line), line, tail);
}
