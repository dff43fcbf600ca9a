/* The manual's page of keys, written from their rows. */
#include "sim/config/keys.h"

#include "sim/scene/model.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

static const char INTRODUCTION[] =
    "# Keys\n\n"
    "This page lists every key of a [config](configuration.md), as `wptsim keys` prints it.\n\n"
    "A key that has a column can be swept, and goes by that name in summaries and result files.\n"
    "Where the units are in bold, a number must have one. Elsewhere a bare number is in the unit\n"
    "of the default.\n";

static config *config_of(const char *text)
{
    failure why;
    return allocated(config_parse("the defaults", text, strlen(text), &why));
}

static void print_default(const config *conf, const config_entry *entry, FILE *out)
{
    const key_spec *key = &entry->spec;
    if (key->fallback || key->choices) {
        fprintf(out, "`%s`", key->fallback ? key->fallback : key->choices[0]);
    } else if (!entry->unused && !entry->value) {
        char *value = value_format(key, conf);
        if (value[0])
            fprintf(out, "`%s`", value);
        free(value);
    }
}

static void print_values(const key_spec *key, FILE *out)
{
    const char *separator = "";
    for (size_t i = 0; key->choices && key->choices[i]; i++, separator = ", ")
        fprintf(out, "%s`%s`", separator, key->choices[i]);
    for (size_t m = 0; key->type == KEY_MODEL && wpt_harvester_model_at(m); m++, separator = ", ")
        fprintf(out, "%s`%s`", separator, wpt_harvester_model_at(m)->name);
    for (wpt_scheme s = 0; key->type == KEY_SCHEMES && wpt_describe_scheme(s);
         s++, separator = ", ")
        fprintf(out, "%s`%s`", separator, wpt_describe_scheme(s)->name);
    if (!key->kind)
        return;
    const unit_names units = unit_list(key->kind->measures);
    const char *bold = key->kind->needs_unit ? "**" : "";
    if (units.text[0])
        fprintf(out, "%s%s%s", bold, units.text, bold);
    else if (key->kind->whole && key->most <= MAX_REALIZATIONS)
        fprintf(out, "%.0f to %.0f", key->least, key->most);
    else
        fputs(key->kind->whole ? "a whole number" : "a number", out);
    if (key->word || key->may_be_off)
        fprintf(out, "; or `%s`", key->word ? key->word : "off");
}

static void print_condition(const config *conf, const key_spec *key, FILE *out)
{
    if (key->scope == FOR_CHANNEL_FILE)
        fputs(" Only with `file`.", out);
    if (key->scope == FOR_TABLE)
        fputs(" Only with `model = table`.", out);
    if (key->is_common)
        fputs(" All cases share it.", out);
    for (size_t i = 0; i < conf->entries->count; i++) {
        const key_spec *chooser = &conf->entries->keys[i].spec;
        if (chooser->type != KEY_SCENE || !scene_key_owner(chooser, key->name))
            continue;
        fprintf(out, " Only if `%s` is", chooser->name);
        const char *separator = " ";
        for (const scene_model *const *model = chooser->models; *model; model++)
            if (scene_model_has_key(*model, key->name)) {
                fprintf(out, "%s`%s`", separator, (*model)->name);
                separator = " or ";
            }
        fputc('.', out);
    }
}

/* Up to its meaning. */
static void print_cells(const config *conf, const config_entry *entry, FILE *out)
{
    const key_spec *key = &entry->spec;
    fprintf(out, "| `%s` | ", strchr(key->name, '.') + 1);
    print_default(conf, entry, out);
    fputs(" | ", out);
    print_values(key, out);
    fputs(" | ", out);
    if (key->type == KEY_AXIS) {
        config_axis axis;
        key_name_axis(key, &axis);
        fprintf(out, "`%s`", axis.column);
    }
    fputs(" | ", out);
}

static void print_parameters(const wpt_harvester_model *model, FILE *out)
{
    if (model->parameter_count == 0)
        return;
    char *text = format_text("harvester.model = %s", model->name);
    config *conf = config_of(text);
    for (size_t p = 0; p < model->parameter_count; p++) {
        char *key = format_text("harvester.%s", model->parameters[p].name);
        print_cells(conf, entry_of(conf, key), out);
        fprintf(out, "With `model = %s`: the %s. |\n", model->name, model->parameters[p].summary);
        free(key);
    }
    config_free(conf);
    free(text);
}

/* These have no row, and so no label; print_parameters lists them for each model. */
static bool is_harvester_parameter(const key_spec *key)
{
    return key->type == KEY_AXIS && !key->label;
}

static void print_section(const config *conf, const config_entry *first, FILE *out)
{
    fprintf(out, "\n## `[%s%.*s]`\n\n", first->spec.owner ? "scheme " : "",
            (int)strcspn(first->spec.name, "."), first->spec.name);
    fputs("| key | default | values | column | meaning |\n|---|---|---|---|---|\n", out);
    for (const config_entry *entry = first; entry < conf->entries->keys + conf->entries->count;
         entry++) {
        if (is_harvester_parameter(&entry->spec) || !entries_share_section(first, entry))
            continue;
        print_cells(conf, entry, out);
        fputs(entry->spec.help ? entry->spec.help : "", out);
        print_condition(conf, &entry->spec, out);
        fputs(" |\n", out);
        for (size_t m = 0; entry->spec.type == KEY_MODEL && wpt_harvester_model_at(m); m++)
            print_parameters(wpt_harvester_model_at(m), out);
    }
}

void config_print_reference(FILE *out)
{
    config *conf = config_of("[scheme NAME]\ncommand = true");
    fputs(INTRODUCTION, out);
    for (const config_entry *entry = conf->entries->keys;
         entry < conf->entries->keys + conf->entries->count; entry++) {
        const config_entry *first = conf->entries->keys;
        while (!entries_share_section(first, entry))
            first++;
        if (first == entry)
            print_section(conf, entry, out);
    }
    fputs("\nAny other key of this section is a parameter of your scheme: a text, a number, or "
          "numbers\n"
          "to sweep. The parameter `rounds` of the scheme `sdr` has the column `sdr_rounds`.\n",
          out);
    config_free(conf);
}
