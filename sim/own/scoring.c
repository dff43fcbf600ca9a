#include "sim/own/scoring.h"

#include "sim/own/admit.h"
#include "sim/store/solution.h"

#include <string.h>

const wpt_solution FAILED_SOLUTION = {.status = WPT_FAILED, .min_dc_mw = NAN, .own_min_dc_mw = NAN};

/* So that the values are those of the schedule as it is stored. */
static bool take_stored_form(held_schedule *held, const config *conf, size_t M, failure *why)
{
    if (conf->store == STORE_BEAMS)
        return schedule_to_beams(held, M) || fail_run(why, "it cannot be split into beams");
    if (conf->store == STORE_VALUES)
        return true;
    if (held->slots * M * M * sizeof(wpt_complex) > MAX_RECORD_BYTES)
        return fail_input(why, "its covariances would take more than 1 GiB; use run.store = beams");
    schedule_to_covariances(held, M);
    return true;
}

bool score_schedule(held_schedule *held, const grid_point *point, const wpt_problem *truth,
                    const wpt_options *options, own_score *score, failure *why)
{
    if (!admit_schedule(held, truth, options, point_has_mean_power(point), &score->violation,
                        why) ||
        !take_stored_form(held, point->conf, truth->antennas, why))
        return false;
    score->power_w = point_has_demand(point) ? schedule_meet_demand(held, truth, options) : NAN;
    score->min_dc_mw = schedule_score(held, truth, options, score->dc_mw);
    return true;
}

wpt_solution score_as_solution(const own_score *score, const held_schedule *held)
{
    return (wpt_solution){.status = WPT_OK,
                          .schedule = schedule_covariances(held),
                          .min_dc_mw = score->min_dc_mw,
                          .dc_mw = score->dc_mw,
                          .own_min_dc_mw = score->min_dc_mw};
}

void packed_set_score(packed_record *packed, const record_layout *layout, scheme_id scheme,
                      const held_schedule *held, const own_score *score, double seconds)
{
    const wpt_solution solution = score_as_solution(score, held);
    const wpt_beam_schedule beams = schedule_beams(held);
    packed_set_solution(packed, layout, scheme, &solution, &beams, seconds);
    packed->row->schemes[scheme].power_w = score->power_w;
    packed_set_array(packed, layout, scheme, ARRAY_VIOLATION, &score->violation, sizeof(double));
}

void packed_set_failure(packed_record *packed, const record_layout *layout, scheme_id scheme,
                        const char *reason, double seconds)
{
    packed_set_solution(packed, layout, scheme, &FAILED_SOLUTION, NULL, seconds);
    size_t length = strnlen(reason, TEXT_BYTES - 1);
    while (length > 0 && (reason[length] & 0xc0) == 0x80) /* within a character of UTF-8 */
        length--;
    char text[TEXT_BYTES] = "";
    memcpy(text, reason, length);
    packed_set_array(packed, layout, scheme, ARRAY_REASON, text, sizeof text);
}
