#include "solvers/core/aim.h"

#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

/* The power method ends when the beams move by less than this. */
static const double LEAST_MOVE = 1e-9;

enum { MAX_ITERATIONS = 3000 };

/* The vectors h_j, with room for their Gram matrix and its eigenvectors. */
typedef struct {
    size_t count, dimension;
    const wpt_complex *h; /* [count][D] */
    wpt_complex *gram, *vectors;
    double *values;
} channels;

static channels channels_take(size_t count, size_t dimension, const wpt_complex *h,
                              wpt_scratch *scratch)
{
    channels c = {.count = count, .dimension = dimension, .h = h};
    c.gram = WPT_TAKE(scratch, count * count, wpt_complex);
    c.vectors = WPT_TAKE(scratch, count * count, wpt_complex);
    c.values = WPT_TAKE(scratch, count, double);
    return c;
}

/* Sets values[0] to the largest eigenvalue of sum_j h_j h_j^H on `size` antennas from `first` on.
 * Unless `beam` is NULL, adds its eigenvector there, of any norm. */
static wpt_status find_principal(const channels *c, size_t first, size_t size, wpt_complex *beam)
{
    const size_t n = c->count, D = c->dimension;
    for (size_t i = 0; i < n * n; i++)
        c->gram[i] = wpt_inner(size, c->h + i / n * D + first, c->h + i % n * D + first);
    c->values[0] = wpt_trace(n, c->gram);
    c->vectors[0] = 1;
    const bool has_rank_one = n == 1 || (size == 1 && !beam);
    const wpt_status status =
        has_rank_one ? WPT_OK : wpt_eigen(n, c->gram, c->values, beam ? c->vectors : NULL);
    for (size_t j = 0; beam && j < n; j++)
        for (size_t i = first; i < first + size; i++)
            beam[i] += c->vectors[j] * c->h[j * D + i];
    return status;
}

/* Each block sends its principal eigenvector. Blocks that share one limit leave it to the best. */
static wpt_status aim_by_eigenvectors(const wpt_network *net, const channels *c, wpt_complex *beam)
{
    const size_t D = net->dimension, size = D / net->blocks;
    size_t best = 0;
    double most = 0;
    for (size_t first = 0; first < D; first += size) {
        const wpt_status status = find_principal(c, first, size, beam);
        if (status != WPT_OK)
            return status;
        if (c->values[0] > most) {
            most = c->values[0];
            best = first;
        }
    }
    for (size_t i = 0; net->groups == 1 && i < D; i++)
        if (i < best || i >= best + size)
            beam[i] = 0;
    wpt_normalize_beams(net, 1, beam);
    return WPT_OK;
}

/* next = sum_j h_j h_j^H V, in each block. */
static void multiply(const wpt_network *net, const channels *c, const wpt_complex *V,
                     wpt_complex *next)
{
    const size_t D = net->dimension, size = D / net->blocks;
    memset(next, 0, c->count * D * sizeof *next);
    for (size_t at = 0; at < c->count * D; at += size)
        for (size_t j = 0; j < c->count; j++) {
            const wpt_complex *h = c->h + j * D + at % D;
            const wpt_complex factor = wpt_inner(size, V + at, h);
            for (size_t i = 0; i < size; i++)
                next[at + i] += wpt_conj_times(factor, h[i]);
        }
}

/* The power method, with each group kept at its limit. With a beam for each channel it climbs a
 * concave function, sum_g sqrt(trace(X H_g^H H_g)) of X = H^H V V^H H, so its end is the best. */
static void aim_by_iteration(const wpt_network *net, const channels *c, wpt_complex *next,
                             wpt_complex *V)
{
    const size_t size = c->count * net->dimension;
    memcpy(V, c->h, size * sizeof *V);
    wpt_normalize_beams(net, c->count, V);
    double move = INFINITY;
    for (int i = 0; c->count > 1 && i < MAX_ITERATIONS && move > LEAST_MOVE * LEAST_MOVE; i++) {
        multiply(net, c, V, next);
        wpt_normalize_beams(net, c->count, next);
        move = 0;
        for (size_t e = 0; e < size; e++)
            move += wpt_abs2(next[e] - V[e]);
        memcpy(V, next, size * sizeof *V);
    }
}

static bool splits_blocks(const wpt_network *net)
{
    return net->groups > net->blocks;
}

size_t wpt_aim_rank(const wpt_network *net, size_t count)
{
    return splits_blocks(net) ? count * net->terms : 1;
}

wpt_status wpt_aim(const wpt_network *net, const double *gain, size_t first, size_t count,
                   wpt_scratch *scratch, wpt_complex *beams)
{
    const size_t D = net->dimension, size = net->terms * D, mark = scratch->used;
    wpt_complex *h = WPT_TAKE(scratch, count * size, wpt_complex);
    wpt_complex *next = WPT_TAKE(scratch, count * size, wpt_complex);
    const channels c = channels_take(count * net->terms, D, h, scratch);
    wpt_status status = scratch->failed ? WPT_NO_MEMORY : WPT_OK;
    if (status == WPT_OK) {
        const double total = wpt_sum(count, gain + first);
        for (size_t i = 0; i < count * size; i++)
            h[i] = sqrt(gain[first + i / size] / total) * wpt_directions_of(net, first)[i];
        memset(beams, 0, D * sizeof *beams);
        if (splits_blocks(net))
            aim_by_iteration(net, &c, next, beams);
        else
            status = aim_by_eigenvectors(net, &c, beams);
    }
    wpt_scratch_release(scratch, mark);
    return status;
}

/* The array is cut into its groups or its blocks, whichever are smaller. The pieces of a block add
 * their amplitudes. Blocks add their powers, or under one limit give way to the best. */
wpt_status wpt_top_share(const wpt_network *net, size_t rectifier, wpt_scratch *scratch,
                         double *share)
{
    const size_t D = net->dimension, block = D / net->blocks, mark = scratch->used;
    const size_t piece = splits_blocks(net) ? D / net->groups : block;
    const channels c = channels_take(net->terms, D, wpt_directions_of(net, rectifier), scratch);
    wpt_status status = scratch->failed ? WPT_NO_MEMORY : WPT_OK;
    *share = 0;
    for (size_t start = 0; start < D; start += block) {
        double amplitude = 0;
        for (size_t first = start; status == WPT_OK && first < start + block; first += piece) {
            status = find_principal(&c, first, piece, NULL);
            amplitude += sqrt(fmax(c.values[0], 0));
        }
        const double power = amplitude * amplitude / (double)net->groups;
        *share = net->groups == 1 ? fmax(*share, power) : *share + power;
    }
    *share = fmin(*share, 1);
    wpt_scratch_release(scratch, mark);
    return status;
}
