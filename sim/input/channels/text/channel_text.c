/* Channels as text: a row a receiver, a column an antenna, and a block of rows a realization. */
#include "sim/input/channels/text/sheet.h"

#include "sim/input/text/number.h"
#include "sim/input/text/words.h"
#include "sim/util/memory.h"

#include <complex.h>
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_PLAIN_LINES = 100000 };

static const char TOUCHSTONE_ADVICE[] =
    "is a Touchstone file, whose rows are frequencies. With the M antennas on its first ports and "
    "the receivers on the others, convert frequency number f:\n"
    "  Python: numpy.save('H.npy', skrf.Network(FILE).s[f - 1, M:, :M])\n"
    "  MATLAB: S = sparameters(FILE); H = S.Parameters(M+1:end, 1:M, f); save('H.mat', 'H')";

/* "1" and "-2i" */
static bool are_halves(const char *left, const char *right)
{
    double part = 0;
    const char *after_left = number_scan(left, &part), *after_right = number_scan(right, &part);
    return after_left && !*after_left && strchr("+-", *right) && after_right &&
           strspn(after_right, "*ijIJ") > 0;
}

static bool check_cell(const sheet *page, const table_row *row, size_t column, failure *why)
{
    const char *cell = table_cell(row, column);
    wpt_complex entry = 0;
    if (!*cell)
        return fail_input(why, "line %zu, column %zu is empty", row->line, column + 1);
    if (!number_parse_complex(cell, &entry))
        return fail_input(why, "line %zu, column %zu: '%.60s' is not a number like 1e-2+3e-3i%s",
                          row->line, column + 1, cell,
                          row == page->rows && column == 0 && isalpha((unsigned char)*cell)
                              ? "; if the line is a title, put # before it"
                              : "");
    if (!isfinite(creal(entry)) || !isfinite(cimag(entry)))
        return fail_input(why, "line %zu, column %zu: '%.60s' is not finite", row->line, column + 1,
                          cell);
    if (page->parsed->delimiter == ' ' && column > page->first_column &&
        are_halves(row->cells[column - 1], cell))
        return fail_input(why,
                          "line %zu: '%.60s %.60s' may be one entry or two; remove the space, or "
                          "put commas between entries",
                          row->line, row->cells[column - 1], cell);
    return true;
}

/* A column without a single number is left to the evidence, if that is still to be weighed. */
static bool check_rows(const sheet *page, bool named, failure *why)
{
    const table_row *top = page->rows;
    bool *wordy = allocate(page->count, sizeof *wordy), done = true;
    for (size_t i = 0; !named && page->row_count > 1 && i < page->count; i++)
        wordy[i] = isnan(creal(sheet_entry(top, page->entries[i]))) &&
                   survey_column(page, page->entries[i].first).entries == 0;
    for (const table_row *row = top; done && row < top + page->row_count; row++) {
        for (size_t i = 0; done && i < page->count; i++) {
            const entry_columns at = page->entries[i];
            done = wordy[i] || at.first >= row->count ||
                   (check_cell(page, row, at.first, why) &&
                    (at.second >= row->count || check_cell(page, row, at.second, why)));
        }
        if (done && row->count != top->count)
            done = fail_input(why, "line %zu has %zu column%s, but line %zu has %zu", row->line,
                              row->count, plural(row->count), top->line, top->count);
    }
    free(wordy);
    return done;
}

static bool pour_sheet(const sheet *page, channel_spool *spool, failure *why)
{
    array_info array;
    if (spool->columns)
        note_list(&spool->layout, "columns %s", spool->columns);
    /* The columns are chosen and paired by now: what is poured is a plain array. */
    spool->columns = NULL;
    spool->parts = (part_form){0};
    if (!find_shape(page, spool, &array, why) || !spool_declare(spool, &array, NULL, why))
        return false;
    spool->parts = page->parts;
    for (const table_row *row = page->rows; row < page->rows + page->row_count; row++) {
        for (size_t i = 0; i < page->count; i++) {
            const wpt_complex entry = sheet_entry(row, page->entries[i]);
            spool_put(spool, creal(entry), cimag(entry));
        }
    }
    return true;
}

/* Its option line, as "# GHz S RI R 50". */
static bool is_touchstone(const char *line)
{
    static const char UNITS[] = " hz khz mhz ghz ", FORMATS[] = " ri ma db ";
    if (line[strspn(line, " \t")] != '#')
        return false;
    const word_list words = words_of(line);
    size_t known = 0;
    for (const name_word *word = words.at; *word->text && word->before != '!'; word++) {
        if (word_is_number(word))
            continue;
        if (!word_is_listed(word->text, UNITS) && !word_is_listed(word->text, FORMATS) &&
            !word_is_listed(word->text, " s y z g h r e "))
            return false;
        known++;
    }
    return known > 1 && (name_has_word(line, UNITS) || name_has_word(line, " ri ma "));
}

/* Formats that would pass for a plain table. */
static bool refuse_lookalikes(const text_lines *text, failure *why)
{
    static const char OCTAVE[] = "# Created by Octave";
    if (text->count > 0 && strncmp(text->lines[0], OCTAVE, strlen(OCTAVE)) == 0)
        return fail_input(why, "is in Octave's own text format; save it with save -v7");
    for (size_t i = 0; i < text->count && !isdigit((unsigned char)*text->lines[i]); i++)
        if (is_touchstone(text->lines[i]))
            return fail_input(why, "%s", TOUCHSTONE_ADVICE);
    return true;
}

/* Only a header or channel.axes can make this many rows more than one realization. */
static bool refuse_endless_rows(const text_lines *text, const channel_spool *spool, failure *why)
{
    if (spool->axes.count || text->count <= MOST_PLAIN_LINES)
        return true;
    for (size_t i = 0; i < WPT_MAX_RECEIVERS; i++)
        if (isalpha((unsigned char)text->lines[i][strspn(text->lines[i], " \t\"#,;")]))
            return true;
    return fail_input(why, "has %zu lines, and " STACKING_ADVICE, text->count, WPT_MAX_RECEIVERS);
}

bool read_text_channels(text_lines *text, channel_spool *spool, failure *why)
{
    table parsed = {0};
    sheet page = {0};
    const bool done = refuse_lookalikes(text, why) && refuse_endless_rows(text, spool, why) &&
                      table_parse(text, is_channel_entry, &parsed, why) &&
                      find_labels(&parsed, &page, &spool->layout, why) &&
                      find_entries(&page, spool->columns, spool->parts, why) &&
                      check_rows(&page, spool->columns != NULL, why) &&
                      weigh_evidence(&page, spool, why) && pour_sheet(&page, spool, why);
    free(page.entries);
    table_free(&parsed);
    return done;
}
