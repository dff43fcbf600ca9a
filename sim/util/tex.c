#include "sim/util/tex.h"

#include "sim/util/memory.h"

#include <string.h>

/* LaTeX itself reads the accented letters of UTF-8, but no Greek and little mathematics. */
/* clang-format off */
static const char *const SYMBOLS[][2] = {
    {"\\", "\\textbackslash{}"}, {"{", "\\{"}, {"}", "\\}"}, {"$", "\\$"}, {"&", "\\&"},
    {"#", "\\#"}, {"%", "\\%"}, {"_", "\\_"}, {"^", "\\textasciicircum{}"},
    {"~", "\\textasciitilde{}"}, {"<", "\\textless{}"}, {">", "\\textgreater{}"},
    {"|", "\\textbar{}"}, {"`", "{}`{}"}, {"\"", "\\texttt{\\char34}"}, {"\n", " "},
    {"–", "--"}, {"…", "\\ldots{}"}, {"†", "\\dag{}"},
};
static const char *const MATHEMATICS[][2] = {
    {"−", "-"}, {"∞", "\\infty"}, {"±", "\\pm"}, {"×", "\\times"}, {"·", "\\cdot"},
    {"≤", "\\leq"}, {"≥", "\\geq"}, {"≈", "\\approx"}, {"≠", "\\neq"}, {"→", "\\to"},
    {"√", "\\surd"}, {"°", "{}^\\circ"}, {"µ", "\\mu"},
    {"⁻", "{}^{-}"}, {"⁰", "{}^0"}, {"¹", "{}^1"}, {"²", "{}^2"}, {"³", "{}^3"}, {"⁴", "{}^4"},
    {"⁵", "{}^5"}, {"⁶", "{}^6"}, {"⁷", "{}^7"}, {"⁸", "{}^8"}, {"⁹", "{}^9"},
    {"α", "\\alpha"}, {"β", "\\beta"}, {"γ", "\\gamma"}, {"δ", "\\delta"}, {"ε", "\\varepsilon"},
    {"ζ", "\\zeta"}, {"η", "\\eta"}, {"θ", "\\theta"}, {"ι", "\\iota"}, {"κ", "\\kappa"},
    {"λ", "\\lambda"}, {"μ", "\\mu"}, {"ν", "\\nu"}, {"ξ", "\\xi"}, {"π", "\\pi"}, {"ρ", "\\rho"},
    {"σ", "\\sigma"}, {"τ", "\\tau"}, {"υ", "\\upsilon"}, {"φ", "\\varphi"}, {"χ", "\\chi"},
    {"ψ", "\\psi"}, {"ω", "\\omega"}, {"Γ", "\\Gamma"}, {"Δ", "\\Delta"}, {"Θ", "\\Theta"},
    {"Λ", "\\Lambda"}, {"Ξ", "\\Xi"}, {"Π", "\\Pi"}, {"Σ", "\\Sigma"}, {"Φ", "\\Phi"},
    {"Ψ", "\\Psi"}, {"Ω", "\\Omega"},
};
/* clang-format on */

/* The row whose first text starts this one, or NULL. */
static const char *const *find_row(const char *const (*rows)[2], size_t count, const char *text)
{
    for (size_t i = 0; i < count; i++)
        if (strncmp(text, rows[i][0], strlen(rows[i][0])) == 0)
            return rows[i];
    return NULL;
}

/* Prints what the text starts with, and returns how many bytes that took. */
static size_t print_first(const char *text, FILE *stream)
{
    if (*text == TEX_OPENS) {
        const char *end = strchrnul(text, TEX_CLOSES);
        for (const char *at = text + 1; at < end; at++)
            fputc(*at == '\n' ? ' ' : *at, stream);
        return (size_t)(end - text) + (*end != '\0');
    }
    const char *const *symbol = find_row(SYMBOLS, COUNT_OF(SYMBOLS), text);
    const char *const *formula = find_row(MATHEMATICS, COUNT_OF(MATHEMATICS), text);
    if (symbol || formula) {
        fprintf(stream, symbol ? "%s" : "\\ensuremath{%s}", (symbol ? symbol : formula)[1]);
        return strlen((symbol ? symbol : formula)[0]);
    }
    fputc(*text, stream);
    if (strchr("-',", *text) && text[1] == *text)
        fputs("{}", stream); /* two of these would join into another sign */
    return 1;
}

void tex_print(const char *text, FILE *stream)
{
    while (*text)
        text += print_first(text, stream);
}

void tex_print_comment(const char *text, FILE *stream)
{
    fputs("% ", stream);
    tex_print(text, stream);
    fputc('\n', stream);
}

char *tex_unmarked(const char *text)
{
    char *plain = allocate(strlen(text) + 1, 1);
    for (char *out = plain; *text; text++)
        if (*text != TEX_OPENS && *text != TEX_CLOSES)
            *out++ = *text;
    return plain;
}
