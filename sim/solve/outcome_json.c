#include "sim/run/problem_json.h"
#include "sim/solve/outcome.h"

#include <complex.h>
#include <math.h>

/* JSON has neither NaN nor infinity. */
static json_t *number(double value)
{
    return isfinite(value) ? json_real(value) : json_null();
}

static json_t *encode_beam(double power_w, const wpt_complex *vector, size_t antennas)
{
    json_t *re = json_array(), *im = json_array();
    for (size_t m = 0; m < antennas; m++) {
        json_array_append_new(re, number(creal(vector[m])));
        json_array_append_new(im, number(cimag(vector[m])));
    }
    return json_pack("{so so so}", "power_w", number(power_w), "re", re, "im", im);
}

static bool add_slots(json_t *slots, const outcome *solved, const wpt_beam_schedule *schedule,
                      failure *why)
{
    const size_t antennas = solved->problem.antennas;
    bool split = true;
    for (size_t slot = 0; split && slot < schedule->slots; slot++) {
        if (schedule->duration[slot] == 0)
            continue;
        beam_list beams;
        split = slot_beams(solved, schedule, slot, &beams, why);
        json_t *list = json_array();
        for (size_t i = 0; split && i < beams.count; i++)
            json_array_append_new(
                list, encode_beam(beams.power_w[i], beams.vectors + i * antennas, antennas));
        json_array_append_new(slots, json_pack("{so so}", "duration",
                                               number(schedule->duration[slot]), "beams", list));
        beam_list_free(&beams);
    }
    return split;
}

static const char *status_name(wpt_status status)
{
    return status == WPT_OK            ? "ok"
           : status == WPT_INACCURATE  ? "inaccurate"
           : status == WPT_INTERRUPTED ? "interrupted"
                                       : "failed";
}

static bool add_scheme(json_t *schemes, const outcome *solved, scheme_id scheme, failure *why)
{
    const wpt_solution *solution = solved->solutions[scheme];
    json_t *dc_mw = json_array(), *slots = json_array();
    for (size_t k = 0; solution->dc_mw && k < solved->problem.receivers; k++)
        json_array_append_new(dc_mw, number(solution->dc_mw[k]));
    const bool added = add_slots(slots, solved, &solved->schedules[scheme], why);
    const char *winner =
        wpt_succeeded(solution->status) ? solved->schemes.names[solution->winner] : NULL;
    json_object_set_new(
        schemes, solved->schemes.names[scheme],
        json_pack("{ss so so so ss? sI sI so so}", "status", status_name(solution->status),
                  "min_dc_mw", number(solution->min_dc_mw), "gain_pct",
                  number(outcome_gain_pct(solved, solution->min_dc_mw)), "own_min_dc_mw",
                  number(solution->own_min_dc_mw), "winner", winner, "iterations",
                  (json_int_t)solution->iterations, "fallbacks", (json_int_t)solution->fallbacks,
                  "dc_mw", dc_mw, "slots", slots));
    if (scheme < WPT_SCHEME_COUNT && solved->traces[scheme].count > 0)
        json_object_set_new(
            json_object_get(schemes, solved->schemes.names[scheme]), "trace_mw",
            encode_list(solved->traces[scheme].count, solved->traces[scheme].value_mw));
    if (solved->reasons[scheme])
        json_object_set_new(json_object_get(schemes, solved->schemes.names[scheme]), "reason",
                            json_string(solved->reasons[scheme]));
    return added;
}

static json_t *encode_certificate(const outcome *solved)
{
    const wpt_certificate *proof = &solved->certificate;
    return json_pack("{ss so so so sI sb}", "status", status_name(solved->certify_status),
                     "requested_gap", number(solved->conf->certify_gap), "gap", number(proof->gap),
                     "lower_bound_mw", number(proof->lower_bound_mw), "boxes",
                     (json_int_t)proof->boxes, "closed", proof->closed);
}

static void add_demand(json_t *root, json_t *schemes, const outcome *solved)
{
    json_object_set_new(root, "demand_mw", number(point_demand_mw(&solved->point)));
    json_object_set_new(root, "power_bound_w", number(solved->power_bound_w));
    for (scheme_id scheme = 0; scheme < MAX_SCHEMES; scheme++) {
        json_t *entry = json_object_get(schemes, solved->schemes.names[scheme]);
        if (!entry)
            continue;
        json_object_set_new(entry, "power_w", number(solved->power_w[scheme]));
        json_object_set_new(entry, "saving_db",
                            number(outcome_saving_db(solved, solved->power_w[scheme])));
    }
}

bool outcome_print_json(const outcome *solved, FILE *stream, failure *why)
{
    json_t *schemes = json_object();
    bool encoded = true;
    for (scheme_id scheme = 0; encoded && scheme < MAX_SCHEMES; scheme++)
        encoded = !solved->solutions[scheme] || add_scheme(schemes, solved, scheme, why);
    json_t *root =
        json_pack("{sI sI so sI so so}", "antennas", (json_int_t)solved->problem.antennas,
                  "receivers", (json_int_t)solved->problem.receivers, "power_w",
                  number(solved->problem.power_w), "realization", (json_int_t)solved->realization,
                  "schemes", schemes, "upper_bound_mw", number(solved->upper_bound_mw));
    encode_network(root, &solved->point);
    if (!isnan(solved->refuted_bound_mw))
        json_object_set_new(root, "refuted_bound_mw", number(solved->refuted_bound_mw));
    if (scene_has_positions(&solved->point))
        encode_positions(root, &solved->set, &solved->point, solved->receiver_position_m);
    if (config_has_demand(solved->conf))
        add_demand(root, schemes, solved);
    if (solved->conf->certify_gap > 0)
        json_object_set_new(root, "certificate", encode_certificate(solved));
    if (encoded && json_dumpf(root, stream, JSON_REAL_PRECISION(17)) != 0)
        encoded = fail_run(why, "cannot write the output");
    fputc('\n', stream);
    json_decref(root);
    return encoded;
}
