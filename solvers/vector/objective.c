#include "solvers/vector/objective.h"

#include "solvers/core/hermitian.h"

#include <string.h>

static const float TINY = 1e-30F;

/* A multiplier stays above this share of an equal one, so that its term can come back. */
static const float LEAST_MULTIPLIER = 0.02F;

static size_t amplitudes_of(const objective *f)
{
    return 2 * f->rank * f->net.blocks * f->rows;
}

/* With several blocks the amplitudes take much room, so they are computed again, tile by tile. */
static bool keeps_amplitudes(const objective *f)
{
    return f->net.blocks == 1;
}

objective objective_take(const wpt_climb *task, wpt_scratch *scratch)
{
    const wpt_landscape *land = task->land;
    const size_t K = land->net.receivers, slots = task->drafts->slots;
    const size_t shared = (slots + FLANES - 1) / FLANES,
                 batches = (task->count + FLANES - 1) / FLANES;
    const bool side_by_side = batches * slots < task->count * shared;
    objective f = {.land = land,
                   .net = land->net,
                   .rows = land->net.rectifiers * land->net.terms,
                   .curve = task->curve,
                   .channels = land->channels,
                   .softness = (float)task->softness,
                   .slots = slots,
                   .rank = task->drafts->rank,
                   .tiles = side_by_side ? slots : shared,
                   .schedules = side_by_side ? FLANES : 1};
    f.stride = 2 * f.rank * land->net.dimension + land->net.groups;
    f.size = f.tiles * f.stride;
    f.log_multiplier = WPT_TAKE(scratch, K + 2, fvec);
    f.share = WPT_TAKE(scratch, K + 2, fvec);
    f.total = WPT_TAKE(scratch, K + 2, fvec);
    f.exponent = WPT_TAKE(scratch, K + 2, fvec);
    f.sent = WPT_TAKE(scratch, f.size, fvec);
    f.amplitude = WPT_TAKE(scratch, (keeps_amplitudes(&f) ? f.tiles : 1) * amplitudes_of(&f), fvec);
    f.slope = WPT_TAKE(scratch, f.tiles * land->net.rectifiers, fvec);
    f.dc = WPT_TAKE(scratch, f.tiles * K, fvec);
    f.inverse_norm = WPT_TAKE(scratch, f.tiles * land->net.groups, fvec);
    f.time = WPT_TAKE(scratch, f.tiles, fvec);
    f.power = WPT_TAKE(scratch, f.tiles, fvec);
    return f;
}

/* out[j] = sum_t in[t] h(j, t), or with conj h, over complex numbers. h(j, t) is at
 * h[2 (j across + t along)], and is read for up to 3 values of j too many. */
KERNEL void multiply(size_t count, size_t inner, const fvec *in, const float *h, size_t across,
                     size_t along, bool conjugated, fvec *out)
{
    for (size_t j = 0; j < count; j += 4) {
        fvec re[4] = {0}, im[4] = {0};
        for (size_t t = 0; t < inner; t++) {
            const fvec a = in[2 * t], b = in[2 * t + 1];
            UNROLLED
            for (size_t r = 0; r < 4; r++) {
                const float *entry = h + 2 * ((j + r) * across + t * along);
                re[r] += a * entry[0];
                im[r] += b * entry[0];
                re[r] = conjugated ? re[r] + b * entry[1] : re[r] - b * entry[1];
                im[r] = conjugated ? im[r] - a * entry[1] : im[r] + a * entry[1];
            }
        }
        UNROLLED
        for (size_t r = 0; r < 4; r++)
            if (j + r < count) {
                out[2 * (j + r)] = re[r];
                out[2 * (j + r) + 1] = im[r];
            }
    }
}

KERNEL fvec sigmoid_value(const wpt_curve *curve, fvec rf, fvec *slope)
{
    fvec rise;
    const fvec e = fdecay(-curve->steepness * rf, &rise), s = 1 / (1 + curve->odds * e);
    *slope = curve->height * curve->steepness * (1 + curve->odds) * s * (e * s);
    return curve->height * rise * s;
}

/* Flat beyond the cells. */
KERNEL fvec spline_value(const wpt_curve *curve, fvec rf, fvec *slope)
{
    rf = fgreater(rf, TINY);
    const fvec place = (flogarithm(rf) - curve->first_log) * curve->cells_per_log;
    const fvec inside = flesser(fgreater(place, 1), (float)curve->cells - 2);
    const fmask cell = __builtin_convertvector(inside + 0.5F, fmask);
    const fvec t = inside - __builtin_convertvector(cell, fvec);
    fvec below = {0}, here = {0}, above = {0};
    _Pragma("GCC unroll 16") for (size_t lane = 0; lane < FLANES; lane++)
    {
        below[lane] = curve->dc[cell[lane] - 1];
        here[lane] = curve->dc[cell[lane]];
        above[lane] = curve->dc[cell[lane] + 1];
    }
    const fvec rise = (above - below) / 2, bend = (above - here) - (here - below);
    *slope = fchoose(place == inside, (rise + t * bend) * curve->cells_per_log / rf, fsplat(0));
    return here + t * rise + (t * t / 2 + 0.125F) * bend;
}

/* Of a group's entries in all beams, which are 2 D apart. */
KERNEL fvec group_dot(const objective *f, size_t group, const fvec *a, const fvec *b)
{
    const size_t D = f->net.dimension, width = 2 * D / f->net.groups;
    fvec sum = {0};
    for (size_t first = group * width; first < 2 * f->rank * D; first += 2 * D)
        sum += fdot(width, a + first, b + first);
    return sum;
}

/* Sets a tile's beams as they are sent, with their power and the time before it is scaled. */
static void send(objective *f, size_t tile, const fvec *V)
{
    const size_t D = f->net.dimension, groups = f->net.groups, width = 2 * D / groups;
    const fvec *slack = V + 2 * f->rank * D;
    fvec *sent = f->sent + tile * f->stride, time = {0}, power = {0};
    for (size_t g = 0; g < groups; g++) {
        const fvec used = f->unit_power * group_dot(f, g, V, V), norm = used + slack[g] * slack[g];
        const fvec inverse = f->inverse_norm[tile * groups + g] = 1 / (norm + TINY);
        const fvec scale = froot(f->unit_power * inverse / (float)groups);
        time += norm;
        power += used * inverse;
        for (size_t first = g * width; first < 2 * f->rank * D; first += 2 * D)
            for (size_t i = first; i < first + width; i++)
                sent[i] = scale * V[i];
    }
    f->time[tile] = time;
    f->power[tile] = power / (float)groups;
}

static fvec *amplitudes_at(const objective *f, size_t tile)
{
    return f->amplitude + (keeps_amplitudes(f) ? tile * amplitudes_of(f) : 0);
}

/* Sets amplitude[rank][blocks][R][2]. */
static void propagate(const objective *f, size_t tile)
{
    const size_t R = f->rows, D = f->net.dimension, B = f->net.blocks, width = D / B;
    const fvec *sent = f->sent + tile * f->stride;
    for (size_t i = 0; i < f->rank * B; i++)
        multiply(R, width, sent + 2 * i * width, f->channels + 2 * (i % B) * width, D, 1, true,
                 amplitudes_at(f, tile) + 2 * i * R);
}

static void harvest(objective *f, size_t tile)
{
    const wpt_landscape *land = f->land;
    const wpt_curve curve = *f->curve;
    const size_t K = land->net.receivers, each = land->net.rectifiers / K;
    const size_t width = 2 * f->rows / land->net.rectifiers, count = amplitudes_of(f);
    const fvec *amplitude = amplitudes_at(f, tile), time = f->time[tile];
    fvec *slope = f->slope + tile * land->net.rectifiers;
    for (size_t k = 0; k < K; k++) {
        fvec dc = {0};
        for (size_t j = k * each; j < (k + 1) * each; j++) {
            fvec rf = {0};
            for (size_t first = j * width; first < count; first += 2 * f->rows)
                for (size_t i = first; i < first + width; i += 2)
                    rf += amplitude[i] * amplitude[i] + amplitude[i + 1] * amplitude[i + 1];
            dc += curve.cells ? spline_value(&curve, rf, slope + j)
                              : sigmoid_value(&curve, rf, slope + j);
        }
        f->dc[tile * K + k] = dc;
        f->total[k] += time * dc;
    }
}

/* The softened largest of exponent[first] to exponent[end - 1], and in *hard the largest itself.
 * Sets their shares. */
static fvec soften(objective *f, size_t first, size_t end, fvec *hard)
{
    const float sharpness = 1 / f->softness;
    fvec top = fsplat(-INFINITY), most = top, sum = {0}, unused;
    for (size_t k = first; k < end; k++) {
        const fvec term = f->share[k] = f->exponent[k] * sharpness + f->log_multiplier[k];
        top = fchoose(term > top, term, top);
        most = fchoose(f->exponent[k] > most, f->exponent[k], most);
    }
    for (size_t k = first; k < end; k++)
        sum += f->share[k] = fdecay(f->share[k] - top, &unused);
    const fvec inverse = 1 / sum;
    for (size_t k = first; k < end; k++)
        f->share[k] *= inverse;
    *hard = most;
    return f->softness * (top + flogarithm(sum));
}

/* Returns the softened value, and replaces each total by the size of the value's slope in it. */
static fvec weigh(objective *f)
{
    const size_t K = f->net.receivers;
    for (size_t k = 0; k < K + 2; k++) {
        f->total[k] = over_schedule(f, f->total[k]) + TINY;
        const fvec log_total = flogarithm(f->total[k]);
        f->exponent[k] = k < K ? f->land->log_weight[k] - log_total : log_total;
    }
    fvec shortfall, length;
    const fvec value = -soften(f, 0, K, &shortfall) - soften(f, K, K + 2, &length);
    f->log_value = -shortfall - length;
    for (size_t k = 0; k < K + 2; k++)
        f->total[k] = f->share[k] / f->total[k];
    return value;
}

/* Sets the beams' part of `pull` to half the gradient of sum_k total_k dc_k in the sent beams. */
static void propagate_back(objective *f, size_t tile, fvec *pull)
{
    const wpt_landscape *land = f->land;
    const size_t R = f->rows, D = land->net.dimension, B = land->net.blocks,
                 count = amplitudes_of(f);
    const size_t each = land->net.rectifiers / land->net.receivers,
                 width = 2 * R / land->net.rectifiers;
    fvec *amplitude = amplitudes_at(f, tile);
    if (!keeps_amplitudes(f))
        propagate(f, tile);
    for (size_t k = 0; k < land->net.receivers; k++)
        for (size_t j = k * each; j < (k + 1) * each; j++) {
            const fvec factor =
                fgreater(f->total[k] * f->slope[tile * land->net.rectifiers + j], 1e-20F);
            for (size_t first = j * width; first < count; first += 2 * R)
                for (size_t i = first; i < first + width; i += 2) {
                    amplitude[i] *= factor;
                    amplitude[i + 1] *= factor;
                }
        }
    for (size_t i = 0; i < f->rank * B; i++)
        multiply(D / B, R, amplitude + 2 * i * R, f->channels + 2 * (i % B) * (D / B), 1, D, false,
                 pull + 2 * i * (D / B));
}

static void differentiate(objective *f, size_t tile, const fvec *V, fvec *gradient)
{
    const wpt_landscape *land = f->land;
    const size_t K = land->net.receivers, D = land->net.dimension, groups = land->net.groups;
    const size_t width = 2 * D / groups, slacks = 2 * f->rank * D;
    const fvec *sent = f->sent + tile * f->stride, time = f->time[tile];
    const fvec power_cost = f->total[K + 1] / land->mean_share;
    const fvec profit =
        fdot(K, f->total, f->dc + tile * K) - f->total[K] - power_cost * f->power[tile];
    propagate_back(f, tile, gradient);
    fadd_scaled(slacks, -power_cost, sent, gradient);
    for (size_t g = 0; g < groups; g++) {
        const fvec inverse = f->inverse_norm[tile * groups + g];
        const fvec turn = 2 * time * froot(f->unit_power * inverse / (float)groups);
        const fvec grow = 2 * (profit - time * inverse * group_dot(f, g, gradient, sent));
        for (size_t first = g * width; first < slacks; first += 2 * D)
            for (size_t i = first; i < first + width; i++)
                gradient[i] = turn * gradient[i] + grow * f->unit_power * V[i];
        gradient[slacks + g] = grow * V[slacks + g];
    }
}

fvec objective_evaluate(objective *f, const fvec *point, fvec *gradient)
{
    const size_t K = f->net.receivers;
    memset(f->total, 0, (K + 2) * sizeof *f->total);
    for (size_t tile = 0; tile < f->tiles; tile++) {
        send(f, tile, point + tile * f->stride);
        propagate(f, tile);
        harvest(f, tile);
        f->total[K] += f->time[tile];
        f->total[K + 1] += f->time[tile] * f->power[tile] / f->land->mean_share;
    }
    const fvec value = weigh(f);
    for (size_t tile = 0; gradient && tile < f->tiles; tile++)
        differentiate(f, tile, point + tile * f->stride, gradient + tile * f->stride);
    return value;
}

typedef struct {
    size_t tile, lane;
} place;

static place place_of(const objective *f, size_t schedule, size_t slot)
{
    return f->schedules == 1 ? (place){slot / FLANES, slot % FLANES} : (place){slot, schedule};
}

/* A duration or a slack of 0 would stay 0. */
static const double LEAST_DURATION = 1e-8, LEAST_SLACK = 1e-3;

static void load_slot(const objective *f, const wpt_draft *draft, size_t slot, size_t lane, fvec *V)
{
    const size_t D = f->net.dimension, groups = f->net.groups, width = D / groups;
    const wpt_complex *beams = draft->beams + slot * f->rank * D;
    const double time = wpt_sum(draft->slots, draft->duration);
    const double scale = sqrt(fmax(draft->duration[slot] / time, LEAST_DURATION)),
                 limit = 1 / (double)groups;
    const double boost = scale / sqrt((double)f->unit_power);
    for (size_t g = 0; g < groups; g++) {
        double unused = limit;
        for (size_t first = g * width; first < f->rank * D; first += D)
            for (size_t i = first; i < first + width; i++) {
                V[2 * i][lane] = (float)(boost * creal(beams[i]));
                V[2 * i + 1][lane] = (float)(boost * cimag(beams[i]));
                unused -= wpt_abs2(beams[i]);
            }
        if (f->land->mean_share < 1)
            V[2 * f->rank * D + g][lane] = (float)(scale * sqrt(fmax(unused, LEAST_SLACK * limit)));
    }
}

/* While the draft sends. */
static float mean_power(const objective *f, const wpt_draft *draft)
{
    const size_t size = f->rank * f->net.dimension;
    double energy = 0;
    for (size_t n = 0; n < draft->slots; n++)
        energy += draft->duration[n] * wpt_beams_power(&f->net, f->rank, draft->beams + n * size);
    return (float)(energy / wpt_sum(draft->slots, draft->duration));
}

size_t objective_load(objective *f, const wpt_climb *task, size_t first, fvec *point)
{
    const size_t K = f->net.receivers, left = task->count - first;
    const size_t count = left < f->schedules ? left : f->schedules;
    const wpt_draft *drafts = task->drafts + first;
    f->unit_power = f->land->mean_share < 1 ? mean_power(f, drafts) : 1;
    memset(point, 0, f->size * sizeof *point);
    for (size_t s = 0; s < f->schedules; s++)
        for (size_t n = 0; n < f->slots; n++) {
            const place at = place_of(f, s, n);
            load_slot(f, drafts + s % count, n, at.lane, point + at.tile * f->stride);
        }
    for (size_t k = 0; k < K + 2; k++) {
        fvec multiplier = fsplat((float)drafts->multiplier[k]);
        for (size_t s = 1; s < f->schedules; s++)
            multiplier[s] = (float)drafts[s % count].multiplier[k];
        f->log_multiplier[k] =
            flogarithm(fgreater(multiplier, LEAST_MULTIPLIER / (float)(k < K ? K : 2)));
    }
    if (f->land->mean_share == 1)
        f->log_multiplier[K + 1] = fsplat(-INFINITY);
    return count;
}

void objective_store(objective *f, const fvec *point, wpt_draft *drafts, size_t count)
{
    const size_t K = f->net.receivers, size = f->rank * f->net.dimension;
    const fvec soft_log_value = objective_evaluate(f, point, NULL);
    for (size_t s = 0; s < count; s++) {
        wpt_draft *draft = drafts + s;
        const double length = expf(fmaxf(f->exponent[K][s], f->exponent[K + 1][s]));
        draft->soft_value_mw = f->land->value_unit_mw * exp((double)soft_log_value[s]);
        for (size_t k = 0; k < K + 2; k++)
            draft->multiplier[k] = f->share[k][s];
        for (size_t n = 0; n < f->slots; n++) {
            const place at = place_of(f, s, n);
            const fvec *sent = f->sent + at.tile * f->stride;
            draft->duration[n] = f->time[at.tile][at.lane] / length;
            for (size_t i = 0; i < size; i++)
                draft->beams[n * size + i] = CMPLX(sent[2 * i][at.lane], sent[2 * i + 1][at.lane]);
        }
    }
    const wpt_curve *climbed = f->curve;
    f->curve = &f->land->curves[f->land->curve_count - 1];
    if (f->curve != climbed)
        objective_evaluate(f, point, NULL);
    f->curve = climbed;
    for (size_t s = 0; s < count; s++)
        drafts[s].value_mw = f->land->value_unit_mw * exp((double)f->log_value[s]);
}
