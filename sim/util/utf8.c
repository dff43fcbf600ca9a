#include "sim/util/utf8.h"

#include "sim/util/memory.h"

#include <stdint.h>
#include <string.h>

static bool continues(unsigned char byte)
{
    return (byte & 0xc0) == 0x80;
}

/* The bytes of the character that starts here, or 0 if it is none that XML allows. */
static size_t sequence_size(const unsigned char *at)
{
    static const uint32_t LEAST[] = {0, 0, 0x80, 0x800, 0x10000};
    const size_t size = *at >= 0xf8 ? 0 : *at >= 0xf0 ? 4 : *at >= 0xe0 ? 3 : *at >= 0xc0 ? 2 : 0;
    uint32_t code = *at & (0x7fU >> size);
    for (size_t i = 1; i < size; i++) {
        if (!continues(at[i]))
            return 0;
        code = code << 6 | (at[i] & 0x3fU);
    }
    const bool is_surrogate = code >= 0xd800 && code <= 0xdfff;
    const bool is_character = code <= 0x10ffff && !is_surrogate && (code | 1) != 0xffff;
    return is_character && code >= LEAST[size] ? size : 0;
}

char *utf8_clean(const char *text)
{
    char *clean = allocate(2 * strlen(text) + 1, 1), *out = clean;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        const size_t size = sequence_size(at);
        if (size) {
            out = mempcpy(out, at, size);
            at += size - 1;
        } else if (*at >= 0xa0) {
            *out++ = (char)(0xc0 | *at >> 6);
            *out++ = (char)(0x80 | (*at & 0x3f));
        } else {
            *out++ = (char)(*at == '\n' || (*at >= ' ' && *at < 0x7f) ? *at : ' ');
        }
    }
    return clean;
}

size_t utf8_length(const char *text)
{
    size_t count = 0;
    for (; *text; text++)
        count += !continues((unsigned char)*text);
    return count;
}
