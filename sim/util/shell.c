#include "sim/util/shell.h"

#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

void shell_word(FILE *out, const char *text)
{
    static const char PLAIN[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
                                "0123456789%+,-./:=@_";
    if (text[0] && !text[strspn(text, PLAIN)]) {
        fprintf(out, " %s", text);
        return;
    }
    fputs(" '", out);
    for (; *text; text++)
        if (*text == '\'')
            fputs("'\\''", out);
        else
            fputc(*text, out);
    fputc('\'', out);
}

char *shell_run(const char *line, int *status)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    char *joined = format_text("exec 2>&1; %s", line);
    FILE *child = popen(joined, "re");
    free(joined);
    for (int letter = 0; child && (letter = fgetc(child)) != EOF;)
        if (letter != '\r' && letter != '\0')
            fputc(letter, out);
    const int ending = child ? pclose(child) : -1;
    *status = ending >= 0 && WIFEXITED(ending) ? WEXITSTATUS(ending) : -1;
    return text_buffer_close(&buffer);
}
