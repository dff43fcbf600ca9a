/* When work that was stored under one study holds under another. */
#include "sim/config/study.h"

#include "sim/config/keys.h"
#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <stdlib.h>
#include <string.h>

static bool check_key(const key_spec *key, const config *stored, const config *wanted, failure *why)
{
    char *before = config_value_text(stored, key->name), *now = value_format(key, wanted);
    const bool same = strcmp(before, now) == 0;
    if (!same && key->source && config_given(wanted, key->source))
        failure_set(why, EXIT_BAD_INPUT,
                    "%s has changed: it was computed from other positions than those in %s",
                    key->source, entry_of(wanted, key->source)->value);
    else if (!same)
        failure_set(why, EXIT_BAD_INPUT, "it has %s = %.200s, not %.200s", key->name,
                    before[0] ? before : "(none)", now[0] ? now : "(none)");
    free(before);
    free(now);
    return same;
}

void config_refuse_key(const config *stored, const config *wanted, const char *key, failure *why)
{
    check_key(&entry_of(wanted, key)->spec, stored, wanted, why);
}

/* An axis may take other numbers, but not a word or a text in their place. */
static bool must_agree(const key_spec *key, const config *stored, const config *wanted)
{
    if (key->type != KEY_AXIS)
        return !key->may_change;
    return !(config_axis_of(stored, key->name) && config_axis_of(wanted, key->name));
}

/* Whether a key of built-in schemes is off in the one, and has numbers in the other. */
static bool turns_on(const config *earlier, const config_axis *axis)
{
    const config_entry *entry = entry_of(earlier, axis->key);
    return axis->effect == CHANGES_SCHEME && entry && !entry->spec.owner &&
           !config_axis_of(earlier, axis->key);
}

/* No stored value depends on such a key, if its schemes are not held. */
static bool may_turn_on(const config *stored, const config_axis *axis, const bool *held)
{
    bool may = held && axis && turns_on(stored, axis);
    for (wpt_scheme s = 0; may && s < WPT_SCHEME_COUNT; s++)
        may = !held[s] || !axis_changes(axis, wpt_describe_scheme(s)->name);
    return may;
}

static bool check_keys(const config *stored, const config *wanted, const char *scheme,
                       const bool *held, failure *why)
{
    /* Backwards, so that run.certify is named before the scheme that it brings in. */
    for (size_t i = wanted->entries->count; i-- > 0;) {
        const config_entry *entry = &wanted->entries->keys[i];
        const own_scheme *owner = entry_owner(wanted, entry);
        const bool belongs = scheme ? owner && strcmp(owner->name, scheme) == 0 : !owner;
        if (belongs && must_agree(&entry->spec, stored, wanted) &&
            !may_turn_on(stored, config_axis_of(wanted, entry->spec.name), held) &&
            !check_key(&entry->spec, stored, wanted, why))
            return false;
    }
    return true;
}

static bool check_none_dropped(const config *stored, const config *wanted, const own_scheme *scheme,
                               failure *why)
{
    for (size_t i = 0; i < stored->entries->count; i++) {
        const config_entry *entry = &stored->entries->keys[i];
        if (entry_owner(stored, entry) == scheme && !entry_of(wanted, entry->spec.name))
            return fail_input(why, "it has %s, which the config lacks", entry->spec.name);
    }
    return true;
}

static bool check_own_scheme(const config *stored, const config *wanted, const own_scheme *now,
                             failure *why)
{
    const own_scheme *before = config_own_scheme(stored, now->name);
    if (!before)
        return true;
    if (before->hash != now->hash)
        failure_set(why, EXIT_BAD_INPUT, "the code of %s has changed since it was computed (%s)",
                    now->name, now->code[own_scheme_language(now)]);
    else if (check_keys(stored, wanted, now->name, NULL, why) &&
             check_none_dropped(stored, wanted, before, why))
        return true;
    own_scheme_advise_redo(now->name, why);
    return false;
}

static bool same_points(const rectifier_table *left, const rectifier_table *right)
{
    bool same = left->points == right->points;
    for (size_t i = 0; same && i < left->points; i++)
        same = left->rf_mw[i] == right->rf_mw[i] && left->dc_mw[i] == right->dc_mw[i];
    return same;
}

static bool check_files(const config *stored, const config *wanted, failure *why)
{
    if (stored->channel_fingerprint != wanted->channel_fingerprint)
        return fail_input(why,
                          "channel.file has changed: it was computed from other channels "
                          "than those in %s",
                          wanted->channel_path);
    return same_points(&stored->rectifier, &wanted->rectifier) ||
           fail_input(why,
                      "harvester.file has changed: it was computed from other points than "
                      "those in %s",
                      wanted->rectifier_path);
}

static bool check_problems(const config *stored, const config *wanted, const bool *held,
                           failure *why)
{
    if (!stored->channel_path != !wanted->channel_path)
        return fail_input(why, "it was computed %s channel.file",
                          stored->channel_path ? "from a" : "without a");
    /* The models first, since they decide which other keys there are. */
    for (size_t i = 0; i < wanted->entries->count; i++) {
        const key_spec *key = &wanted->entries->keys[i].spec;
        if (key_chooses_model(key) && !check_key(key, stored, wanted, why))
            return false;
    }
    return check_keys(stored, wanted, NULL, held, why) && check_files(stored, wanted, why);
}

bool config_check_same(const config *stored, const config *wanted, const bool *held, failure *why)
{
    bool same = check_problems(stored, wanted, held, why);
    for (size_t s = 0; same && s < wanted->own_count; s++)
        same = check_own_scheme(stored, wanted, &wanted->own[s], why);
    return same;
}

static bool grids_overlap(const config *stored, const config *wanted)
{
    for (const config_axis *axis = stored->axes; axis < stored->axes + stored->axis_count; axis++) {
        const config_axis *other = config_axis_of(wanted, axis->key);
        if (other && !axes_overlap(axis, other))
            return false;
    }
    return true;
}

config *study_successor(const study *whole, const config *earlier)
{
    failure why;
    if (earlier->case_name)
        return study_case(whole, earlier->case_name, &why);
    if (!study_has_cases(whole))
        return whole->cases[0];
    config *first = NULL;
    for (size_t c = 0; c < whole->case_count; c++) {
        if (!check_problems(earlier, whole->cases[c], NULL, &why))
            continue;
        if (grids_overlap(earlier, whole->cases[c]))
            return whole->cases[c];
        first = first ? first : whole->cases[c];
    }
    return first;
}

grid_point point_move(point_mover *mover, const grid_point *point)
{
    if (mover->earlier != point->conf)
        *mover = (point_mover){mover->to, point->conf, study_successor(mover->to, point->conf)};
    if (mover->successor == point->conf)
        return *point;
    return mover->successor ? point_under(mover->successor, point) : (grid_point){0};
}

static bool check_common_keys(const config *stored, const config *wanted, failure *why)
{
    for (size_t i = 0; i < wanted->entries->count; i++) {
        const key_spec *key = &wanted->entries->keys[i].spec;
        if (key->is_common && !check_key(key, stored, wanted, why))
            return false;
    }
    return true;
}

bool study_predates(const study *earlier, const study *later)
{
    if (study_has_cases(earlier) != study_has_cases(later))
        return study_has_cases(later);
    for (size_t c = 0; c < earlier->case_count; c++) {
        const config *now = study_successor(later, earlier->cases[c]);
        for (size_t a = 0; now && a < now->axis_count; a++)
            if (turns_on(earlier->cases[c], &now->axes[a]))
                return true;
    }
    return false;
}

bool study_check_same(const study *stored, const study *wanted, const bool *held, failure *why)
{
    if (study_has_cases(stored) && !study_has_cases(wanted))
        return fail_input(why, "it has cases, such as [case %s], and the config has none",
                          stored->names[0]);
    if (!check_common_keys(stored->cases[0], wanted->cases[0], why))
        return false;
    for (size_t c = 0; c < stored->case_count; c++) {
        const config *before = stored->cases[c], *now = study_successor(wanted, before);
        if (!now && !before->case_name)
            return fail_input(why, "it has no cases, and none of the config's has its settings");
        if (now && !config_check_same(before, now, held, why)) {
            config_blame_case(now, why);
            return false;
        }
    }
    return true;
}

static bool is_not_of(const config *conf, const config_entry *entry, const void *scheme)
{
    const own_scheme *owner = entry_owner(conf, entry);
    return !owner || !scheme || strcmp(owner->name, scheme) != 0;
}

static void *copy_numbers(const double *numbers, size_t count)
{
    return count ? memcpy(allocate(count, sizeof *numbers), numbers, count * sizeof *numbers)
                 : NULL;
}

static config *copy_config(const config *conf, const char *without_scheme, failure *why)
{
    text_buffer buffer;
    config_print(conf, is_not_of, without_scheme, text_buffer_open(&buffer));
    char *text = text_buffer_close(&buffer);
    config *copy = config_parse("its config", text, strlen(text), why);
    free(text);
    if (!copy)
        return NULL;
    const rectifier_table *table = &conf->rectifier;
    copy->case_name = conf->case_name ? format_text("%s", conf->case_name) : NULL;
    copy->is_kept = conf->is_kept;
    copy->channel_fingerprint = conf->channel_fingerprint;
    copy->rectifier = (rectifier_table){.points = table->points,
                                        .rf_mw = copy_numbers(table->rf_mw, table->points),
                                        .dc_mw = copy_numbers(table->dc_mw, table->points)};
    for (own_scheme *scheme = copy->own; scheme < copy->own + copy->own_count; scheme++) {
        scheme->hash = config_own_scheme(conf, scheme->name)->hash;
        scheme->is_kept = config_own_scheme(conf, scheme->name)->is_kept;
    }
    return copy;
}

study *study_copy(const study *whole, const char *without_case, const char *without_scheme,
                  failure *why)
{
    study *copy = allocate(1, sizeof *copy);
    for (size_t c = 0; c < whole->case_count; c++) {
        if (without_case && strcmp(whole->names[c], without_case) == 0)
            continue;
        config *conf = copy_config(whole->cases[c], without_scheme, why);
        if (!conf || !study_add(copy, conf, why)) {
            study_free(copy);
            return NULL;
        }
    }
    return copy;
}

static bool keep_case(study *whole, const config *earlier, failure *why)
{
    config *copy = copy_config(earlier, NULL, why);
    if (copy)
        copy->is_kept = true;
    return copy && study_add(whole, copy, why);
}

bool study_keep(study *whole, const study *earlier, failure *why)
{
    bool kept = true;
    for (size_t c = 0; kept && c < earlier->case_count; c++) {
        const config *before = earlier->cases[c];
        config *now = study_successor(whole, before);
        if (!now)
            kept = keep_case(whole, before, why);
        for (size_t s = 0; kept && now && s < before->own_count; s++)
            kept = config_own_scheme(now, before->own[s].name) ||
                   own_scheme_keep(now, before, &before->own[s], why);
    }
    return kept;
}
