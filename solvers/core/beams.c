#include "solvers/core/beams.h"

#include "solvers/core/hermitian.h"

#include <math.h>

wpt_beam_list wpt_beam_list_take(size_t antennas, size_t slots, size_t beams, wpt_scratch *memory)
{
    wpt_beam_list list = {.antennas = antennas};
    list.duration = WPT_TAKE(memory, slots, double);
    list.first = WPT_TAKE(memory, slots + 1, size_t);
    list.beams = WPT_TAKE(memory, beams * antennas, wpt_complex);
    return list;
}

wpt_complex *wpt_beam_list_add(wpt_beam_list *list, double duration, size_t count)
{
    const size_t n = list->slots++;
    list->duration[n] = duration;
    list->first[n + 1] = list->first[n] + count;
    return list->beams + list->first[n] * list->antennas;
}

void wpt_beam_list_add_split(wpt_beam_list *list, double duration, size_t blocks, size_t rank,
                             double amplitude, const wpt_complex *beams)
{
    const size_t M = list->antennas, size = M / blocks;
    wpt_complex *split = wpt_beam_list_add(list, duration, rank * blocks);
    for (size_t i = 0; i < rank * M; i++)
        split[i / size * M + i % M] = amplitude * beams[i];
}

wpt_beam_list wpt_beam_list_scaled(const wpt_beam_list *list, double time, double power,
                                   wpt_scratch *memory)
{
    const size_t M = list->antennas, count = list->first[list->slots];
    wpt_beam_list copy = wpt_beam_list_take(M, list->slots, count, memory);
    if (memory->failed)
        return copy;
    for (size_t n = 0; n < list->slots; n++)
        wpt_beam_list_add(&copy, time * list->duration[n], list->first[n + 1] - list->first[n]);
    const double amplitude = sqrt(power);
    for (size_t i = 0; i < count * M; i++)
        copy.beams[i] = amplitude * list->beams[i];
    return copy;
}

void wpt_slot_diagonal(size_t antennas, const wpt_beam_schedule *schedule, size_t slot,
                       double *antenna_w)
{
    for (size_t m = 0; m < antennas; m++) {
        antenna_w[m] = 0;
        for (size_t j = schedule->first[slot]; j < schedule->first[slot + 1]; j++)
            antenna_w[m] += wpt_abs2(schedule->beams[j * antennas + m]);
    }
}

wpt_beam_list wpt_isotropic_beams(size_t antennas, double power_w, wpt_scratch *memory)
{
    const size_t M = antennas;
    wpt_beam_list list = wpt_beam_list_take(M, 1, M, memory);
    if (memory->failed)
        return list;
    wpt_complex *beams = wpt_beam_list_add(&list, 1, M);
    for (size_t m = 0; m < M; m++)
        beams[m * M + m] = sqrt(power_w / (double)M);
    return list;
}

/* Adds to beam[M] the beam with these coordinates. */
static void lift(const wpt_instance *instance, size_t M, const wpt_complex *coordinates,
                 double amplitude, wpt_complex *beam)
{
    for (size_t d = 0; d < instance->net.dimension; d++) {
        const wpt_complex coordinate = amplitude * coordinates[d];
        if (!instance->basis)
            beam[d] = coordinate;
        for (size_t m = 0; instance->basis && m < M; m++)
            beam[m] += wpt_conj_times(conj(coordinate), instance->basis[d * M + m]);
    }
}

void wpt_beam_list_add_lifted(wpt_beam_list *list, const wpt_instance *instance, double power_w,
                              double duration, size_t rank, const wpt_complex *beams)
{
    const size_t M = list->antennas, D = instance->net.dimension;
    if (!instance->basis) {
        wpt_beam_list_add_split(list, duration, instance->net.blocks, rank, sqrt(power_w), beams);
        return;
    }
    wpt_complex *lifted = wpt_beam_list_add(list, duration, rank);
    for (size_t j = 0; j < rank; j++)
        lift(instance, M, beams + j * D, sqrt(power_w), lifted + j * M);
}

void wpt_beam_list_stretch(wpt_beam_list *list, const wpt_instance *instance, double power_w)
{
    const size_t M = list->antennas;
    double length = wpt_sum(list->slots, list->duration), mean_w = 0;
    for (size_t n = 0; wpt_has_budget(instance) && n < list->slots; n++) {
        const wpt_complex *beams = list->beams + list->first[n] * M;
        const size_t count = (list->first[n + 1] - list->first[n]) * M;
        mean_w += list->duration[n] * creal(wpt_inner(count, beams, beams));
    }
    length = fmax(length, mean_w / (instance->mean_share * power_w));
    for (size_t n = 0; n < list->slots; n++)
        list->duration[n] /= length;
}

bool wpt_plan_to_beams(const wpt_instance *instance, const wpt_plan *plan,
                       const wpt_problem *problem, wpt_scratch *memory, wpt_scratch *work,
                       wpt_beam_list *list)
{
    const size_t M = problem->antennas, D = instance->net.dimension, mark = work->used;
    size_t *first = WPT_TAKE(work, plan->slots + 1, size_t);
    wpt_complex *V = WPT_TAKE(work, plan->slots * D * D, wpt_complex);
    bool taken = !work->failed;
    if (taken) {
        for (size_t n = 0; n < plan->slots; n++) {
            const size_t rank = wpt_factor(D, plan->covariance + n * D * D, V + first[n] * D);
            wpt_fit_beams(instance, rank, V + first[n] * D);
            first[n + 1] = first[n] + rank;
        }
        *list = wpt_beam_list_take(M, plan->slots, first[plan->slots], memory);
        taken = !memory->failed;
    }
    for (size_t n = 0; taken && n < plan->slots; n++) {
        wpt_beam_list_add(list, plan->duration[n], first[n + 1] - first[n]);
        for (size_t j = first[n]; j < first[n + 1]; j++)
            lift(instance, M, V + j * D, sqrt(problem->power_w), list->beams + j * M);
    }
    wpt_scratch_release(work, mark);
    return taken;
}
