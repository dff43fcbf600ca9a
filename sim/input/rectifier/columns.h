/* A rectifier table's columns: their names and units, and which two hold the measurement. */
#ifndef SIM_INPUT_RECTIFIER_COLUMNS_H
#define SIM_INPUT_RECTIFIER_COLUMNS_H

#include "sim/input/rectifier/rectifier.h"
#include "sim/input/text/table.h"
#include "sim/input/text/units.h"
#include "sim/util/note.h"

enum { MEASURED = OF_POWER | OF_SHARE };

typedef struct {
    table data;
    const rectifier_options *options;
} column_set;

typedef struct {
    size_t index;
    const unit *unit; /* NULL if the cells carry their own */
    bool overrides_header;
} chosen_column;

typedef struct {
    char text[128];
} short_text;

/* The value_test of a rectifier's table. */
bool is_measurement(const char *cell);
bool is_efficiency(const unit *own); /* false for NULL */

/* Fails unless the rows are wide enough. */
bool columns_check(const table *parsed, failure *why);

/* The column with this name or number. `key` is the option that asks, for the message. */
bool columns_look_up(const column_set *columns, const char *wanted, const char *key, size_t *index,
                     failure *why);

/* One on each line, with its first value. */
note columns_list(const column_set *columns);

/* The input and the output, with their units: as the user named them, or on evidence. */
bool columns_choose(const column_set *columns, chosen_column *rf, chosen_column *dc, failure *why);

/* What a user types for a column: its name, or else its number. */
short_text column_name(const column_set *columns, size_t index);

/* How a user sets an option: "--rf-unit " or "harvester.rf_unit = ". */
short_text option_name(const column_set *columns, const char *key);

#endif
