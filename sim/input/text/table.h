/* A table of numbers in text: finds its delimiter, its decimal mark, its header and its data. */
#ifndef SIM_INPUT_TEXT_TABLE_H
#define SIM_INPUT_TEXT_TABLE_H

#include "sim/input/text/text.h"

enum { TABLE_MAX_COLUMNS = 4096, TABLE_MAX_CELLS = 32000000 };

typedef struct {
    size_t line; /* in the file, from 1 */
    size_t count;
    char **cells;   /* point into the text; decimal commas have become points */
    bool commented; /* only a heading can be */
    bool after_gap; /* a blank line or a comment comes just before it */
} table_row;

typedef struct {
    char delimiter;
    size_t heading_count;
    table_row *headings; /* titles, comments and column names: all that comes before the data */
    size_t row_count;    /* at least 1 */
    table_row *rows;
    size_t width;           /* up to the last column with a value: remarks may follow */
    const table_row *names; /* the heading that names those columns, or NULL */
    const table_row
        *units; /* a heading of units alone, or NULL; without another, it is `names` too */
} table;

/* Whether a cell is a value of the kind that the table should hold. */
typedef bool value_test(const char *cell);

/* Edits the text, which must outlive the table. Free the table after a failure too. */
bool table_parse(text_lines *text, value_test *is_value, table *parsed, failure *why);
void table_free(table *parsed);

/* Steps of table_parse, in header.c. */
bool table_separate_headings(table *parsed, value_test *is_value, failure *why);
bool table_find_header(table *parsed, value_test *is_value, failure *why);

/* "" past the row's end, or without a row. */
const char *table_cell(const table_row *row, size_t column);

/* Whether a cell says that there is no value: "", "NaN", "n/a" and the like. */
bool table_is_missing(const char *cell);

size_t table_count_values(const table_row *row, value_test *is_value);

#endif
