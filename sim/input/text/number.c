#include "sim/input/text/number.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    double value;
    bool imaginary;
} term;

static const char *skip_spaces(const char *text)
{
    return text + strspn(text, " ");
}

const char *number_scan(const char *text, double *value)
{
    char *end = NULL;
    *value = strtod(text, &end);
    const size_t length = (size_t)(end - text);
    const bool hexadecimal = memchr(text, 'x', length) || memchr(text, 'X', length);
    return length == 0 || hexadecimal ? NULL : end;
}

/* Takes "+", "-", or the "+-" that NumPy and printf("%g+%gi") write. */
static const char *scan_sign(const char *text, double *sign)
{
    *sign = 1;
    if (*text == '+')
        text = skip_spaces(text + 1);
    if (*text == '-') {
        *sign = -1;
        text = skip_spaces(text + 1);
    }
    return text;
}

static const char *scan_imaginary_unit(const char *text)
{
    if (strncmp(text, "im", 2) == 0)
        return text + 2;
    return *text && strchr("ijIJ", *text) ? text + 1 : NULL;
}

static const char *scan_magnitude(const char *text, double *value)
{
    return strchr("+- \t", *text) ? NULL : number_scan(text, value);
}

static const char *scan_term(const char *text, term *part)
{
    double sign = 1;
    text = scan_sign(text, &sign);
    const char *end = scan_magnitude(text, &part->value);
    if (end) {
        const char *after_unit = scan_imaginary_unit(end + (*end == '*'));
        part->imaginary = after_unit != NULL;
        end = after_unit ? after_unit : end;
    } else {
        const char *after_unit = scan_imaginary_unit(text);
        if (!after_unit)
            return NULL;
        part->imaginary = true;
        end = scan_magnitude(after_unit + (*after_unit == '*'), &part->value);
        /* "i1" and "j2" are column names. */
        if (end && strspn(after_unit, "0123456789") == strlen(after_unit))
            return NULL;
    }
    part->value *= sign;
    return end ? skip_spaces(end) : NULL;
}

bool number_parse_complex(const char *cell, wpt_complex *value)
{
    const bool enclosed = *cell == '(';
    term first = {0}, second = {0};
    const char *rest = scan_term(skip_spaces(cell + enclosed), &first);
    if (rest && enclosed && *rest == ',') {
        rest = scan_term(skip_spaces(rest + 1), &second);
        if (first.imaginary || second.imaginary)
            return false;
    } else if (rest && (*rest == '+' || *rest == '-')) {
        rest = scan_term(rest, &second);
        if (first.imaginary == second.imaginary)
            return false;
    } else if (enclosed && !first.imaginary) {
        return false; /* a spreadsheet's "(0.5)" is negative */
    }
    const double parts[2] = {first.imaginary ? second.value : first.value,
                             first.imaginary ? first.value : second.value};
    memcpy(value, parts, sizeof parts);
    return rest && strcmp(rest, enclosed ? ")" : "") == 0;
}

bool number_is_whole(const char *cell)
{
    cell += *cell == '-';
    return *cell && !cell[strspn(cell, "0123456789")];
}

bool number_parse_count(const char *cell, size_t *value)
{
    const size_t digits = strspn(cell, "0123456789");
    *value = strtoul(cell, NULL, 10);
    return digits > 0 && digits <= 9 && cell[digits] == '\0';
}
