#include "sim/summary/csv.h"
#include "sim/summary/tally.h"
#include "sim/util/text_buffer.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TABLE_BYTES = 1 << 28, MAX_NAMES = 1000 };

typedef struct {
    summary *report;
    size_t column_count, cell_count;
    char **cells; /* row by row, the header first */
    size_t scheme_column;
    size_t row;      /* that is being read */
    size_t bad_cell; /* the first that should be a number and is not, or 0 */
} sheet;

static bool read_file(summary *report, char **text, failure *why)
{
    FILE *file = fopen(report->path, "r");
    if (!file)
        return fail_input(why, "cannot read %s: %s", report->path, strerror(errno));
    text_buffer buffer;
    FILE *copy = text_buffer_open(&buffer);
    char block[1 << 16];
    size_t size = 0;
    for (size_t count; size <= MAX_TABLE_BYTES && (count = fread(block, 1, sizeof block, file));)
        size += fwrite(block, 1, count, copy);
    fclose(file);
    *text = pool_keep(&report->memory, text_buffer_close(&buffer));
    return (size <= MAX_TABLE_BYTES && strlen(*text) == size) ||
           fail_input(why, "%s is not a table of `wptsim summary --csv`", report->path);
}

/* Unquotes a cell in place, moves past it, and returns the character that ended it. */
static char take_cell(char **cursor)
{
    char *in = *cursor, *out = in;
    for (bool quoted = false; *in && (quoted || (*in != ',' && *in != '\n')); in++) {
        if (*in == '"' && !(quoted && in[1] == '"'))
            quoted = !quoted;
        else if (quoted || *in != '\r')
            *out++ = *(in += *in == '"');
    }
    const char end = *in;
    *out = '\0';
    *cursor = in + (end != '\0');
    return end;
}

static bool split(sheet *table, char *text, failure *why)
{
    static const char BYTE_ORDER_MARK[] = "\xef\xbb\xbf";
    summary *report = table->report;
    if (strncmp(text, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        text += strlen(BYTE_ORDER_MARK);
    for (size_t row = 1; *(text += strspn(text, "\r\n")); row++) {
        for (char end = ','; end == ',';) {
            POOL_APPEND(&report->memory, table->cells, table->cell_count, text);
            end = take_cell(&text);
        }
        if (row == 1)
            table->column_count = table->cell_count;
        if (table->cell_count != row * table->column_count)
            return fail_input(why, "%s: row %zu does not have the header's %zu cells", report->path,
                              row, table->column_count);
    }
    return true;
}

static size_t find_column(const sheet *table, const char *name)
{
    for (size_t column = 0; column < table->column_count; column++)
        if (strcmp(table->cells[column], name) == 0)
            return column;
    return NO_INDEX;
}

static const char *cell_at(const sheet *table, size_t row, size_t column)
{
    return column == NO_INDEX ? NULL : table->cells[row * table->column_count + column];
}

/* NULL if the table has no such column. */
static const char *text_of(const sheet *table, const char *name)
{
    return cell_at(table, table->row, find_column(table, name));
}

static bool is_number(const char *text)
{
    char *end = NULL;
    (void)strtod(text, &end);
    return *end == '\0';
}

/* An empty cell, as a spreadsheet or pandas saves NaN, is NaN. */
static double number_or(sheet *table, const char *name, double absent)
{
    const char *text = text_of(table, name);
    if (text && !is_number(text) && !table->bad_cell)
        table->bad_cell = table->row * table->column_count + find_column(table, name);
    return !text ? absent : *text ? strtod(text, NULL) : NAN;
}

static double number_of(sheet *table, const char *name)
{
    return number_or(table, name, NAN);
}

static size_t count_or(sheet *table, const char *name, size_t absent)
{
    return (size_t)fmin(fmax(number_or(table, name, (double)absent), 0), MAX_REALIZATIONS);
}

static estimate with_interval(double value, double ci95)
{
    return (estimate){value, ci95, value - ci95, value + ci95, 0, 0};
}

static estimate estimate_of(sheet *table, const char *name, const char *ci_name)
{
    return with_interval(number_of(table, name), number_of(table, ci_name));
}

static double gain_pct_of_db(double gain_db)
{
    return 100 * (pow(10, gain_db / 10) - 1);
}

/* A table from before the column `value`. Under a demand it has only the mean of the met draws. */
static void read_first_columns(sheet *table, tally *counted, tally *bound)
{
    if (!table->report->has_demand) {
        counted->value = estimate_of(table, "mean_min_dc_mw", "ci95_mw");
        counted->gain_pct = estimate_of(table, "gain_pct", "gain_ci95_pct");
        bound->value.value = number_of(table, "upper_bound_mw");
        bound->gain_pct.value = number_of(table, "bound_gain_pct");
        return;
    }
    const double gain_pct = gain_pct_of_db(number_of(table, "saving_db"));
    counted->value = estimate_of(table, "mean_power_w", "power_ci95_w");
    counted->gain_pct = with_interval(
        gain_pct, (100 + gain_pct) * number_of(table, "saving_ci95_db") * M_LN10 / 10);
    counted->unmet = count_or(table, "unmet", 0);
    if (counted->unmet)
        counted->value.draws_needed = counted->gain_pct.draws_needed = INFINITY;
    bound->gain_pct.value = gain_pct_of_db(number_of(table, "bound_saving_db"));
    table->report->has_only_means = true;
}

static void read_columns(sheet *table, tally *counted, tally *bound)
{
    counted->value = estimate_of(table, "value", "value_ci95");
    counted->value.low = number_or(table, "value_low", counted->value.low);
    counted->value.high = number_or(table, "value_high", counted->value.high);
    counted->value.draws_needed = number_or(table, "draws_needed", 0);
    counted->gain_pct = estimate_of(table, "value_gain_pct", "value_gain_ci95_pct");
    counted->gain_pct.draws_needed = number_or(table, "gain_draws_needed", 0);
    counted->unmet = count_or(table, "value_unmet", 0);
    counted->substituted = count_or(table, "substituted", 0);
    counted->own_gain_pct = number_of(table, "own_gain_pct");
    counted->borrowed_pct = counted->gain_pct.value - counted->own_gain_pct;
    bound->value.value = number_of(table, "bound_value");
    bound->gain_pct.value = number_of(table, "bound_value_gain_pct");
}

static void read_row(sheet *table, point_summary *at, tally *counted)
{
    summary *report = table->report;
    tally *bound = &at->schemes[summary_bound(report)];
    counted->is_absent = false;
    counted->realizations = count_or(table, "realizations", 0);
    counted->failed = count_or(table, "failed", 0);
    if (counted->realizations > at->realizations)
        at->realizations = counted->realizations;
    if (count_or(table, "complete", 1) == 0)
        report->unfinished = "unfinished";
    if (text_of(table, "probability")) {
        const profile_point corner = {number_of(table, at->measure->column),
                                      with_interval(number_of(table, "probability"), NAN)};
        if (isfinite(corner.x))
            POOL_APPEND(&report->memory, counted->profile, counted->profile_count, corner);
        report->has_only_distributions = true;
        return;
    }
    (text_of(table, "value_ci95") ? read_columns : read_first_columns)(table, counted, bound);
    counted->value.count = count_or(table, "value_draws", counted->realizations - counted->failed);
    counted->mean_gap_pct = number_of(table, "mean_gap_pct");
    if (counted->failed)
        counted->value.draws_needed = counted->gain_pct.draws_needed = INFINITY;
    if (text_of(table, "value_ci95") && counted->value.count > 0 &&
        counted->realizations == at->realizations)
        at->dropped = at->realizations - counted->value.count;
    at->baseline_is_zero |= report->baseline && !at->measure->lower_is_better &&
                            counted->value.value == 0 &&
                            strcmp(text_of(table, "scheme"), report->baseline) == 0;
}

static size_t index_among(const char *const *names, const char *name)
{
    size_t index = 0;
    while (names[index] && strcmp(names[index], name) != 0)
        index++;
    return index;
}

static bool lacks_value(const char *cell)
{
    return *cell == '\0' || strcmp(cell, "nan") == 0;
}

/* The texts of a column in the order in which they first appear, and then NULL. */
static bool list_names(const sheet *table, size_t column, size_t most, const char ***names,
                       failure *why)
{
    *names = pool_allocate(&table->report->memory, most + 1, sizeof **names);
    for (size_t row = 1; row < table->cell_count / table->column_count; row++) {
        const char *name = cell_at(table, row, column);
        const size_t index = index_among(*names, name);
        if (index == most)
            return fail_input(why, "%s: the column %s has more than %zu names", table->report->path,
                              table->cells[column], most);
        if (column == table->scheme_column || !lacks_value(name))
            (*names)[index] = name;
    }
    return true;
}

static bool read_keys(const sheet *table, failure *why)
{
    summary *report = table->report;
    for (size_t column = 0; column < table->scheme_column; column++) {
        config_axis key = config_axis_of_column(table->cells[column]);
        bool has_names = strcmp(key.column, CASE_KEY) == 0;
        for (size_t row = 1; row < table->cell_count / table->column_count; row++)
            has_names |= !is_number(cell_at(table, row, column));
        const char **names = NULL;
        if (has_names && !list_names(table, column, MAX_NAMES, &names, why))
            return false;
        key.names = names;
        POOL_APPEND(&report->memory, report->keys, report->key_count, key);
    }
    return true;
}

/* A column that no key has, such as sdr_rounds, may be a parameter of a user's scheme. */
static void claim_parameter(config_axis *key, const char *scheme)
{
    const size_t length = strlen(scheme);
    if (strcmp(key->key, key->column) != 0 || strlen(key->column) <= length + 1 ||
        key->column[length] != '_')
        return;
    for (size_t i = 0; i < length; i++)
        if (key->column[i] != (scheme[i] == '-' ? '_' : scheme[i]))
            return;
    memcpy(key->key, scheme, length);
    key->key[length] = '.';
    memmove(key->label, key->label + length + 1, strlen(key->label) - length);
    key->effect = CHANGES_SCHEME;
}

static void read_schemes(sheet *table, const char *const *names)
{
    summary *report = table->report;
    for (size_t place = 0; names[place]; place++) {
        wpt_scheme built_in = WPT_ISOTROPIC;
        const bool is_built_in = wpt_find_scheme(names[place], &built_in);
        report->schemes[report->scheme_count++] =
            (summary_scheme){is_built_in ? built_in : BUILT_IN_SCHEMES + place, names[place],
                             is_built_in ? wpt_describe_scheme(built_in)->label : names[place]};
        for (size_t k = 0; !is_built_in && k < report->key_count; k++)
            claim_parameter(&report->keys[k], names[place]);
    }
    const char *baseline = text_of(table, "baseline");
    const size_t usual = summary_place(report, WPT_MULTI_BEAM);
    if (!baseline && usual != NO_INDEX)
        baseline = report->schemes[usual].name;
    report->baseline = baseline && *baseline ? baseline : NULL;
    report->has_chosen_baseline =
        report->baseline && strcmp(baseline, wpt_describe_scheme(WPT_MULTI_BEAM)->name) != 0;
}

/* NULL if the row names a metric that does not exist. */
static const metric *metric_of_row(const sheet *table)
{
    if (text_of(table, "metric"))
        return metric_find(text_of(table, "metric"));
    for (size_t i = 0; text_of(table, "probability") && metric_at(i); i++)
        if (text_of(table, metric_at(i)->column))
            return metric_at(i);
    return table->report->has_demand ? LEAST_POWER : MIN_DC_POWER;
}

static void add_point(sheet *table)
{
    summary *report = table->report;
    const point_summary at = {
        .at = pool_allocate(&report->memory, report->key_count, sizeof(double)),
        .measure = metric_of_row(table),
        .schemes = pool_allocate(&report->memory, report->scheme_count + 1, sizeof(tally))};
    for (size_t k = 0; k < report->key_count; k++) {
        const char *cell = cell_at(table, table->row, k);
        const char *const *names = report->keys[k].names;
        at.at[k] = lacks_value(cell) ? NAN
                   : names           ? (double)index_among(names, cell)
                                     : strtod(cell, NULL);
    }
    for (size_t place = 0; place <= report->scheme_count; place++) {
        at.schemes[place] = tally_empty();
        at.schemes[place].is_absent = place < report->scheme_count;
    }
    POOL_APPEND(&report->memory, report->points, report->point_count, at);
}

/* The rows of a point are neighbours. */
static bool starts_point(const sheet *table)
{
    for (size_t k = 0; k < table->scheme_column; k++)
        if (strcmp(cell_at(table, table->row, k), cell_at(table, table->row - 1, k)) != 0)
            return true;
    return table->row == 1;
}

static bool read_rows(sheet *table, const char *const *schemes, failure *why)
{
    summary *report = table->report;
    for (; table->row < table->cell_count / table->column_count; table->row++) {
        if (starts_point(table))
            add_point(table);
        point_summary *at = &report->points[report->point_count - 1];
        const size_t place = index_among(schemes, text_of(table, "scheme"));
        if (!at->measure)
            return fail_input(why, "%s: row %zu has an unknown metric", report->path,
                              table->row + 1);
        if (!at->schemes[place].is_absent && !text_of(table, "probability"))
            return fail_input(why, "%s: row %zu repeats the keys and the scheme of an earlier one",
                              report->path, table->row + 1);
        if (text_of(table, "label") && *text_of(table, "label"))
            report->schemes[place].label = text_of(table, "label");
        read_row(table, at, &at->schemes[place]);
        if (table->bad_cell)
            return fail_input(why, "%s: row %zu: '%s' is not a number", report->path,
                              table->row + 1, table->cells[table->bad_cell]);
    }
    return true;
}

/* The keys come first, then the scheme, and somewhere after it a count and the numbers. */
static bool has_header(const sheet *table)
{
    static const char *const FORMS[][3] = {{"realizations", "value", "value_ci95"},
                                           {"realizations", "mean_min_dc_mw", "ci95_mw"},
                                           {"realizations", "failed", "probability"}};
    bool has_form = false;
    for (size_t form = 0; form < COUNT_OF(FORMS); form++) {
        size_t found = 0;
        for (size_t i = 0; i < COUNT_OF(FORMS[form]); i++) {
            const size_t column = find_column(table, FORMS[form][i]);
            if (column < table->scheme_column)
                return false;
            found += column != NO_INDEX;
        }
        has_form |= found == COUNT_OF(FORMS[form]);
    }
    return has_form && table->scheme_column > 0;
}

bool csv_read(summary *report, failure *why)
{
    sheet table = {report, .row = 1};
    char *text = NULL;
    if (!read_file(report, &text, why) || !split(&table, text, why))
        return false;
    table.scheme_column = find_column(&table, "scheme");
    if (!has_header(&table) || table.cell_count == table.column_count)
        return fail_input(why,
                          "%s is not a table of `wptsim summary --csv`: that has commas, a header "
                          "with the keys before `scheme`, and rows",
                          report->path);
    const char **schemes = NULL;
    if (!read_keys(&table, why) ||
        !list_names(&table, table.scheme_column, MAX_SCHEMES, &schemes, why))
        return false;
    read_schemes(&table, schemes);
    report->has_demand = text_of(&table, "mean_power_w") || text_of(&table, LEAST_POWER->column);
    report->parameter = NAN;
    return read_rows(&table, schemes, why);
}
