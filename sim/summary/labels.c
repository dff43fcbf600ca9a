#include "sim/summary/labels.h"

#include "sim/scene/scene.h"
#include "sim/summary/choices.h"
#include "sim/summary/slice.h"
#include "sim/util/tex.h"
#include "sim/util/utf8.h"

#include <ctype.h>
#include <string.h>

static const char *clean(summary *report, const char *text)
{
    return pool_keep(&report->memory, utf8_clean(text));
}

const char *users_label(summary *report, const char *text)
{
    text = clean(report, text);
    return report->labels_are_tex && *text
               ? pool_text(&report->memory, "%c%s%c", TEX_OPENS, text, TEX_CLOSES)
               : text;
}

/* The last that --label gave, or NULL. */
static const char *custom_text(const summary *report, const char *name)
{
    for (size_t i = report->label_count; i-- > 0;)
        if (strcmp(report->labels[i].name, name) == 0)
            return report->labels[i].text;
    return NULL;
}

static const char *label_of(summary *report, const char *name, const char *usual)
{
    const char *custom = custom_text(report, name);
    return custom ? users_label(report, custom) : clean(report, usual);
}

const char *scheme_label(summary *report, size_t place)
{
    if (place == summary_bound(report))
        return label_of(report, BOUND_NAME, capitalized(&report->memory, bound_name(report)));
    const summary_scheme *scheme = &report->schemes[place];
    const bool is_from_config =
        scheme_is_added(scheme->id) && strcmp(scheme->label, scheme->name) != 0;
    if (is_from_config && !custom_text(report, scheme->name))
        return users_label(report, scheme->label);
    return label_of(report, scheme->name, scheme->label);
}

const char *plain_scheme_label(const summary *report, size_t place)
{
    const char *custom = custom_text(report, report->schemes[place].name);
    return custom ? custom : report->schemes[place].label;
}

const char *baseline_label(summary *report)
{
    static const char CASE[] = "case=";
    const char *name = report->baseline;
    wpt_scheme built_in = WPT_ISOTROPIC;
    if (wpt_find_scheme(name, &built_in)) {
        char *label = pool_text(&report->memory, "%s", wpt_describe_scheme(built_in)->label);
        if (islower((unsigned char)label[1]))
            label[0] = (char)tolower((unsigned char)label[0]);
        return label_of(report, name, label);
    }
    for (size_t place = 0; place < report->scheme_count; place++)
        if (strcmp(report->schemes[place].name, name) == 0)
            return scheme_label(report, place);
    name += strncmp(name, CASE, strlen(CASE)) == 0 ? strlen(CASE) : 0;
    return label_of(report, name, name);
}

/* Under a demand the figures show a transmit power, and the key is only the limit on it. */
static bool is_power_limit(const summary *report, size_t key)
{
    return report->points[0].measure == LEAST_POWER &&
           strcmp(report->keys[key].key, "system.power") == 0;
}

/* Two users' schemes may have parameters of one name, and each then goes by its whole key. */
static const char *key_name(summary *report, size_t key)
{
    const config_axis *axis = &report->keys[key];
    for (const config_axis *other = report->keys; other < report->keys + report->key_count; other++)
        if (other != axis && strcmp(other->label, axis->label) == 0 &&
            strcmp(other->key, axis->key) != 0)
            return clean(report, axis->key);
    return clean(report, axis->label);
}

const char *key_label(summary *report, size_t key)
{
    const config_axis *axis = &report->keys[key];
    const char *label = key_name(report, key);
    if (strlen(label) > 1 && strcmp(label, axis->label) == 0) /* a parameter k is not K */
        label = capitalized(&report->memory, label);
    if (is_power_limit(report, key))
        label = "Limit on the power";
    else if (axis->symbol)
        label = pool_text(&report->memory, "%s %s", label, axis->symbol);
    return with_unit(&report->memory, label, axis->unit);
}

const char *value_label(summary *report, size_t key, double value)
{
    const config_axis *axis = &report->keys[key];
    if (axis->names)
        return label_of(report, axis_name(axis, value), axis_name(axis, value));
    return number_label(&report->memory, value, fabs(value) < 1e4 || fabs(value) >= 1e7 ? 4 : 7);
}

const char *setting_label(summary *report, size_t key, double value)
{
    const config_axis *axis = &report->keys[key];
    if (key == slice_case_key(report))
        return value_label(report, key, value);
    const char *name = is_power_limit(report, key) ? "Limit"
                       : axis->symbol              ? axis->symbol
                                                   : key_name(report, key);
    if (isnan(value))
        return pool_text(&report->memory, "%s: none", name);
    return pool_text(&report->memory, "%s = %s%s%s", name, value_label(report, key, value),
                     *axis->unit ? " " : "", axis->unit);
}

const char *settings_label(summary *report, const point_summary *at, const bool *is_chosen)
{
    const char *text = "";
    for (size_t key = 0; key < report->key_count; key++)
        if (is_chosen[key] && !isnan(at->at[key]))
            text = pool_text(&report->memory, "%s%s%s", text, *text ? ", " : "",
                             setting_label(report, key, at->at[key]));
    return text;
}

const char *metric_name(const summary *report, const metric *measure, bool is_short)
{
    bool is_mean_power = measure == LEAST_POWER;
    for (const point_summary *at = report->points; at < report->points + report->point_count; at++)
        is_mean_power &= at->point && point_has_mean_power(at->point);
    if (is_mean_power)
        return is_short ? "average power" : "least average power";
    return is_short ? measure->short_label : measure->label;
}

const char *metric_label(summary *report, const metric *measure, bool is_short)
{
    return pool_text(&report->memory, "%s %s",
                     measure->may_be_infinite && !report->has_only_means ? "Median" : "Mean",
                     metric_name(report, measure, is_short));
}

const char *gain_word(const metric *measure)
{
    return measure->lower_is_better && measure->prefers_db ? "Saving" : "Gain";
}

const char *bound_name(const summary *report)
{
    for (const point_summary *at = report->points; at < report->points + report->point_count; at++)
        if (at->point && scene_has_estimates(at->point->conf))
            return "bound of perfect knowledge";
    return report->points[0].measure->lower_is_better ? "proven lower bound" : "proven upper bound";
}

const char *with_unit(pool *memory, const char *text, const char *symbol)
{
    return *symbol ? pool_text(memory, "%s (%s)", text, symbol) : text;
}

const char *capitalized(pool *memory, const char *text)
{
    char *copy = pool_text(memory, "%s", text);
    copy[0] = (char)toupper((unsigned char)copy[0]);
    return copy;
}

const char *number_label(pool *memory, double value, int digits)
{
    const char *sign = value < 0 ? "−" : "";
    return isinf(value) ? pool_text(memory, "%s∞", sign)
                        : pool_text(memory, "%s%.*g", sign, digits, fabs(value));
}
