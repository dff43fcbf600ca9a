# How configuration keys and their values are named.

# A row a key: its column, its name on an axis, its short name, and its unit.
array KEYS[31] = [ \
    "antennas            'Transmit antennas M'        M                ''", \
    "receivers           'Receivers K'                K                ''", \
    "power_dbm           'Transmit power P'           P                dBm", \
    "demand_mw           'Demand'                     Demand           mW", \
    "duration_s          'Block duration T'           T                s", \
    "rician_factor_db    'Rician factor'              'Rician factor'  dB", \
    "distance_m          'Distance'                   Distance         m", \
    "path_loss_exponent  'Path loss exponent'         Exponent         ''", \
    "reference_gain_db   'Channel gain at 1 m'        'Gain at 1 m'    dB", \
    "tx_gain_dbi         'Transmit antenna gain'      'Tx gain'        dBi", \
    "rx_gain_dbi         'Receive antenna gain'       'Rx gain'        dBi", \
    "spacing             'Antenna spacing'            Spacing          wavelengths", \
    "frequency_mhz       'Carrier frequency'          Frequency        MHz", \
    "element_pattern     'Element pattern b'          'Pattern b'      ''", \
    "shadowing_db        'Shadowing'                  Shadowing        dB", \
    "rows                'Rows of the array'          Rows             ''", \
    "inner_radius_m      'Inner radius'               'Inner radius'   m", \
    "radius_m            'Radius of the disc'         Radius           m", \
    "sector_deg          'Sector'                     Sector           deg", \
    "depth_m             'Depth of the box'           Depth            m", \
    "width_m             'Width of the box'           Width            m", \
    "height_m            'Height of the box'          Height           m", \
    "csi_error_db        'Estimation error'           Error            dB", \
    "path_gain_db        'Path gain'                  'Path gain'      dB", \
    "efficiency          'Harvester efficiency'       Efficiency       ''", \
    "a_mw                'Harvester parameter a'      a                mW", \
    "b_mw2               'Harvester parameter b'      b                mW²", \
    "c_mw                'Harvester parameter c'      c                mW", \
    "qmax_mw             'Harvester saturation Qmax'  Qmax             mW", \
    "a_per_mw            'Harvester steepness a'      a                /mW", \
    "b_mw                'Harvester threshold b'      b                mW"]
key_row(key) = int(sum [row = 1:|KEYS|] (word(KEYS[row], 1) eq key ? row : 0))
key_field(key, n) = key_row(key) ? word(KEYS[key_row(key)], n) : n < 4 ? key : ""
axis_label(key) = key_field(key, 2) . (key_field(key, 4) eq "" ? "" : " (" . key_field(key, 4) . ")")

# Values stay text, as the table has them, so that they compare exactly and may be infinite.
infinite(text) = strstrt(text, "inf") > 0
value_label(text) = text[1:1] eq "-" ? "−" . value_label(text[2:*]) : \
                    infinite(text) ? "∞" : sprintf("%.4g", real(text))
setting_label(key, text) = key_field(key, 3) . " = " . value_label(text) . \
    (key_field(key, 4) eq "" ? "" : " " . key_field(key, 4))
