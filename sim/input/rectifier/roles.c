/* Which column is the RF input and which the DC output, and in what units. */
#include "sim/input/rectifier/columns.h"

#include <stdint.h>
#include <string.h>

static const char RF_WORDS[] = " rf prf pin in input level incident received ";
static const char DC_WORDS[] = " dc pdc pout out output harvested rectified ";
static const char EFFICIENCY_WORDS[] = " efficiency eff pce eta ";
/* These say nothing of what a power is. */
static const char PLAIN_WORDS[] = " p pwr power measured simulated mean average avg at load pload "
                                  "khz mhz ghz ohm kohm k ";
/* Powers and percentages that are neither the input nor the output. */
static const char OTHER_POWERS[] =
    " reflected reflection refl pref prefl reverse return backscatter "
    "backscattered harmonic loss lost mismatch dissipated heat "
    "absorbed consumed consumption leakage noise ripple error std "
    "uncertainty duty transmitted transmit tx ptx eirp ";
/* These count only in a name without a unit of power or efficiency. */
static const char CIRCUIT_WORDS[] = " v mv vin vout vdc volt volts voltage ma ua iout idc current ";
static const char OTHER_QUANTITIES[] = " distance freq frequency time resistance vswr db ";

/* No efficiency given as a ratio reaches this. */
static const double SURELY_PERCENT = 1.5;

/* What a column's header says for its being the input, or the output. */
typedef enum {
    RULED_OUT,
    UNNAMED,     /* nothing speaks for it or against it */
    PLAIN_POWER, /* "P (mW)" */
    NAMED,       /* "Output" */
    EFFICIENCY,  /* which is derived, and so second to */
    NAMED_POWER  /* "Output (mW)" */
} evidence;

static const unit *header_unit(const column_set *columns, size_t index)
{
    const char *name = table_cell(columns->data.names, index);
    const unit *own = unit_in_name(table_cell(columns->data.units, index), MEASURED);
    own = own ? own : unit_in_name(name, MEASURED);
    /* "Efficiency at 0 dBm" is not in dBm. */
    return !is_efficiency(own) && name_has_word(name, EFFICIENCY_WORDS) ? NULL : own;
}

static bool is_given(const char *option)
{
    return option && *option;
}

/* A unit of power outranks the name, as in "V(dc)*I(Rload)". One that the user gives does not
 * outrank the column's own volts or amperes. */
static bool is_circuit_quantity(const column_set *columns, size_t index)
{
    const word_list words = words_of(table_cell(columns->data.names, index));
    const bool by_name =
        is_given(columns->options->dc_unit)
            ? word_is_listed(words.at[words.count - (words.count > 0)].text, CIRCUIT_WORDS)
            : name_has_word(table_cell(columns->data.names, index), CIRCUIT_WORDS);
    return !header_unit(columns, index) &&
           (by_name || name_has_word(table_cell(columns->data.units, index), CIRCUIT_WORDS));
}

typedef struct {
    bool input, output;
    bool foreign; /* a word that is not known to be harmless */
} name_reading;

static name_reading read_name(const char *name)
{
    const word_list words = words_of(name);
    name_reading found = {0};
    for (const name_word *word = words.at; *word->text; word++) {
        /* "Power in dBm", but "P_in dBm" */
        if (strcmp(word->text, "in") == 0 && word > words.at && word->before == ' ' &&
            word[1].before == ' ' && unit_alone(word[1].text, MEASURED))
            continue;
        const bool input = word_is_listed(word->text, RF_WORDS);
        const bool output = word_is_listed(word->text, DC_WORDS);
        found.input |= input;
        found.output |= output;
        found.foreign |= !input && !output && !word_is_number(word) &&
                         !word_is_listed(word->text, PLAIN_WORDS) &&
                         !unit_alone(word->text, MEASURED);
    }
    return found;
}

static evidence evidence_for(const column_set *columns, size_t index, bool for_rf)
{
    const char *name = table_cell(columns->data.names, index);
    const unit *own = header_unit(columns, index);
    if (name_has_word(name, OTHER_POWERS))
        return RULED_OUT;
    const name_reading said = read_name(name);
    if (name_has_word(name, EFFICIENCY_WORDS) || (is_efficiency(own) && !said.foreign))
        return for_rf ? RULED_OUT : EFFICIENCY;
    if (is_circuit_quantity(columns, index) || (!own && name_has_word(name, OTHER_QUANTITIES)) ||
        (for_rf && is_efficiency(own)))
        return RULED_OUT;
    if (said.input != said.output) {
        const evidence named = own ? NAMED_POWER : NAMED;
        return said.input == for_rf ? named : RULED_OUT;
    }
    /* What else is measured in decibels on such a bench is RF: "RF out", "S21 power". */
    const bool is_rf = (name_has_word(name, " rf ") && !name_has_word(name, " dc ")) ||
                       (own && own->decibels && said.foreign && !said.output);
    if (!for_rf && is_rf)
        return RULED_OUT;
    return own && !said.foreign ? PLAIN_POWER : UNNAMED;
}

static bool has_values(const column_set *columns, size_t index)
{
    for (size_t i = 0; i < columns->data.row_count; i++)
        if (is_measurement(table_cell(&columns->data.rows[i], index)))
            return true;
    return false;
}

static bool refuse_circuit_quantity(const column_set *columns, size_t index, failure *why)
{
    return fail_input(why,
                      "column %s is a voltage or a current; add a column with the power, as "
                      "V^2 / R for the load R. If it is a power, state it with %sUNIT",
                      column_name(columns, index).text, option_name(columns, "dc_unit").text);
}

/* The one column with the best evidence. Of just two, either will do unless it is ruled out, and
 * the first is the input if nothing tells them apart. */
static bool guess_column(const column_set *columns, bool for_rf, size_t taken, size_t *index,
                         failure *why)
{
    evidence best = RULED_OUT;
    size_t ties = 0, numeric = 0, circuit = SIZE_MAX;
    for (size_t c = 0; c < columns->data.width; c++) {
        if (!has_values(columns, c))
            continue;
        numeric++;
        const evidence own = c == taken ? RULED_OUT : evidence_for(columns, c, for_rf);
        circuit = is_circuit_quantity(columns, c) ? c : circuit;
        ties = own > best ? 1 : ties + (own == best);
        if (own > best) {
            best = own;
            *index = c;
        }
    }
    if (numeric == 2 ? best > RULED_OUT : best > UNNAMED && ties == 1)
        return true;
    if (best == RULED_OUT && !for_rf && circuit != SIZE_MAX)
        return refuse_circuit_quantity(columns, circuit, why);
    return fail_input(why, "which column is the %s? %s with %sNAME (or a number):%s",
                      for_rf ? "RF input" : "DC output or the efficiency",
                      best == RULED_OUT ? "By their names, none; if one is, say so" : "Say so",
                      option_name(columns, for_rf ? "rf_column" : "dc_column").text,
                      columns_list(columns).text);
}

/* Whether no cell needs the column's unit, and the largest of those that do. */
static bool cells_have_units(const column_set *columns, size_t index, double *largest)
{
    bool all = true;
    *largest = 0;
    for (size_t i = 0; i < columns->data.row_count; i++) {
        double value = 0;
        const unit *own = NULL;
        if (unit_parse_cell(table_cell(&columns->data.rows[i], index), MEASURED, &value, &own) &&
            !own) {
            all = false;
            *largest = value > *largest ? value : *largest;
        }
    }
    return all;
}

/* Leaves the unit NULL and adds to `missing` if only the user can tell. */
static bool choose_unit(const column_set *columns, bool for_rf, chosen_column *column,
                        note *missing, failure *why)
{
    const char *given = for_rf ? columns->options->rf_unit : columns->options->dc_unit;
    const unsigned dimensions = for_rf ? OF_POWER : MEASURED;
    const unit_names allowed = unit_list(dimensions);
    const short_text option = option_name(columns, for_rf ? "rf_unit" : "dc_unit");
    const unit *stated = header_unit(columns, column->index);
    column->unit = is_given(given) ? unit_alone(given, dimensions) : stated;
    column->overrides_header = stated && stated != column->unit;
    if (is_given(given) && !column->unit)
        return fail_input(why, "%s%.60s is not one of the units: %s", option.text, given,
                          allowed.text);
    double largest = 0;
    if (column->unit || cells_have_units(columns, column->index, &largest))
        return true;
    if (!for_rf && largest > SURELY_PERCENT &&
        name_has_word(table_cell(columns->data.names, column->index), EFFICIENCY_WORDS)) {
        column->unit = unit_alone("%", MEASURED);
        return true;
    }
    if (is_circuit_quantity(columns, column->index))
        return refuse_circuit_quantity(columns, column->index, why);
    const short_text name = column_name(columns, column->index);
    note_add(missing, "\n  %sUNIT for column %s: %s%s", option.text, name.text, allowed.text,
             unit_may_be_megawatts(name.text) ? " (its MW could be megawatts)" : "");
    return true;
}

bool columns_choose(const column_set *columns, chosen_column *rf, chosen_column *dc, failure *why)
{
    const char *rf_name = columns->options->rf_column, *dc_name = columns->options->dc_column;
    *rf = *dc = (chosen_column){.index = SIZE_MAX};
    if ((is_given(rf_name) && !columns_look_up(columns, rf_name, "rf_column", &rf->index, why)) ||
        (is_given(dc_name) && !columns_look_up(columns, dc_name, "dc_column", &dc->index, why)) ||
        (!is_given(rf_name) && !guess_column(columns, true, dc->index, &rf->index, why)) ||
        (!is_given(dc_name) && !guess_column(columns, false, rf->index, &dc->index, why)))
        return false;
    if (rf->index == dc->index)
        return fail_input(why, "column %zu cannot be both the input and the output", rf->index + 1);
    note missing = {0};
    if (!choose_unit(columns, true, rf, &missing, why) ||
        !choose_unit(columns, false, dc, &missing, why))
        return false;
    return !*missing.text ||
           fail_input(why, "the table does not state its units; name them:%s", missing.text);
}
