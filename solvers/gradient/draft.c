#include "solvers/gradient/draft.h"

#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

/* The power of the beams that widening adds, against that of their slot. */
static const double NEW_POWER = 0.02;

/* Beams that together have less than this share of their slot's power are left out. */
static const double NEGLIGIBLE_POWER = 1e-5;

static wpt_draft *take_drafts(const wpt_network *net, wpt_draft_shape shape, wpt_scratch *scratch)
{
    const size_t count = shape.count, slots = shape.slots, rank = shape.rank;
    const size_t size = slots * rank * net->dimension, terms = net->receivers + 2;
    wpt_draft *drafts = WPT_TAKE(scratch, count, wpt_draft);
    double *duration = WPT_TAKE(scratch, count * slots, double);
    double *multiplier = WPT_TAKE(scratch, count * terms, double);
    wpt_complex *beams = WPT_TAKE(scratch, count * size, wpt_complex);
    for (size_t i = 0; !scratch->failed && i < count; i++)
        drafts[i] = (wpt_draft){.slots = slots,
                                .rank = rank,
                                .duration = duration + i * slots,
                                .beams = beams + i * size,
                                .multiplier = multiplier + i * terms};
    return drafts;
}

/* Of that power, on average. */
static void add_noise(size_t count, double power, wpt_stream *stream, wpt_complex *entries)
{
    const double amplitude = sqrt(1.5 * power / (double)count);
    for (size_t i = 0; i < count; i++)
        entries[i] += amplitude * wpt_draw_complex(stream);
}

static void draw_draft(const wpt_network *net, double power, double noise, wpt_stream *stream,
                       wpt_draft *draft)
{
    const size_t K = net->receivers, D = net->dimension, rows = net->rectifiers * net->terms;
    const size_t beams = draft->slots * draft->rank;
    const size_t first = (size_t)(wpt_draw_fraction(stream) * (double)rows);
    for (size_t n = 0; n < draft->slots; n++) {
        wpt_complex *V = draft->beams + n * draft->rank * D;
        for (size_t j = 0; j < draft->rank; j++) {
            const size_t row = (first + (j * draft->slots + n) * rows / beams) % rows;
            memcpy(V + j * D, net->directions + row * D, D * sizeof *V);
            add_noise(D, noise * noise / (double)net->terms, stream, V + j * D);
        }
        wpt_normalize_beams(net, draft->rank, V);
        for (size_t i = 0; i < draft->rank * D; i++)
            V[i] *= sqrt(power);
        draft->duration[n] = 1 / (double)draft->slots;
    }
    for (size_t k = 0; k < K + 2; k++)
        draft->multiplier[k] = 1 / (double)(k < K ? K : 2);
}

wpt_draft *wpt_draw_drafts(const wpt_network *net, wpt_draft_shape shape, double power,
                           double noise, wpt_stream *stream, wpt_scratch *scratch)
{
    wpt_draft *drafts = take_drafts(net, shape, scratch);
    for (size_t i = 0; !scratch->failed && i < shape.count; i++)
        draw_draft(net, power, noise, stream, drafts + i);
    return drafts;
}

/* All but the beams. */
static void copy_numbers(const wpt_network *net, const wpt_draft *from, wpt_draft *to)
{
    memcpy(to->duration, from->duration, from->slots * sizeof(double));
    memcpy(to->multiplier, from->multiplier, (net->receivers + 2) * sizeof(double));
    to->value_mw = from->value_mw;
    to->soft_value_mw = from->soft_value_mw;
}

wpt_draft *wpt_copy_draft(const wpt_network *net, const wpt_draft *draft, wpt_draft *old,
                          wpt_scratch *scratch)
{
    const bool fits = old && old->slots == draft->slots && old->rank == draft->rank;
    wpt_draft *copy =
        fits ? old : take_drafts(net, (wpt_draft_shape){1, draft->slots, draft->rank}, scratch);
    if (scratch->failed)
        return NULL;
    copy_numbers(net, draft, copy);
    memcpy(copy->beams, draft->beams,
           draft->slots * draft->rank * net->dimension * sizeof(wpt_complex));
    return copy;
}

wpt_draft *wpt_widen_draft(const wpt_network *net, const wpt_draft *draft, size_t rank,
                           wpt_stream *stream, wpt_scratch *scratch)
{
    const size_t size = rank * net->dimension, kept = draft->rank * net->dimension;
    wpt_draft *wide = take_drafts(net, (wpt_draft_shape){1, draft->slots, rank}, scratch);
    if (scratch->failed)
        return NULL;
    copy_numbers(net, draft, wide);
    for (size_t n = 0; n < draft->slots; n++) {
        wpt_complex *V = memcpy(wide->beams + n * size, draft->beams + n * kept, kept * sizeof *V);
        add_noise(size - kept, NEW_POWER * creal(wpt_inner(kept, V, V)), stream, V + kept);
        wpt_limit_beams(net, rank, V);
    }
    return wide;
}

size_t wpt_finish_slot(const wpt_instance *instance, wpt_draft *draft, size_t slot)
{
    wpt_complex *beams = wpt_draft_beams(&instance->net, draft, slot);
    const size_t needed = wpt_gather_beams(&instance->net, draft->rank, NEGLIGIBLE_POWER, beams);
    const size_t rank = needed > 0 ? needed : 1;
    wpt_fit_beams(instance, rank, beams);
    return rank;
}

wpt_beam_list wpt_draft_to_beams(const wpt_instance *instance, wpt_draft *draft,
                                 const wpt_problem *problem, wpt_scratch *memory)
{
    const size_t most = draft->slots * draft->rank * instance->net.blocks;
    wpt_beam_list list = wpt_beam_list_take(problem->antennas, draft->slots, most, memory);
    for (size_t n = 0; !memory->failed && n < draft->slots; n++)
        wpt_beam_list_add_lifted(&list, instance, problem->power_w, draft->duration[n],
                                 wpt_finish_slot(instance, draft, n),
                                 wpt_draft_beams(&instance->net, draft, n));
    wpt_beam_list_stretch(&list, instance, problem->power_w);
    return list;
}
