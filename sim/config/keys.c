#include "sim/config/keys.h"

#include "sim/scene/model.h"
#include "sim/util/memory.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* clang-format off */
#define AT(member) offsetof(config, member)
#define CHOICES(...)                                                                               \
    .choices = (const char *const[])                                                               \
    {                                                                                              \
        __VA_ARGS__, NULL                                                                          \
    }
#define AXIS(member, changes)                                                                      \
    KEY_AXIS, offsetof(grid_point, member), .effect = (changes),                                   \
        .field = _Generic(((grid_point *)NULL)->member, double: FIELD_DOUBLE,                      \
                          uint32_t: FIELD_UINT32, const scene_model *: FIELD_MODEL)
#define SCENE(member, name, text) AXIS(member, CHANGES_CHANNELS), .column = (name), .label = (text)
#define PROBLEM(member, name, text) AXIS(member, CHANGES_PROBLEM), .column = (name), .label = (text)
#define SCHEME(member, text) AXIS(member, CHANGES_SCHEME), .label = (text)
#define RANGE(units, from, to) .kind = &(units), .least = (from), .most = (to)

/* A key that can be swept names a member of grid_point, and says whether it changes the SCENE, only
 * the PROBLEM on that scene, or only a SCHEME. Among its kind, a later row varies faster. Results
 * and shards number their points so, which is why rows keep their order. The harvesters' parameters
 * follow harvester.model. */
static const key_spec KEYS[] = {
    {"system.antennas", SCENE(antennas, "antennas", "Antennas"),
     RANGE(WHOLE, 1, WPT_MAX_ANTENNAS), .fallback = "4", .is_headline = true},
    {"system.receivers", SCENE(receivers, "receivers", "Receivers"),
     RANGE(WHOLE, 1, WPT_MAX_RECEIVERS), .fallback = "30", .is_headline = true},

    {"channel.rician_factor", SCENE(rician_factor_db, "rician_factor_db", "Rician factor"),
     RANGE(STATED_GAIN_DB, -INFINITY, INFINITY), .fallback = "5 dB", .scope = FOR_RICIAN},
    {"channel.distance", SCENE(distance_m, "distance_m", "Distance"),
     RANGE(METRES, 1e-3, 1e8), .fallback = "4 m", .scope = FOR_RICIAN},
    {"channel.distances", KEY_LIST, AT(distances_m), RANGE(METRES, 1e-3, 1e8), .scope = FOR_RICIAN},
    {"channel.angles", KEY_LIST, AT(angles_deg), RANGE(DEGREES, -720, 720), .scope = FOR_RICIAN},
    {"channel.path_loss_exponent",
     SCENE(path_loss_exponent, "path_loss_exponent", "Path loss exponent"),
     RANGE(PLAIN, 0, 10), .fallback = "3", .scope = FOR_RICIAN},
    {"channel.reference_gain", SCENE(reference_gain_db, "reference_gain_db", "Gain at 1 m"),
     RANGE(GAIN_DB, -200, 100), .word = "free-space", .fallback = "-30 dB", .scope = FOR_RICIAN},
    {"channel.tx_gain", SCENE(tx_gain_dbi, "tx_gain_dbi", "Transmit antenna gain"),
     RANGE(ANTENNA_GAIN_DBI, -100, 100), .fallback = "10 dBi", .scope = FOR_RICIAN},
    {"channel.rx_gain", SCENE(rx_gain_dbi, "rx_gain_dbi", "Receive antenna gain"),
     RANGE(ANTENNA_GAIN_DBI, -100, 100), .fallback = "2.8 dBi", .scope = FOR_RICIAN},
    {"channel.spacing", SCENE(spacing, "spacing", "Antenna spacing"),
     RANGE(WAVELENGTHS, 1e-6, 1e4), .fallback = "0.5", .scope = FOR_RICIAN},

    {"array.shape", KEY_SCENE, AT(array), .models = ARRAYS, .scope = FOR_RICIAN},
    {"array.rows", SCENE(rows, "rows", "Rows"), RANGE(WHOLE, 1, WPT_MAX_ANTENNAS),
     .word = "square", .fallback = "square", .scope = FOR_RICIAN},
    {"array.file", KEY_PATH, AT(antenna_positions.path), .scope = FOR_RICIAN, .may_change = true},
    {"array.variable", KEY_TEXT, AT(antenna_positions.variable),
     .scope = FOR_RICIAN, .may_change = true},
    {"array.positions", KEY_LIST, AT(antenna_positions.xyz_m), RANGE(METRES, -1e8, 1e8),
     .source = "array.file", .scope = FOR_RICIAN},

    {"placement.model", KEY_SCENE, AT(placement), .models = PLACEMENTS, .scope = FOR_RICIAN},
    {"placement.inner_radius", SCENE(inner_radius_m, "inner_radius_m", "Inner radius"),
     RANGE(METRES, 0, 1e8), .fallback = "1 m", .scope = FOR_RICIAN},
    {"placement.radius", SCENE(radius_m, "radius_m", "Radius"),
     RANGE(METRES, 1e-3, 1e8), .fallback = "10 m", .scope = FOR_RICIAN},
    {"placement.sector", SCENE(sector_deg, "sector_deg", "Sector"),
     RANGE(DEGREES, 0, 360), .fallback = "360 deg", .scope = FOR_RICIAN},
    {"placement.depth", SCENE(depth_m, "depth_m", "Depth"),
     RANGE(METRES, 0, 1e8), .fallback = "0 m", .scope = FOR_RICIAN},
    {"placement.width", SCENE(width_m, "width_m", "Width"),
     RANGE(METRES, 0, 1e8), .fallback = "8 m", .scope = FOR_RICIAN},
    {"placement.height", SCENE(height_m, "height_m", "Height"),
     RANGE(METRES, 0, 1e8), .fallback = "8 m", .scope = FOR_RICIAN},
    {"placement.file", KEY_PATH, AT(receiver_positions.path),
     .scope = FOR_RICIAN, .may_change = true},
    {"placement.variable", KEY_TEXT, AT(receiver_positions.variable),
     .scope = FOR_RICIAN, .may_change = true},
    {"placement.positions", KEY_LIST, AT(receiver_positions.xyz_m), RANGE(METRES, -1e8, 1e8),
     .source = "placement.file", .scope = FOR_RICIAN},

    {"channel.frequency", SCENE(frequency_mhz, "frequency_mhz", "Frequency"),
     RANGE(FREQUENCY_MHZ, 1e-3, 1e7), .fallback = "915 MHz", .scope = FOR_RICIAN},
    {"channel.wavefront", SCENE(wavefront, "wavefront", "Wavefront"),
     .models = WAVEFRONTS, .scope = FOR_RICIAN},
    {"channel.element_pattern", SCENE(element_pattern, "element_pattern", "Element pattern"),
     RANGE(PLAIN, 0, 100), .word = "off", .fallback = "off", .scope = FOR_RICIAN},
    {"channel.shadowing", SCENE(shadowing_db, "shadowing_db", "Shadowing"),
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
    {"channel.path_gain", SCENE(path_gain_db, "path_gain_db", "Path gain"),
     RANGE(STATED_GAIN_DB, -300, 300), .fallback = "0 dB", .scope = FOR_CHANNEL_FILE},

    {"csi.model", KEY_SCENE, AT(knowledge), .models = KNOWLEDGE},
    {"csi.error", SCENE(csi_error_db, "csi_error_db", "Estimation error"),
     RANGE(STATED_GAIN_DB, -INFINITY, 60), .fallback = "-20 dB"},

    {"system.limit", PROBLEM(limit, "limit", "Power limit"), CHOICES("total", "antenna")},
    {"run.solver", PROBLEM(solver.backend, "solver", "Solver"), CHOICES("auto", "csdp")},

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
    {"harvester.interpolation", PROBLEM(interpolation, "interpolation", "Interpolation"),
     CHOICES("cubic", "linear"), .scope = FOR_TABLE},

    {"system.weights", KEY_LIST, AT(weights), RANGE(WEIGHTS, 1e-9, 1e9)},
    {"system.demand", PROBLEM(demand_mw, "demand_mw", "Demand"),
     RANGE(POWER_MW, 1e-15, 1e15), .word = "off", .fallback = "off"},
    {"system.duration", PROBLEM(duration_s, "duration_s", "Block duration"),
     RANGE(SECONDS, 1e-9, 1e9), .fallback = "1 s"},
    {"system.power", PROBLEM(power_dbm, "power_dbm", "Transmit power"),
     RANGE(POWER_DBM, -150, 150), .fallback = "40 dBm", .is_headline = true},

    {"run.realizations", KEY_UINT32, AT(realizations),
     RANGE(WHOLE, 1, MAX_REALIZATIONS), .fallback = "100", .may_change = true},
    {"run.precision", KEY_DOUBLE, AT(precision),
     RANGE(RATIO, 1e-6, 0.99), .may_be_off = true, .may_change = true},
    {"run.max_realizations", KEY_UINT32, AT(max_realizations),
     RANGE(WHOLE, 2, MAX_REALIZATIONS), .fallback = "10000", .may_change = true},
    {"run.seed", KEY_UINT64, AT(blank.solver.seed), RANGE(WHOLE, 0, 0x1p64), .fallback = "1",
     .is_common = true},
    {"run.schemes", KEY_SCHEMES, .fallback = "isotropic, tdma, multi-beam, time-division",
     .may_change = true},
    {"run.store", KEY_CHOICE, AT(store), CHOICES("all", "values", "beams"), .is_common = true},
    {"run.certify", KEY_DOUBLE, AT(certify_gap), RANGE(RATIO, 1e-6, 0.99), .may_be_off = true},
    {"run.certify_boxes", KEY_UINT64, AT(certify_boxes), RANGE(WHOLE, 1, 1e9)},

    {"time-division.model", SCHEME(solver.time_division.model, "Model of a step"),
     CHOICES("taylor", "printed")},
    {"time-division.start", SCHEME(solver.time_division.start, "Start"),
     CHOICES("tdma", "multi-beam")},
    {"time-division.radius", SCHEME(solver.time_division.radius, "First trust radius"),
     RANGE(RATIO, 1e-9, 1e6)},
    {"time-division.step_tolerance", SCHEME(solver.time_division.step_tolerance, "Step tolerance"),
     RANGE(RATIO, 1e-12, 0.5)},
    {"time-division.outer_tolerance",
     SCHEME(solver.time_division.outer_tolerance, "Outer tolerance"), RANGE(RATIO, 1e-12, 0.5)},
    {"time-division.max_steps", SCHEME(solver.time_division.max_steps, "Most steps"),
     RANGE(WHOLE, 1, 1e6)},
    {"column-generation.tolerance", SCHEME(solver.column_generation.tolerance, "Pricing tolerance"),
     RANGE(RATIO, 1e-12, 0.5)},
    {"column-generation.max_rounds", SCHEME(solver.column_generation.max_rounds, "Most rounds"),
     RANGE(WHOLE, 1, 1e6)},
};

/* By the unit that a harvester gives its parameter: how to read it, and its column's ending. */
static const struct { const quantity *kind; const char *suffix; } PARAMETER_UNITS[] = {
    {&RATIO, ""}, {&POWER_MW, "_mw"}, {&PER_MW, "_per_mw"}, {&MW_SQUARED, "_mw2"}};
/* clang-format on */

config_entry *keys_add(config_entries *entries, const key_spec *key)
{
    entries->keys = reallocate(entries->keys, entries->count + 1, sizeof *entries->keys);
    config_entry *entry = &entries->keys[entries->count++];
    *entry = (config_entry){.spec = *key};
    if (key->models)
        entry->spec.choices = scene_key_names(key);
    return entry;
}

static void list_parameters(config_entries *entries)
{
    const wpt_harvester_model *model = NULL;
    for (size_t m = 0; (model = wpt_harvester_model_at(m)); m++)
        for (size_t p = 0; p < model->parameter_count; p++) {
            key_spec key = {.type = KEY_AXIS,
                            .effect = CHANGES_PROBLEM,
                            .least = -DBL_MAX,
                            .most = DBL_MAX,
                            .scope = FOR_PARAMETER};
            snprintf(key.name, sizeof key.name, "harvester.%s", model->parameters[p].name);
            if (!keys_find(entries, key.name))
                keys_add(entries, &key);
        }
}

void keys_list(config_entries *entries)
{
    for (size_t i = 0; i < COUNT_OF(KEYS); i++) {
        keys_add(entries, &KEYS[i]);
        if (KEYS[i].type == KEY_MODEL)
            list_parameters(entries);
    }
}

void keys_choose_model(config *conf)
{
    const wpt_harvester_model *model = conf->harvester;
    for (size_t p = 0; p < model->parameter_count; p++) {
        char name[sizeof KEYS->name];
        snprintf(name, sizeof name, "harvester.%s", model->parameters[p].name);
        key_spec *key = &entry_of(conf, name)->spec;
        key->scope = FOR_ALL;
        key->place = offsetof(grid_point, harvester) + p * sizeof(double);
        conf->blank.harvester[p] = model->parameters[p].default_value;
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

config_axis *config_axis_of(const config *conf, const char *key)
{
    for (size_t a = 0; a < conf->axis_count; a++)
        if (strcmp(conf->axes[a].key, key) == 0)
            return &conf->axes[a];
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

void config_blame_case(const config *conf, failure *why)
{
    if (!conf->case_name)
        return;
    char *note = format_text(" (in case %s)", conf->case_name);
    failure_append(why, note);
    free(note);
}

void entry_clear(config_entry *entry)
{
    free(entry->value);
    free(entry->where);
    entry->value = entry->where = NULL;
    entry->level = FROM_FILE;
}

bool entry_blame(const config_entry *entry, failure *why)
{
    failure_prefix(why, "%s", entry->spec.name);
    if (entry->where)
        failure_prefix(why, "%s", entry->where);
    return false;
}
