#include "sim/config/keys.h"

#include "sim/scene/model.h"
#include "sim/util/memory.h"

#include <float.h>
#include <math.h>
#include <string.h>

#define AT(member) offsetof(config, member)
#define CHOICES(...)                                                                               \
    .choices = (const char *const[])                                                               \
    {                                                                                              \
        __VA_ARGS__, NULL                                                                          \
    }
#define AXIS(id, name, text) KEY_AXIS, id, .column = (name), .label = (text)
#define RANGE(units, from, to) .kind = &(units), .least = (from), .most = (to)

/* Keys are resolved in this order. The harvesters' parameters follow harvester.model. */
/* clang-format off */
static const key_spec KEYS[] = {
    {"system.antennas", AXIS(AXIS_ANTENNAS, "antennas", "Antennas"),
     RANGE(WHOLE, 1, WPT_MAX_ANTENNAS), .fallback = "4"},
    {"system.receivers", AXIS(AXIS_RECEIVERS, "receivers", "Receivers"),
     RANGE(WHOLE, 1, WPT_MAX_RECEIVERS), .fallback = "30"},
    {"system.power", AXIS(AXIS_POWER_DBM, "power_dbm", "Transmit power"),
     RANGE(POWER_DBM, -150, 150), .fallback = "40 dBm"},
    {"system.duration", AXIS(AXIS_DURATION_S, "duration_s", "Block duration"),
     RANGE(SECONDS, 1e-9, 1e9), .fallback = "1 s"},
    {"system.limit", KEY_CHOICE, AT(limit), CHOICES("total", "antenna")},
    {"system.weights", KEY_LIST, AT(weights), RANGE(WEIGHTS, 1e-9, 1e9)},
    {"system.demand", AXIS(AXIS_DEMAND_MW, "demand_mw", "Demand"),
     RANGE(POWER_MW, 1e-15, 1e15), .word = "off", .fallback = "off"},

    {"array.shape", KEY_SCENE, AT(array), .models = ARRAYS, .scope = FOR_RICIAN},
    {"array.rows", AXIS(AXIS_ROWS, "rows", "Rows"), RANGE(WHOLE, 1, WPT_MAX_ANTENNAS),
     .word = "square", .fallback = "square", .scope = FOR_RICIAN},
    {"array.file", KEY_PATH, AT(antenna_positions.path), .scope = FOR_RICIAN, .may_change = true},
    {"array.positions", KEY_LIST, AT(antenna_positions.xyz_m), RANGE(METRES, -1e8, 1e8),
     .source = "array.file", .scope = FOR_RICIAN},

    {"placement.model", KEY_SCENE, AT(placement), .models = PLACEMENTS, .scope = FOR_RICIAN},
    {"placement.inner_radius", AXIS(AXIS_INNER_RADIUS_M, "inner_radius_m", "Inner radius"),
     RANGE(METRES, 0, 1e8), .fallback = "1 m", .scope = FOR_RICIAN},
    {"placement.radius", AXIS(AXIS_RADIUS_M, "radius_m", "Radius"),
     RANGE(METRES, 1e-3, 1e8), .fallback = "10 m", .scope = FOR_RICIAN},
    {"placement.sector", AXIS(AXIS_SECTOR_DEG, "sector_deg", "Sector"),
     RANGE(DEGREES, 0, 360), .fallback = "360 deg", .scope = FOR_RICIAN},
    {"placement.depth", AXIS(AXIS_DEPTH_M, "depth_m", "Depth"),
     RANGE(METRES, 0, 1e8), .fallback = "0 m", .scope = FOR_RICIAN},
    {"placement.width", AXIS(AXIS_WIDTH_M, "width_m", "Width"),
     RANGE(METRES, 0, 1e8), .fallback = "8 m", .scope = FOR_RICIAN},
    {"placement.height", AXIS(AXIS_HEIGHT_M, "height_m", "Height"),
     RANGE(METRES, 0, 1e8), .fallback = "8 m", .scope = FOR_RICIAN},
    {"placement.file", KEY_PATH, AT(receiver_positions.path),
     .scope = FOR_RICIAN, .may_change = true},
    {"placement.positions", KEY_LIST, AT(receiver_positions.xyz_m), RANGE(METRES, -1e8, 1e8),
     .source = "placement.file", .scope = FOR_RICIAN},

    {"channel.rician_factor", AXIS(AXIS_RICIAN_FACTOR_DB, "rician_factor_db", "Rician factor"),
     RANGE(STATED_GAIN_DB, -INFINITY, INFINITY), .fallback = "5 dB", .scope = FOR_RICIAN},
    {"channel.distance", AXIS(AXIS_DISTANCE_M, "distance_m", "Distance"),
     RANGE(METRES, 1e-3, 1e8), .fallback = "4 m", .scope = FOR_RICIAN},
    {"channel.distances", KEY_LIST, AT(distances_m), RANGE(METRES, 1e-3, 1e8), .scope = FOR_RICIAN},
    {"channel.angles", KEY_LIST, AT(angles_deg), RANGE(DEGREES, -720, 720), .scope = FOR_RICIAN},
    {"channel.path_loss_exponent",
     AXIS(AXIS_PATH_LOSS_EXPONENT, "path_loss_exponent", "Path loss exponent"),
     RANGE(PLAIN, 0, 10), .fallback = "3", .scope = FOR_RICIAN},
    {"channel.reference_gain", AXIS(AXIS_REFERENCE_GAIN_DB, "reference_gain_db", "Gain at 1 m"),
     RANGE(GAIN_DB, -200, 100), .word = "free-space", .fallback = "-30 dB", .scope = FOR_RICIAN},
    {"channel.tx_gain", AXIS(AXIS_TX_GAIN_DBI, "tx_gain_dbi", "Transmit antenna gain"),
     RANGE(ANTENNA_GAIN_DBI, -100, 100), .fallback = "10 dBi", .scope = FOR_RICIAN},
    {"channel.rx_gain", AXIS(AXIS_RX_GAIN_DBI, "rx_gain_dbi", "Receive antenna gain"),
     RANGE(ANTENNA_GAIN_DBI, -100, 100), .fallback = "2.8 dBi", .scope = FOR_RICIAN},
    {"channel.spacing", AXIS(AXIS_SPACING, "spacing", "Antenna spacing"),
     RANGE(WAVELENGTHS, 1e-6, 1e4), .fallback = "0.5", .scope = FOR_RICIAN},
    {"channel.frequency", AXIS(AXIS_FREQUENCY_MHZ, "frequency_mhz", "Frequency"),
     RANGE(FREQUENCY_MHZ, 1e-3, 1e7), .fallback = "915 MHz", .scope = FOR_RICIAN},
    {"channel.wavefront", KEY_SCENE, AT(wavefront), .models = WAVEFRONTS, .scope = FOR_RICIAN},
    {"channel.element_pattern", AXIS(AXIS_ELEMENT_PATTERN, "element_pattern", "Element pattern"),
     RANGE(PLAIN, 0, 100), .word = "off", .fallback = "off", .scope = FOR_RICIAN},
    {"channel.shadowing", AXIS(AXIS_SHADOWING_DB, "shadowing_db", "Shadowing"),
     RANGE(DEVIATION_DB, 0, 30), .fallback = "0 dB", .scope = FOR_RICIAN},
    /* A file's content is compared by fingerprint, so its name and the way to read it may change. */
    {"channel.file", KEY_PATH, AT(channel_path), .may_change = true},
    {"channel.variable", KEY_TEXT, AT(channel_options.variable),
     .scope = FOR_CHANNEL_FILE, .may_change = true},
    {"channel.axes", KEY_TEXT, AT(channel_options.axes),
     .scope = FOR_CHANNEL_FILE, .may_change = true},
    {"channel.columns", KEY_TEXT, AT(channel_options.columns),
     .scope = FOR_CHANNEL_FILE, .may_change = true},
    {"channel.parts", KEY_TEXT, AT(channel_options.parts),
     .scope = FOR_CHANNEL_FILE, .may_change = true},
    {"channel.path_gain", AXIS(AXIS_PATH_GAIN_DB, "path_gain_db", "Path gain"),
     RANGE(STATED_GAIN_DB, -300, 300), .fallback = "0 dB", .scope = FOR_CHANNEL_FILE},

    {"csi.model", KEY_SCENE, AT(knowledge), .models = KNOWLEDGE},
    {"csi.error", AXIS(AXIS_CSI_ERROR_DB, "csi_error_db", "Estimation error"),
     RANGE(STATED_GAIN_DB, -INFINITY, 60), .fallback = "-20 dB"},

    {"harvester.model", KEY_MODEL, .fallback = "sigmoid"},
    {"harvester.file", KEY_PATH, AT(rectifier_path), .scope = FOR_TABLE, .may_change = true},
    {"harvester.rf_column", KEY_TEXT, AT(rectifier_options.rf_column),
     .scope = FOR_TABLE, .may_change = true},
    {"harvester.rf_unit", KEY_TEXT, AT(rectifier_options.rf_unit),
     .scope = FOR_TABLE, .may_change = true},
    {"harvester.dc_column", KEY_TEXT, AT(rectifier_options.dc_column),
     .scope = FOR_TABLE, .may_change = true},
    {"harvester.dc_unit", KEY_TEXT, AT(rectifier_options.dc_unit),
     .scope = FOR_TABLE, .may_change = true},
    {"harvester.where", KEY_TEXT, AT(rectifier_options.where),
     .scope = FOR_TABLE, .may_change = true},
    {"harvester.curve", KEY_TEXT, AT(rectifier_options.curve),
     .scope = FOR_TABLE, .may_change = true},

    {"run.realizations", KEY_UINT32, AT(realizations),
     RANGE(WHOLE, 1, MAX_REALIZATIONS), .fallback = "100", .may_change = true},
    {"run.precision", KEY_DOUBLE, AT(precision),
     RANGE(RATIO, 1e-6, 0.99), .may_be_off = true, .may_change = true},
    {"run.max_realizations", KEY_UINT32, AT(max_realizations),
     RANGE(WHOLE, 2, MAX_REALIZATIONS), .fallback = "10000", .may_change = true},
    {"run.seed", KEY_UINT64, AT(settings.seed), RANGE(WHOLE, 0, 0x1p64), .fallback = "1"},
    {"run.schemes", KEY_SCHEMES, .fallback = "isotropic, tdma, multi-beam, time-division",
     .may_change = true},
    {"run.solver", KEY_CHOICE, AT(settings.backend), CHOICES("auto", "csdp")},
    {"run.store", KEY_CHOICE, AT(store), CHOICES("all", "values", "beams")},
    {"run.certify", KEY_DOUBLE, AT(certify_gap), RANGE(RATIO, 1e-6, 0.99), .may_be_off = true},
    {"run.certify_boxes", KEY_UINT64, AT(certify_boxes), RANGE(WHOLE, 1, 1e9)},

    {"time-division.model", KEY_CHOICE, AT(settings.time_division.model),
     CHOICES("taylor", "printed")},
    {"time-division.start", KEY_CHOICE, AT(settings.time_division.start),
     CHOICES("tdma", "multi-beam")},
    {"time-division.radius", KEY_DOUBLE, AT(settings.time_division.radius),
     RANGE(RATIO, 1e-9, 1e6)},
    {"time-division.step_tolerance", KEY_DOUBLE, AT(settings.time_division.step_tolerance),
     RANGE(RATIO, 1e-12, 0.5)},
    {"time-division.outer_tolerance", KEY_DOUBLE, AT(settings.time_division.outer_tolerance),
     RANGE(RATIO, 1e-12, 0.5)},
    {"time-division.max_steps", KEY_UINT32, AT(settings.time_division.max_steps),
     RANGE(WHOLE, 1, 1e6)},
    {"column-generation.tolerance", KEY_DOUBLE, AT(settings.column_generation.tolerance),
     RANGE(RATIO, 1e-12, 0.5)},
    {"column-generation.max_rounds", KEY_UINT32, AT(settings.column_generation.max_rounds),
     RANGE(WHOLE, 1, 1e6)},
};

/* By the unit that a harvester gives its parameter: how to read it, and its column's ending. */
static const struct { const quantity *kind; const char *suffix; } PARAMETER_UNITS[] = {
    {&RATIO, ""}, {&POWER_MW, "_mw"}, {&PER_MW, "_per_mw"}, {&MW_SQUARED, "_mw2"}};
/* clang-format on */

static void add_key(config_entries *entries, const key_spec *key)
{
    entries->keys = reallocate(entries->keys, entries->count + 1, sizeof *entries->keys);
    entries->keys[entries->count++] = (config_entry){.spec = *key};
}

static void list_parameters(config_entries *entries)
{
    const wpt_harvester_model *model = NULL;
    for (size_t m = 0; (model = wpt_harvester_model_at(m)); m++)
        for (size_t p = 0; p < model->parameter_count; p++) {
            key_spec key = {
                .type = KEY_AXIS, .least = -DBL_MAX, .most = DBL_MAX, .scope = FOR_PARAMETER};
            snprintf(key.name, sizeof key.name, "harvester.%s", model->parameters[p].name);
            if (!keys_find(entries, key.name))
                add_key(entries, &key);
        }
}

void keys_list(config_entries *entries)
{
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        add_key(entries, &KEYS[i]);
        if (KEYS[i].type == KEY_MODEL)
            list_parameters(entries);
    }
}

void keys_choose_model(config_entries *entries, const wpt_harvester_model *model)
{
    for (size_t p = 0; p < model->parameter_count; p++) {
        char name[sizeof KEYS->name];
        snprintf(name, sizeof name, "harvester.%s", model->parameters[p].name);
        key_spec *key = &keys_find(entries, name)->spec;
        key->scope = FOR_ALL;
        key->place = AXIS_HARVESTER + p;
        for (size_t u = 0; u < COUNT_OF(PARAMETER_UNITS); u++)
            if (strcmp(model->parameters[p].unit, quantity_unit(PARAMETER_UNITS[u].kind)) == 0) {
                key->kind = PARAMETER_UNITS[u].kind;
                key->column = PARAMETER_UNITS[u].suffix;
            }
    }
}

config_entry *keys_find(config_entries *entries, const char *name)
{
    for (size_t i = 0; i < entries->count; i++)
        if (strlen(name) == strlen(entries->keys[i].spec.name) &&
            name_distance(name, entries->keys[i].spec.name) == 0)
            return &entries->keys[i];
    return NULL;
}

bool config_given(const config *conf, const char *key)
{
    const config_entry *entry = entry_of(conf, key);
    return entry && entry->value && entry->value[0];
}

void config_blame(const config *conf, const char *key, failure *why)
{
    entry_blame(entry_of(conf, key), why);
}

bool entry_blame(const config_entry *entry, failure *why)
{
    failure_prefix(why, "%s", entry->spec.name);
    if (entry->where)
        failure_prefix(why, "%s", entry->where);
    return false;
}
