/* How figures and LaTeX tables name keys, values, schemes and metrics. Every text is clean UTF-8,
 * and lasts as long as the summary. */
#ifndef SIM_SUMMARY_LABELS_H
#define SIM_SUMMARY_LABELS_H

#include "sim/summary/summary.h"

/* Text that the user wrote. Under --latex it is marked as TeX; see sim/util/tex.h. */
const char *users_label(summary *report, const char *text);

/* Of the scheme or the bound at a place: "Multi-beam". */
const char *scheme_label(summary *report, size_t place);

/* The same of a scheme, as it was given. */
const char *plain_scheme_label(const summary *report, size_t place);

/* To follow "Gain over": "multi-beam", or the name of a case. */
const char *baseline_label(summary *report);

/* "Transmit power P (dBm)" */
const char *key_label(summary *report, size_t key);

/* "−20", "∞" or "Noisy" */
const char *value_label(summary *report, size_t key, double value);

/* "P = 38 dBm", or the name of a case. */
const char *setting_label(summary *report, size_t key, double value);

/* The settings of those keys that are chosen and that the point has, with commas between. */
const char *settings_label(summary *report, const point_summary *at, const bool *is_chosen);

/* "minimum DC power". Under a limit on the mean power, the least power is named as an average. */
const char *metric_name(const summary *report, const metric *measure, bool is_short);

/* "Mean minimum DC power", without a unit. */
const char *metric_label(summary *report, const metric *measure, bool is_short);

/* "Gain" or "Saving" */
const char *gain_word(const metric *measure);

/* "proven upper bound" */
const char *bound_name(const summary *report);

/* "TEXT (UNIT)", or the text alone if there is no unit. */
const char *with_unit(pool *memory, const char *text, const char *symbol);

/* With a capital first letter. */
const char *capitalized(pool *memory, const char *text);

/* A number as printf's %.*g writes it, but with the signs for minus and infinity. */
const char *number_label(pool *memory, double value, int digits);

#endif
