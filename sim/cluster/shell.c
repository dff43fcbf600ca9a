#include "sim/cluster/shell.h"

#include <string.h>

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

bool shell_run(const char *line, char *output, int size)
{
    output[0] = '\0';
    FILE *child = popen(line, "re");
    if (!child)
        return false;
    while (fgets(output, size, child))
        output[strcspn(output, "\r\n")] = '\0';
    return pclose(child) == 0;
}
