#include "sim/config/quantity.h"

#include "sim/util/memory.h"

#include <ctype.h>
#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

const quantity WHOLE = {.whole = true};
const quantity WEIGHTS = {.is_counted = true};
const quantity PLAIN = {.measures = OF_NOTHING};
const quantity RATIO = {.measures = OF_SHARE};
const quantity POWER_DBM = {OF_POWER, "dBm", .needs_unit = true};
const quantity POWER_MW = {OF_POWER, "mW", .needs_unit = true};
const quantity PER_MW = {OF_INVERSE_POWER, "/mW", .needs_unit = true};
const quantity MW_SQUARED = {OF_SQUARED_POWER, "mW^2", .needs_unit = true};
const quantity ENERGY_MJ = {OF_ENERGY, "mJ", .needs_unit = true};
const quantity SECONDS = {OF_TIME, .own_unit = "s"};
const quantity METRES = {OF_LENGTH, .own_unit = "m"};
const quantity DEGREES = {OF_ANGLE, "deg", .needs_unit = true};
const quantity GAIN_DB = {OF_GAIN, "dB", .positive_needs_unit = true};
const quantity STATED_GAIN_DB = {OF_GAIN, "dB", .needs_unit = true};
const quantity ANTENNA_GAIN_DBI = {OF_ANTENNA_GAIN, .own_unit = "dBi"};
const quantity DEVIATION_DB = {OF_DEVIATION, .own_unit = "dB"};
const quantity FREQUENCY_MHZ = {OF_FREQUENCY, "MHz", .needs_unit = true};
const quantity WAVELENGTHS = {OF_SPACING, .own_unit = "wavelengths"};

const char *quantity_unit(const quantity *kind)
{
    return kind->own_unit ? kind->own_unit : "";
}

number_text number_format(double value)
{
    number_text number;
    for (int digits = 15; digits <= 17; digits++) {
        snprintf(number.text, sizeof number.text, "%.*g", digits, value);
        if (strtod(number.text, NULL) == value)
            break;
    }
    return number;
}

double number_tidy(double value)
{
    char text[32];
    snprintf(text, sizeof text, "%.15g", value);
    return strtod(text, NULL);
}

void list_set_single(number_list *list, double value)
{
    list->values = reallocate(list->values, 1, sizeof(double));
    list->values[0] = value;
    list->count = 1;
}

int number_compare(const void *left, const void *right)
{
    const double a = *(const double *)left, b = *(const double *)right;
    return (a > b) - (a < b);
}

static double convert(double value, const unit *from, bool to_decibels)
{
    if (from->decibels == to_decibels && from->scale == 1)
        return value;
    if (from->decibels && to_decibels)
        return number_tidy(value + 10 * log10(from->scale));
    const double base = number_tidy(unit_to_base(from, value));
    return to_decibels ? 10 * log10(base) : base;
}

static bool refuse_unit(const quantity *kind, const char *written, failure *why)
{
    const unit_names allowed = unit_list(kind->measures);
    if (!written)
        return fail_input(why, "the unit is missing; use one of %s", allowed.text);
    if (!*allowed.text)
        return fail_input(why, "unexpected '%.40s'; this number takes no unit", written);
    return fail_input(why, "unknown unit '%.40s'; use one of %s", written, allowed.text);
}

static bool find_unit(const quantity *kind, const char *written, const unit **entry, failure *why)
{
    *entry = unit_find(written, kind->measures);
    if (!*entry)
        return refuse_unit(kind, written, why);
    return !unit_may_be_megawatts(written) ||
           fail_input(why, "'MW' could be megawatts; write mW for milliwatts");
}

/* An item of a list: a number or a range, and what follows it. */
typedef struct {
    size_t parts;
    double numbers[3];
    char unit[48]; /* without blanks */
} item;

static const char *skip_blanks(const char *text)
{
    return text + strspn(text, " \t");
}

static bool read_number(const char **cursor, double *value, failure *why)
{
    const char *start = skip_blanks(*cursor);
    const int length = (int)strcspn(start, ",: \t");
    char *end = NULL;
    errno = 0;
    *value = strtod(start, &end);
    if (length == 0)
        return fail_input(why, "a number is missing");
    if (end == start || isnan(*value) || memchr(start, 'x', (size_t)(end - start)) ||
        memchr(start, 'X', (size_t)(end - start)))
        return fail_input(why, "'%.*s' is not a number", length, start);
    if (errno == ERANGE)
        return fail_input(why, "'%.*s' is too large or too small a number", length, start);
    *cursor = skip_blanks(end);
    return true;
}

static bool read_item(const char **cursor, item *entry, failure *why)
{
    *entry = (item){0};
    for (;; ++*cursor) {
        if (entry->parts == COUNT_OF(entry->numbers))
            return fail_input(why, "a range is first:step:last");
        if (!read_number(cursor, &entry->numbers[entry->parts++], why))
            return false;
        if (**cursor != ':')
            break;
    }
    const bool another_number =
        **cursor && strchr("0123456789+-.", **cursor) && strncmp(*cursor, "1/", 2) != 0;
    if (another_number)
        return fail_input(why,
                          "unexpected '%.20s'; write a list as 1, 2, 5 and a range as "
                          "first:step:last",
                          *cursor);
    for (size_t length = 0; **cursor && **cursor != ','; ++*cursor)
        if (!isblank((unsigned char)**cursor) && length + 1 < sizeof entry->unit)
            entry->unit[length++] = **cursor;
    if (entry->parts == 2 || strchr(entry->unit, ':'))
        return fail_input(why, "a range is first:step:last, with the unit at its end");
    return true;
}

static bool count_range(const double range[3], double *count, failure *why)
{
    const double first = range[0], step = range[1], last = range[2];
    if (!isfinite(first) || !isfinite(step) || !isfinite(last))
        return fail_input(why, "a range needs finite numbers");
    if (step == 0)
        return fail_input(why, "the range has a zero step");
    *count = floor((last - first) / step + 1e-9) + 1;
    if (*count < 1)
        return fail_input(why, "the range is empty: steps of %g never lead from %g to %g", step,
                          first, last);
    return true;
}

/* first + index x step, less the rounding noise, which is relative to the larger term. */
static double range_value(const double range[3], size_t index)
{
    const double offset = (double)index * range[1];
    const double largest = fmax(fabs(range[0]), fabs(offset));
    if (index == 0 || largest < 1e-200 || largest > 1e12)
        return range[0] + offset;
    const double scale = pow(10, 13 - floor(log10(largest)));
    return number_tidy(round((range[0] + offset) * scale) / scale);
}

static bool append_item(const item *entry, number_list *list, failure *why)
{
    double count = 1;
    if (entry->parts == 3 && !count_range(entry->numbers, &count, why))
        return false;
    if ((double)list->count + count > MAX_GRID_POINTS)
        return fail_input(why, "%g values are too many; the limit is %d",
                          (double)list->count + count, MAX_GRID_POINTS);
    list->values = reallocate(list->values, list->count + (size_t)count, sizeof(double));
    for (size_t i = 0; i < (size_t)count; i++)
        list->values[list->count++] = range_value(entry->numbers, i);
    return true;
}

/* Without a unit, the values are in the program's own. */
static bool convert_from(size_t first, const unit *from, const quantity *kind, number_list *list,
                         failure *why)
{
    const unit *own = unit_find(quantity_unit(kind), kind->measures);
    const bool to_decibels = own && own->decibels;
    for (double *value = list->values + first; value < list->values + list->count; value++) {
        if (from && to_decibels && !from->decibels && *value < 0)
            return fail_input(why, "%g %s is negative", *value, from->name);
        *value = (from ? convert(*value, from, to_decibels) : *value) + 0.0; /* -0 becomes 0 */
    }
    return true;
}

/* "5,365" reads as one number in much of the world, and "1,000" in the rest. */
static bool check_commas(const quantity *kind, const char *text, failure *why)
{
    static const char DIGITS[] = "0123456789";
    for (const char *word = text; *(word += strcspn(word, DIGITS));) {
        const size_t length = strspn(word, "0123456789.,");
        const int head = (int)strspn(word, DIGITS);
        const char *after = word + head + 1;
        const int tail = word[head] == ',' ? (int)strspn(after, DIGITS) : 0;
        const bool pair = tail > 0 && after[tail] != '.' &&
                          !(after[tail] == ',' && isdigit((unsigned char)after[tail + 1]));
        const char *sign = word > text && word[-1] == '-' ? "-" : "";
        if (pair && !kind->whole && !kind->is_counted)
            return fail_input(why,
                              "'%s%.*s,%.*s' could be a decimal comma or a list; write "
                              "%s%.*s.%.*s for one number, or %s%.*s, %.*s for two",
                              sign, head, word, tail, after, sign, head, word, tail, after, sign,
                              head, word, tail, after);
        for (size_t i = 0; i + 2 < length; i++)
            if (word[i] == ',' && word[i + 1] == '0' && isdigit((unsigned char)word[i + 2]))
                return fail_input(why,
                                  "'%.*s' could be one number or a list; leave out the "
                                  "commas, or put a space after each",
                                  (int)length, word);
        word += length;
    }
    return true;
}

bool quantity_parse(const quantity *kind, const char *text, number_list *list, failure *why)
{
    *list = (number_list){0};
    if (!check_commas(kind, text, why))
        return false;
    size_t converted = 0; /* a unit serves the bare numbers before it */
    for (const char *cursor = text;; cursor++) {
        item entry;
        const unit *from = NULL;
        if (!read_item(&cursor, &entry, why) || !append_item(&entry, list, why))
            return false;
        if (entry.unit[0]) {
            if (!find_unit(kind, entry.unit, &from, why) ||
                !convert_from(converted, from, kind, list, why))
                return false;
            converted = list->count;
        }
        if (!*cursor)
            break;
    }
    for (size_t i = converted; i < list->count; i++)
        if (isfinite(list->values[i]) && (kind->needs_unit || converted > 0 ||
                                          (kind->positive_needs_unit && list->values[i] > 0)))
            return refuse_unit(kind, NULL, why);
    return convert_from(converted, NULL, kind, list, why);
}
