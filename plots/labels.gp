# How schemes and configuration keys are named and drawn.

# The place of a word in a list of words, or 0.
has(list, item) = strstrt(" " . list . " ", " " . item . " ")
place(list, item) = has(list, item) ? words(list[1:has(list, item)]) : 0
with(list, item) = has(list, item) ? list : list eq "" ? item : list . " " . item

# Scheme n has line style n. Column generation runs close to time-division, so it has thin dashes
# and a dot that fits inside the other's ring.
SCHEMES = "isotropic tdma multi-beam time-division column-generation"
LABELS = "Isotropic TDMA Multi-beam Time-division 'Column generation (ours)'"
scheme_style(name) = place(SCHEMES, name) ? place(SCHEMES, name) : 6
scheme_label(name) = place(SCHEMES, name) ? word(LABELS, place(SCHEMES, name)) : name

# A figure of one scheme names it in the heading, or in the caption if the user gave a heading.
NAME_SCHEME = 'if (exists("heading")) { caption = scheme_label(scheme) . ": " . caption } ' . \
              'else { heading = scheme_label(scheme) }'

set style line 1 lc rgb GREY      lw 1.6 dt (3, 7)         pt 12 ps 0.65
set style line 2 lc rgb GREEN     lw 1.6 dt (20, 7, 3, 7)  pt 8  ps 0.65
set style line 3 lc rgb BLACK     lw 1.6 dt (14, 9)        pt 4  ps 0.52
set style line 4 lc rgb VERMILION lw 2.2 dt solid          pt 6  ps 0.72
set style line 5 lc rgb BLUE      lw 1.2 dt (10, 12)       pt 7  ps 0.32
set style line 6 lc rgb PURPLE    lw 1.6 dt (30, 9)        pt 11 ps 0.6
set style line 7 lc rgb ORANGE    lw 1.6 dt (8, 8)         pt 2  ps 0.6
set style line 8 lc rgb SKY       lw 2.2 dt (20, 9)        pt 5  ps 0.45
BOUND = 9
set style line BOUND lc rgb "#a8a8a8" lw 2.6 dt solid pt 7 ps 0.3

# A row a key: its column, its name on an axis, its short name, and its unit.
array KEYS[19] = [ \
    "antennas            'Transmit antennas M'        M                ''", \
    "receivers           'Receivers K'                K                ''", \
    "power_dbm           'Transmit power P'           P                dBm", \
    "duration_s          'Block duration T'           T                s", \
    "rician_factor_db    'Rician factor'              'Rician factor'  dB", \
    "distance_m          'Distance'                   Distance         m", \
    "path_loss_exponent  'Path loss exponent'         Exponent         ''", \
    "reference_gain_db   'Channel gain at 1 m'        'Gain at 1 m'    dB", \
    "tx_gain_dbi         'Transmit antenna gain'      'Tx gain'        dBi", \
    "rx_gain_dbi         'Receive antenna gain'       'Rx gain'        dBi", \
    "spacing             'Antenna spacing'            Spacing          wavelengths", \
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
