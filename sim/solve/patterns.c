/* A channel file says nothing of its scene. It is taken as the far field of a line with half a
 * wavelength between antennas, and all its receivers as having the mean gain. */
#include "sim/solve/patterns.h"

#include "sim/solve/probe.h"

enum { ANGLE_STEPS = 720 };

static double step_angle_deg(double limit_deg, size_t step)
{
    return limit_deg * (2.0 * (double)step / ANGLE_STEPS - 1);
}

/* That of its first antenna. */
static const wpt_complex *channel_of(const outcome *solved, size_t receiver)
{
    return solved->problem.channels +
           receiver * solved->point.receiver_antennas * solved->problem.antennas;
}

static void assumed_channel(size_t antennas, double amplitude, double angle_deg,
                            wpt_complex *channel)
{
    const wpt_complex turn = phasor(-M_PI * sin(radians(angle_deg)));
    channel[0] = amplitude;
    for (size_t m = 1; m < antennas; m++)
        channel[m] = channel[m - 1] * turn;
}

static double best_matching_angle_deg(const outcome *solved, size_t receiver)
{
    const size_t antennas = solved->problem.antennas;
    double best_deg = 0, best = 0;
    for (size_t step = 0; antennas > 1 && step <= ANGLE_STEPS; step++) {
        wpt_complex tried[WPT_MAX_ANTENNAS];
        assumed_channel(antennas, 1, step_angle_deg(90, step), tried);
        const double match = cabs(channel_response(antennas, channel_of(solved, receiver), tried));
        if (match > best) {
            best = match;
            best_deg = step_angle_deg(90, step);
        }
    }
    return best_deg;
}

double pattern_limit_deg(const outcome *solved)
{
    for (size_t m = 0; solved->receiver_position_m && m < solved->problem.antennas; m++)
        if (stage_antenna_m(&solved->set, m).x != 0 || solved->set.poses->is_moved)
            return 180;
    return 90;
}

const char *pattern_angle_title(const outcome *solved)
{
    return solved->receiver_position_m && solved->set.poses->is_moved
               ? "Angle about the origin, from +x (degrees)"
               : "Angle from broadside (degrees)";
}

double receiver_angle_deg(const outcome *solved, size_t receiver)
{
    if (!solved->receiver_position_m)
        return best_matching_angle_deg(solved, receiver);
    const vector3 at_m = solved->receiver_position_m[receiver];
    return atan2(at_m.y, pattern_limit_deg(solved) == 90 ? fabs(at_m.x) : at_m.x) * 180 / M_PI;
}

/* The one that gets the largest share of what it could. */
static size_t best_aimed_at(const outcome *solved, const wpt_beam_schedule *schedule, size_t slot)
{
    size_t best = 0;
    double best_share = 0, rf_mw[WPT_MAX_RECEIVERS];
    const size_t entries = solved->point.receiver_antennas * solved->problem.antennas;
    slot_rf_mw(solved, schedule, slot, rf_mw);
    for (size_t k = 0; k < solved->problem.receivers; k++) {
        const double share = rf_mw[k] / channel_power(entries, channel_of(solved, k));
        if (share > best_share) {
            best_share = share;
            best = k;
        }
    }
    return best;
}

static bearing turned_to(vector3 position_m, double angle_deg)
{
    const double across_m = hypot(position_m.x, position_m.y), angle_rad = radians(angle_deg);
    return bearing_of(
        (vector3){across_m * cos(angle_rad), across_m * sin(angle_rad), position_m.z});
}

void pattern_print(const outcome *solved, const wpt_beam_schedule *schedule, size_t slot,
                   size_t label, FILE *table)
{
    const size_t antennas = solved->problem.antennas,
                 entries = point_channel_entries(&solved->point);
    const double amplitude =
        sqrt(channel_power(entries, solved->problem.channels) / (double)entries);
    const size_t aim = best_aimed_at(solved, schedule, slot);
    const double limit_deg = pattern_limit_deg(solved);
    probe listener = probe_create(solved);
    for (size_t step = 0; step <= ANGLE_STEPS; step++) {
        const double angle_deg = step_angle_deg(limit_deg, step);
        if (solved->receiver_position_m)
            probe_move(&listener, turned_to(solved->receiver_position_m[aim], angle_deg));
        else
            for (size_t a = 0; a < solved->point.receiver_antennas; a++)
                assumed_channel(antennas, amplitude, angle_deg, listener.channels + a * antennas);
        double rf_mw[WPT_MAX_RECEIVERS];
        wpt_beams_rf_mw(&listener.problem, listener.options, schedule, slot, rf_mw);
        /* The way may cross an antenna, where no receiver could take more than is sent. */
        fprintf(table, "%zu,%g,%g\n", label, angle_deg,
                *rf_mw <= 1000 * solved->problem.power_w ? *rf_mw : NAN);
    }
    probe_free(&listener);
}
