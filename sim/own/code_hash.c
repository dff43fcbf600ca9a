#include "sim/own/code_hash.h"

#include "sim/util/memory.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* FNV-1a */
static const uint64_t FIRST_HASH = 0xcbf29ce484222325;

static void mix(uint64_t *hash, const void *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        *hash = (*hash ^ ((const unsigned char *)bytes)[i]) * UINT64_C(0x100000001b3);
}

static bool is_ordinary(const char *path)
{
    struct stat about;
    errno = EISDIR;
    return stat(path, &about) == 0 && S_ISREG(about.st_mode);
}

static bool mix_file(uint64_t *hash, const char *path, failure *why)
{
    FILE *file = is_ordinary(path) ? fopen(path, "rbe") : NULL;
    char block[BUFSIZ];
    while (file && !feof(file) && !ferror(file))
        mix(hash, block, fread(block, 1, sizeof block, file));
    const bool read =
        (file && !ferror(file)) || fail_input(why, "cannot read %s: %s", path, strerror(errno));
    if (file)
        fclose(file);
    return read;
}

bool file_hash(const char *path, uint64_t *hash, failure *why)
{
    *hash = FIRST_HASH;
    return mix_file(hash, path, why);
}

/* The next word as a shell would split it, without its quotes. A new string, or NULL at the end. */
static char *next_word(const char **cursor)
{
    const char *at = *cursor + strspn(*cursor, " \t");
    if (!*at)
        return NULL;
    char *word = allocate(strlen(at) + 1, 1), *end = word, quote = '\0';
    for (; *at && (quote || !strchr(" \t", *at)); at++)
        if (quote ? *at == quote : *at == '"' || *at == '\'')
            quote = (char)(quote ? '\0' : *at);
        else
            *end++ = *(*at == '\\' && at[1] && quote != '\'' ? ++at : at);
    *cursor = at;
    return word;
}

/* A word after '>' is a log, which changes with every run. */
static bool mix_command(uint64_t *hash, const char *line, const char *folder, failure *why)
{
    mix(hash, line, strlen(line));
    bool read = true, is_written = false;
    for (char *word = NULL; read && (word = next_word(&line)); free(word)) {
        char *path = word[0] == '/' ? format_text("%s", word) : format_text("%s/%s", folder, word);
        read = is_written || !is_ordinary(path) || mix_file(hash, path, why);
        is_written = word[0] && word[strlen(word) - 1] == '>';
        free(path);
    }
    return read;
}

char *code_file(const char *code, const char **function)
{
    const char *colon = strrchr(code, ':');
    const bool has_function = colon && !strpbrk(colon, "/.");
    *function = has_function ? colon + 1 : "";
    return format_text("%.*s", (int)(has_function ? (size_t)(colon - code) : strlen(code)), code);
}

bool code_hash(const own_scheme *scheme, uint64_t *hash, failure *why)
{
    const own_language language = own_scheme_language(scheme);
    *hash = FIRST_HASH + language;
    if (language == OWN_COMMAND)
        return mix_command(hash, scheme->code[language], scheme->folder, why);
    const char *function = NULL;
    char *path = code_file(scheme->code[language], &function);
    mix(hash, function, strlen(function) + 1);
    const bool read = mix_file(hash, path, why);
    free(path);
    return read;
}
