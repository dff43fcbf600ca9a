/* Three columns, with the grid points as headings between the rows: that fits one column of a
 * paper, however many keys and schemes there are. */
#include "sim/summary/cells.h"
#include "sim/summary/labels.h"
#include "sim/summary/slice.h"
#include "sim/summary/table.h"
#include "sim/util/tex.h"

#include <stdlib.h>
#include <string.h>

/* The half-width gets the decimals of the value, and shares its power of ten. */
static void print_numbers(const char *value, const char *ci95, FILE *stream)
{
    const int length = (int)strcspn(value, "e"), whole = (int)strcspn(value, ".e");
    const long exponent = value[length] ? strtol(value + length + 1, NULL, 10) : 0;
    const bool has_interval = strcmp(ci95, "-") != 0;
    const double half_width = strtod(ci95, NULL) / pow(10, (double)exponent);
    if (strcmp(value, "inf") == 0) {
        fputs("\\infty", stream);
        return;
    }
    fprintf(stream, "%s%.*s", exponent && has_interval ? "(" : "", length, value);
    if (has_interval && isinf(half_width))
        fputs(" \\pm \\infty", stream);
    else if (has_interval)
        fprintf(stream, " \\pm %.*f", length > whole ? length - whole - 1 : 0, half_width);
    if (exponent)
        fprintf(stream, "%s{\\cdot}10^{%ld}", has_interval ? ")" : "", exponent);
}

static void print_cell(table_cell cell, FILE *stream)
{
    if (strcmp(cell.value.text, "-") == 0) {
        fputs(" & --", stream);
        return;
    }
    fputs(" & $", stream);
    print_numbers(cell.value.text, cell.ci95.text, stream);
    fputc('$', stream);
    if (*cell.mark)
        fprintf(stream, "\\rlap{$^{%s}$}", *cell.mark == '*' ? "*" : "\\dagger");
}

/* A line of the table's full width. */
static void print_across(const summary *report, const char *style, const char *text, FILE *stream)
{
    fprintf(stream, "\\multicolumn{%d}{l}{%s ", report->baseline ? 3 : 2, style);
    tex_print(text, stream);
    fputs("} \\\\\n", stream);
}

static void print_point(summary *report, const point_summary *at, const bool *varies,
                        marks_used *used, FILE *stream)
{
    fputs("\\midrule\n", stream);
    if (report->point_count > 1)
        print_across(report, "\\itshape", settings_label(report, at, varies), stream);
    size_t places[MAX_SCHEMES + 1];
    const size_t count = summary_order(report, places);
    for (const size_t *place = places; place < places + count; place++) {
        const tally *counted = &at->schemes[*place];
        const bool is_bound = *place == summary_bound(report);
        if (!has_row(report, at, *place))
            continue;
        fputc('{', stream); /* or the \\ before it would take a leading [ or * for its own */
        tex_print(scheme_label(report, *place), stream);
        fputc('}', stream);
        print_cell(cell_of_value(&counted->value, at->measure, is_bound, used), stream);
        if (report->baseline)
            print_cell(cell_of_gain(&counted->gain_pct, at->measure, is_bound, used), stream);
        fputs(" \\\\\n", stream);
    }
}

static void print_comment(const char *text, FILE *stream)
{
    if (*text)
        tex_print_comment(text, stream);
}

static void print_notes(summary *report, const metric *measure, FILE *stream)
{
    pool *memory = &report->memory;
    fputs("% Needs \\usepackage{booktabs}. For the caption:\n", stream);
    print_comment(pool_text(memory, "%s, with 95%% intervals. %s.",
                            metric_label(report, measure, false), note_setting(report)),
                  stream);
    if (report->baseline)
        print_comment(
            pool_text(memory, "%ss are over %s.", gain_word(measure), baseline_label(report)),
            stream);
    print_comment(note_terms(report), stream);
    print_comment(note_failures(report), stream);
    for (size_t place = 0; place < report->scheme_count; place++)
        print_comment(note_substitutes(report, place), stream);
}

static void print_headings(summary *report, const metric *measure, FILE *stream)
{
    pool *memory = &report->memory;
    const char *name = measure->may_be_infinite ? pool_text(memory, "Median %s", measure->heading)
                                                : capitalized(memory, measure->heading);
    fprintf(stream, "\\begin{tabular}{lr%s}\n\\toprule\nScheme & ", report->baseline ? "r" : "");
    tex_print(with_unit(memory, name, measure->unit), stream);
    if (report->baseline) {
        fputs(" & ", stream);
        tex_print(with_unit(memory, gain_word(measure), gain_unit(measure)), stream);
    }
    fputs(" \\\\\n", stream);
}

bool table_print_latex(summary *report, FILE *stream, failure *why)
{
    const metric *measure = NULL;
    if (!summary_metric(report, &measure, why))
        return false;
    bool *varies = pool_allocate(&report->memory, report->key_count, sizeof *varies);
    for (size_t key = 0; key < report->key_count; key++)
        varies[key] = slice_is_swept(report, key);
    print_notes(report, measure, stream);
    print_headings(report, measure, stream);
    marks_used used = {0};
    for (size_t i = 0; i < report->point_count; i++)
        print_point(report, &report->points[i], varies, &used, stream);
    fputs("\\bottomrule\n", stream);
    const marks_used kinds[] = {{.draws_needed = used.draws_needed}, {.has_bias = used.has_bias}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (*note_marks(report, &kinds[i]))
            print_across(report, "\\scriptsize", note_marks(report, &kinds[i]), stream);
    fputs("\\end{tabular}\n", stream);
    return true;
}
