/* A row for each key. */
#include "sim/config/keys.h"

#include "sim/scene/model.h"
#include "sim/util/memory.h"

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
const key_spec KEYS[] = {
    {"system.antennas", SCENE(antennas, "antennas", "Transmit antennas"), .symbol = "M",
     RANGE(WHOLE, 1, WPT_MAX_ANTENNAS), .fallback = "4", .is_headline = true,
     .help = "M, the number of transmit antennas. With several transmitters it is their total."},
    {"system.receivers", SCENE(receivers, "receivers", "Receivers"), .symbol = "K",
     RANGE(WHOLE, 1, WPT_MAX_RECEIVERS), .fallback = "30", .is_headline = true,
     .help = "K, the number of receivers."},

    {"channel.rician_factor", SCENE(rician_factor_db, "rician_factor_db", "Rician factor"),
     RANGE(STATED_GAIN_DB, -INFINITY, INFINITY), .fallback = "5 dB", .scope = FOR_RICIAN,
     .help = "The power of the direct path over that of the scattered ones. `inf` is pure line of "
             "sight, and `0 linear` is Rayleigh fading."},
    {"channel.distance", SCENE(distance_m, "distance_m", "Distance"),
     RANGE(METRES, 1e-3, 1e8), .fallback = "4 m", .scope = FOR_RICIAN,
     .help = "The distance of every receiver from the array, or of the centre of their box."},
    {"channel.distances", KEY_LIST, AT(distances_m), RANGE(METRES, 1e-3, 1e8), .scope = FOR_RICIAN,
     .help = "A distance for each receiver, in place of `distance`. Their count sets "
             "`system.receivers`, unless that is given."},
    {"channel.angles", KEY_LIST, AT(angles_deg), RANGE(DEGREES, -720, 720), .scope = FOR_RICIAN,
     .help = "An angle for each receiver, from the array's broadside. By default receiver k, "
             "counted from 0, is at -75 + 360 k / K degrees."},
    {"channel.path_loss_exponent",
     SCENE(path_loss_exponent, "path_loss_exponent", "Path loss exponent"),
     RANGE(PLAIN, 0, 10), .fallback = "3", .scope = FOR_RICIAN,
     .help = "The power gain falls as the distance to this power."},
    {"channel.reference_gain", SCENE(reference_gain_db, "reference_gain_db", "Gain at 1 m"),
     RANGE(GAIN_DB, -200, 100), .word = "free-space", .fallback = "-30 dB", .scope = FOR_RICIAN,
     .help = "The path gain at 1 m. A value above 0 needs its unit."},
    {"channel.tx_gain", SCENE(tx_gain_dbi, "tx_gain_dbi", "Transmit antenna gain"),
     RANGE(ANTENNA_GAIN_DBI, -100, 100), .fallback = "10 dBi", .scope = FOR_RICIAN,
     .help = "The gain of each transmit antenna."},
    {"channel.rx_gain", SCENE(rx_gain_dbi, "rx_gain_dbi", "Receive antenna gain"),
     RANGE(ANTENNA_GAIN_DBI, -100, 100), .fallback = "2.8 dBi", .scope = FOR_RICIAN,
     .help = "The gain of each receive antenna."},
    {"channel.spacing", SCENE(spacing, "spacing", "Antenna spacing"),
     RANGE(WAVELENGTHS, 1e-6, 1e4), .fallback = "0.5", .scope = FOR_RICIAN,
     .help = "The distance between neighbouring antennas."},

    {"array.shape", KEY_SCENE, AT(array), .models = ARRAYS, .scope = FOR_RICIAN,
     .help = "How the antennas are arranged."},
    {"array.rows", SCENE(rows, "rows", "Rows"), RANGE(WHOLE, 1, WPT_MAX_ANTENNAS),
     .word = "square", .fallback = "square", .scope = FOR_RICIAN,
     .help = "The number of rows. It must divide the number of antennas."},
    {"array.file", KEY_PATH, AT(positions[OF_ANTENNAS].path), .scope = FOR_RICIAN, .may_change = true,
     .help = "A file with the position of each antenna. It implies `shape = file` and a spherical "
             "wavefront."},
    {"array.variable", KEY_TEXT, AT(positions[OF_ANTENNAS].variable),
     .scope = FOR_RICIAN, .may_change = true,
     .help = "Which array of that file to read, if it has several."},
    {"array.positions", KEY_LIST, AT(positions[OF_ANTENNAS].xyz_m), RANGE(METRES, -1e8, 1e8),
     .source = "array.file", .scope = FOR_RICIAN,
     .help = "The x, y and z of each antenna in turn, in place of a file."},

    {"placement.model", KEY_SCENE, AT(placement), .models = PLACEMENTS, .scope = FOR_RICIAN,
     .help = "Where the receivers are. A disc or box is filled afresh in each realization."},
    {"placement.inner_radius", SCENE(inner_radius_m, "inner_radius_m", "Inner radius"),
     RANGE(METRES, 0, 1e8), .fallback = "1 m", .scope = FOR_RICIAN,
     .help = "No receiver is nearer than this."},
    {"placement.radius", SCENE(radius_m, "radius_m", "Radius"),
     RANGE(METRES, 1e-3, 1e8), .fallback = "10 m", .scope = FOR_RICIAN,
     .help = "No receiver is farther than this."},
    {"placement.sector", SCENE(sector_deg, "sector_deg", "Sector"),
     RANGE(DEGREES, 0, 360), .fallback = "360 deg", .scope = FOR_RICIAN,
     .help = "The angle that the receivers fill, centred on the array's broadside."},
    {"placement.depth", SCENE(depth_m, "depth_m", "Depth"),
     RANGE(METRES, 0, 1e8), .fallback = "0 m", .scope = FOR_RICIAN,
     .help = "The side of the box along x, away from the array."},
    {"placement.width", SCENE(width_m, "width_m", "Width"),
     RANGE(METRES, 0, 1e8), .fallback = "8 m", .scope = FOR_RICIAN,
     .help = "The side of the box along y."},
    {"placement.height", SCENE(height_m, "height_m", "Height"),
     RANGE(METRES, 0, 1e8), .fallback = "8 m", .scope = FOR_RICIAN,
     .help = "The side of the box along z."},
    {"placement.file", KEY_PATH, AT(positions[OF_RECEIVERS].path),
     .scope = FOR_RICIAN, .may_change = true,
     .help = "A file with the position of each receiver. It implies `model = file`."},
    {"placement.variable", KEY_TEXT, AT(positions[OF_RECEIVERS].variable),
     .scope = FOR_RICIAN, .may_change = true,
     .help = "Which array of that file to read, if it has several."},
    {"placement.positions", KEY_LIST, AT(positions[OF_RECEIVERS].xyz_m), RANGE(METRES, -1e8, 1e8),
     .source = "placement.file", .scope = FOR_RICIAN,
     .help = "The x, y and z of each receiver in turn, in place of a file."},

    {"channel.frequency", SCENE(frequency_mhz, "frequency_mhz", "Frequency"),
     RANGE(FREQUENCY_MHZ, 1e-3, 1e7), .fallback = "915 MHz", .scope = FOR_RICIAN,
     .help = "The carrier. It changes the channels only under a spherical wavefront or in free "
             "space."},
    {"channel.wavefront", SCENE(wavefront, "wavefront", "Wavefront"),
     .models = WAVEFRONTS, .scope = FOR_RICIAN,
     .help = "Under `spherical`, each antenna has its own distance and angle to a receiver."},
    {"channel.element_pattern", SCENE(element_pattern, "element_pattern", "Element pattern"),
     RANGE(PLAIN, 0, 100), .word = "off", .fallback = "off", .scope = FOR_RICIAN,
     .help = "The exponent b of each antenna's pattern, 2 (b + 1) cos^b. The pattern multiplies "
             "`tx_gain`."},
    {"channel.shadowing", SCENE(shadowing_db, "shadowing_db", "Shadowing"),
     RANGE(DEVIATION_DB, 0, 30), .fallback = "0 dB", .scope = FOR_RICIAN,
     .help = "The standard deviation of a log-normal factor on each receiver's gain."},
    /* A file's content is compared by fingerprint, so its name and the way to read it may change. */
    {"channel.file", KEY_PATH, AT(channel_path), .may_change = true,
     .help = "A file of your own channels, in place of the model. It sets the numbers of antennas "
             "and receivers, and by default that of realizations."},
    {"channel.variable", KEY_TEXT, AT(channel_options.variable),
     .scope = FOR_CHANNEL_FILE, .may_change = true,
     .help = "Which variable, array or dataset to read, if the file has several."},
    {"channel.axes", KEY_TEXT, AT(channel_options.axes),
     .scope = FOR_CHANNEL_FILE, .may_change = true,
     .help = "What the axes of the array are, such as `antenna, receiver, realization`. A number "
             "picks that index of its axis. `transmitter` and `receiver_antenna` are axes too."},
    {"channel.columns", KEY_TEXT, AT(channel_options.columns),
     .scope = FOR_CHANNEL_FILE, .may_change = true,
     .help = "Which columns of a text hold channels, by name or number."},
    {"channel.parts", KEY_TEXT, AT(channel_options.parts),
     .scope = FOR_CHANNEL_FILE, .may_change = true,
     .help = "How complex entries are stored as real numbers, such as `re, im` or `db, deg`."},
    {"channel.path_gain", SCENE(path_gain_db, "path_gain_db", "Path gain"),
     RANGE(STATED_GAIN_DB, -300, 300), .fallback = "0 dB", .scope = FOR_CHANNEL_FILE,
     .help = "A power gain on all the channels, for a file whose channels are normalized."},

    {"csi.model", KEY_SCENE, AT(knowledge), .models = KNOWLEDGE,
     .help = "What the transmitter knows of the channels."},
    {"csi.error", SCENE(csi_error_db, "csi_error_db", "Estimation error"),
     RANGE(STATED_GAIN_DB, -INFINITY, 60), .fallback = "-20 dB",
     .help = "The variance of the estimation error, over the channel's mean gain."},

    {"system.transmitters", SCENE(transmitters, "transmitters", "Transmitters"),
     RANGE(WHOLE, 1, WPT_MAX_ANTENNAS), .fallback = "1",
     .help = "The number of transmitters. Each has an equal run of `antennas`, which stays the "
             "total, as `power` does."},
    {"system.receiver_antennas",
     SCENE(receiver_antennas, "receiver_antennas", "Antennas of a receiver"),
     RANGE(WHOLE, 1, WPT_MAX_RECEIVERS), .fallback = "1",
     .help = "The number of antennas of each receiver. The channels have a row for each."},
    {"array.sites", KEY_SCENE, AT(sites), .models = SITES, .or_file = "array.site_file",
     .scope = FOR_RICIAN,
     .help = "Where the transmitters stand; this may also name a position file. Each has a copy of "
             "the array, which faces the origin. `auto` is the origin for one, and else the ring."},
    {"array.ring_radius", SCENE(ring_radius_m, "ring_radius_m", "Ring radius"),
     RANGE(METRES, 1e-3, 1e8), .fallback = "5 m", .scope = FOR_RICIAN,
     .help = "The radius of the ring of transmitters."},
    {"array.ring_height", SCENE(ring_height_m, "ring_height_m", "Ring height"),
     RANGE(METRES, -1e8, 1e8), .fallback = "0 m", .scope = FOR_RICIAN,
     .help = "The z of that ring."},
    {"array.site_file", KEY_PATH, AT(positions[OF_SITES].path),
     .scope = FOR_RICIAN, .may_change = true,
     .help = "A file with the position of each transmitter. It implies `sites = file`."},
    {"array.site_variable", KEY_TEXT, AT(positions[OF_SITES].variable),
     .scope = FOR_RICIAN, .may_change = true,
     .help = "The array in that file that holds the sites, if it has several."},
    {"array.site_positions", KEY_LIST, AT(positions[OF_SITES].xyz_m), RANGE(METRES, -1e8, 1e8),
     .source = "array.site_file", .scope = FOR_RICIAN,
     .help = "The x, y and z of each transmitter in turn, in place of a file."},
    {"array.rotation", SCENE(rotation_deg, "rotation_deg", "Rotation"),
     RANGE(DEGREES, -720, 720), .fallback = "0 deg", .scope = FOR_RICIAN,
     .help = "Turns each array about the vertical, from +x towards +y."},

    {"system.signals", PROBLEM(signals, "signals", "Signals"), CHOICES("coherent", "independent"),
     .help = "Whether the transmitters share a phase. If they are `independent`, their RF powers "
             "add."},
    {"system.combining", PROBLEM(combining, "combining", "Combining"), CHOICES("dc", "rf-sum"),
     .help = "`dc` has a rectifier for each antenna of a receiver, and adds their outputs. `rf-sum` "
             "has one rectifier for the sum of the RF powers."},
    {"system.limit", PROBLEM(limit, "limit", "Power limit"),
     CHOICES("total", "antenna", "transmitter"),
     .help = "What `power` limits in each slot: the total, or an equal share of it for each "
             "antenna or transmitter. With several transmitters, the default is `transmitter`."},
    {"run.solver", PROBLEM(solver.backend, "solver", "Solver"), CHOICES("auto", "csdp"),
     .help = "What solves the step of time-division: the structured method with CSDP as its "
             "fallback, or CSDP alone."},

    {"harvester.model", KEY_MODEL, .fallback = "sigmoid",
     .help = "The curve that turns RF power into DC power."},
    {"harvester.file", KEY_PATH, AT(rectifier_path), .scope = FOR_TABLE, .may_change = true,
     .help = "A table of the rectifier's measured points."},
    {"harvester.rf_column", KEY_TEXT, AT(rectifier_options.rf_column),
     .scope = FOR_TABLE, .may_change = true,
     .help = "The column of RF input, by name or number, if the header does not tell."},
    {"harvester.rf_unit", KEY_TEXT, AT(rectifier_options.rf_unit),
     .scope = FOR_TABLE, .may_change = true,
     .help = "The unit of that column, if the header does not tell."},
    {"harvester.dc_column", KEY_TEXT, AT(rectifier_options.dc_column),
     .scope = FOR_TABLE, .may_change = true,
     .help = "The column of DC output or efficiency, by name or number."},
    {"harvester.dc_unit", KEY_TEXT, AT(rectifier_options.dc_unit),
     .scope = FOR_TABLE, .may_change = true,
     .help = "The unit of that column: one of power, or `%` or `ratio` for an efficiency."},
    {"harvester.where", KEY_TEXT, AT(rectifier_options.where),
     .scope = FOR_TABLE, .may_change = true,
     .help = "Which rows to keep, such as `frequency_mhz=868`."},
    {"harvester.curve", KEY_TEXT, AT(rectifier_options.curve),
     .scope = FOR_TABLE, .may_change = true,
     .help = "Which of several sweeps of the input to take, from 1, or `all`."},
    {"harvester.interpolation", PROBLEM(interpolation, "interpolation", "Interpolation"),
     CHOICES("cubic", "linear"), .scope = FOR_TABLE,
     .help = "How the curve joins the points."},

    {"system.weights", KEY_LIST, AT(weights), RANGE(WEIGHTS, 1e-9, 1e9),
     .help = "A positive weight for each receiver. The value becomes the least DC power over its "
             "weight."},
    {"system.demand", PROBLEM(demand_mw, "demand_mw", "Demand"),
     RANGE(POWER_MW, 1e-15, 1e15), .word = "off", .fallback = "off",
     .help = "A DC power that every receiver must get. Schemes then compete for the least "
             "transmit power, up to `power`."},
    {"system.energy", PROBLEM(energy_mj, "energy_mj", "Energy demand"),
     RANGE(ENERGY_MJ, 1e-15, 1e15), .word = "off", .fallback = "off",
     .help = "The demand as an energy, which every receiver must harvest within `duration`."},
    {"system.duration", PROBLEM(duration_s, "duration_s", "Block duration"), .symbol = "T",
     RANGE(SECONDS, 1e-9, 1e9), .fallback = "1 s",
     .help = "The length of the block. It scales energies and the times of a schedule, but no "
             "power."},
    {"system.power", PROBLEM(power_dbm, "power_dbm", "Transmit power"), .symbol = "P",
     RANGE(POWER_DBM, -150, 150), .fallback = "40 dBm", .is_headline = true,
     .help = "P, the most transmit power in any slot."},
    {"system.mean_power", PROBLEM(mean_power_dbm, "mean_power_dbm", "Mean transmit power"),
     RANGE(POWER_DBM, -150, 150), .word = "off", .fallback = "off",
     .help = "The most transmit power on average over the block. `power` stays the peak, and a "
             "demand finds the least mean power."},

    {"run.realizations", KEY_UINT32, AT(realizations),
     RANGE(WHOLE, 1, MAX_REALIZATIONS), .fallback = "100", .may_change = true,
     .help = "The number of channel draws at each grid point. Under `precision` it is the "
             "minimum, and 20 by default."},
    {"run.precision", KEY_DOUBLE, AT(precision),
     RANGE(RATIO, 1e-6, 0.99), .may_be_off = true, .may_change = true,
     .help = "Adds draws until the half-width of each 95% interval is within this share of its "
             "mean, such as `1%`."},
    {"run.max_realizations", KEY_UINT32, AT(max_realizations),
     RANGE(WHOLE, 2, MAX_REALIZATIONS), .fallback = "10000", .may_change = true,
     .help = "The most draws at a point under `precision`."},
    {"run.seed", KEY_UINT64, AT(blank.solver.seed), RANGE(WHOLE, 0, 0x1p64), .fallback = "1",
     .is_common = true,
     .help = "Fixes every random number."},
    {"run.schemes", KEY_SCHEMES, .fallback = "isotropic, tdma, multi-beam, time-division",
     .may_change = true,
     .help = "The built-in schemes to solve: a list of names, `all` or `none`."},
    {"run.store", KEY_CHOICE, AT(store), CHOICES("all", "values", "beams"), .is_common = true,
     .help = "`all` stores schedules as covariances. `beams` suits large arrays, and `values` "
             "leaves out channels and schedules."},
    {"run.certify", KEY_DOUBLE, AT(certify_gap), RANGE(RATIO, 1e-6, 0.99), .may_be_off = true,
     .help = "Tightens each draw's bound until this gap is proven, such as `1%`. It adds the "
             "scheme `column-generation`."},
    {"run.certify_boxes", KEY_UINT64, AT(certify_boxes), RANGE(WHOLE, 1, 1e9),
     .help = "The most boxes that one draw's proof may search."},

    {"time-division.model", SCHEME(solver.time_division.model, "Model of a step"),
     CHOICES("taylor", "printed"),
     .help = "`printed` drops the Taylor constant from the step, as the letter's (P5.3) does."},
    {"time-division.start", SCHEME(solver.time_division.start, "Start"),
     CHOICES("tdma", "multi-beam", "random"),
     .help = "Where the first beams come from. Random ones are fixed by `run.seed` and the "
             "realization."},
    {"time-division.radius", SCHEME(solver.time_division.radius, "First trust radius"),
     RANGE(RATIO, 1e-9, 1e6),
     .help = "The first trust radius, over the largest RF power that can be reached."},
    {"time-division.step_tolerance", SCHEME(solver.time_division.step_tolerance, "Step tolerance"),
     RANGE(RATIO, 1e-12, 0.5),
     .help = "The steps end when one promises less relative gain than this."},
    {"time-division.outer_tolerance",
     SCHEME(solver.time_division.outer_tolerance, "Outer tolerance"), RANGE(RATIO, 1e-12, 0.5),
     .help = "The method ends when an outer iteration gains less than this."},
    {"time-division.max_steps", SCHEME(solver.time_division.max_steps, "Most steps"),
     RANGE(WHOLE, 1, 1e6),
     .help = "The method ends after this many steps."},
    {"column-generation.tolerance", SCHEME(solver.column_generation.tolerance, "Pricing tolerance"),
     RANGE(RATIO, 1e-12, 0.5),
     .help = "The method ends when no new slot promises more relative gain than this. On "
             "large problems it ends at ten times this."},
    {"column-generation.max_rounds", SCHEME(solver.column_generation.max_rounds, "Most rounds"),
     RANGE(WHOLE, 1, 1e6),
     .help = "The method ends after this many rounds of pricing."},
    {"gradient.slots", SCHEME(gradient_slots, "Most slots"), .schemes = "gradient robust",
     RANGE(WHOLE, 1, WPT_MAX_SLOTS), .word = "off", .fallback = "off",
     .help = "The most slots that `gradient` and `robust` may use. With `off` they may use one "
             "for each receiver."},
    {"phase-only.bits", SCHEME(phase_bits, "Bits of a phase shifter"),
     RANGE(WHOLE, 1, WPT_MAX_PHASE_BITS), .word = "off", .fallback = "off",
     .help = "The bits of each phase shifter: every phase is a multiple of 360 / 2^bits degrees."},
};
/* clang-format on */

const size_t KEY_COUNT = COUNT_OF(KEYS);
