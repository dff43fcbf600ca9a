#include "solvers/core/network.h"

#include "solvers/core/hermitian.h"

#include <math.h>
#include <string.h>

void wpt_covariance_shares(const wpt_network *net, const wpt_complex *covariance, double *share)
{
    double term[WPT_MAX_RECEIVERS];
    wpt_quadratic_forms(net->dimension, covariance, net->rectifiers * net->terms, net->directions,
                        term);
    for (size_t r = 0; r < net->rectifiers; r++)
        share[r] = wpt_sum(net->terms, term + r * net->terms);
}

void wpt_beam_shares(const wpt_network *net, size_t rank, const wpt_complex *beams, double *share)
{
    const size_t D = net->dimension;
    for (size_t r = 0; r < net->rectifiers; r++) {
        share[r] = 0;
        for (size_t t = 0; t < net->terms; t++)
            share[r] +=
                wpt_beam_power(D, net->blocks, wpt_directions_of(net, r) + t * D, rank, beams);
    }
}

void wpt_add_beams(const wpt_network *net, wpt_complex *matrix, double weight, size_t count,
                   const wpt_complex *vectors)
{
    const size_t D = net->dimension, size = D / net->blocks;
    for (const wpt_complex *v = vectors; v < vectors + count * D; v += D)
        for (size_t first = 0; first < D; first += size)
            wpt_add_outer_to_block(size, D, matrix + first * D + first, weight, v + first);
}

double wpt_diagonal_load(const wpt_network *net, const double *diagonal)
{
    const size_t size = net->dimension / net->groups;
    double most = 0;
    for (size_t first = 0; first < net->dimension; first += size)
        most = fmax(most, wpt_sum(size, diagonal + first));
    return (double)net->groups * most;
}

double wpt_covariance_load(const wpt_network *net, const wpt_complex *covariance)
{
    const size_t D = net->dimension, size = D / net->groups;
    double most = 0;
    for (size_t first = 0; first < D; first += size)
        most = fmax(most, wpt_block_trace(size, D, covariance + first * D + first));
    return (double)net->groups * most;
}

/* The power of the group that starts at `group` in the first beam, over its limit. */
static double group_load(const wpt_network *net, size_t rank, const wpt_complex *group)
{
    double power = 0;
    for (size_t j = 0; j < rank; j++)
        for (size_t i = 0; i < net->dimension / net->groups; i++)
            power += wpt_abs2(group[j * net->dimension + i]);
    return (double)net->groups * power;
}

static void scale_group(const wpt_network *net, size_t rank, double factor, wpt_complex *group)
{
    for (size_t j = 0; j < rank; j++)
        for (size_t i = 0; i < net->dimension / net->groups; i++)
            group[j * net->dimension + i] *= factor;
}

void wpt_normalize_beams(const wpt_network *net, size_t rank, wpt_complex *beams)
{
    const size_t D = net->dimension;
    for (wpt_complex *group = beams; group < beams + D; group += D / net->groups) {
        double load = group_load(net, rank, group);
        if (!isnormal(load)) { /* a silent group has no direction to keep */
            group[0] = 1;
            load = (double)net->groups;
        }
        scale_group(net, rank, 1 / sqrt(load), group);
    }
}

void wpt_limit_beams(const wpt_network *net, size_t rank, wpt_complex *beams)
{
    const size_t D = net->dimension;
    for (wpt_complex *group = beams; group < beams + D; group += D / net->groups) {
        const double load = group_load(net, rank, group);
        if (load > 1)
            scale_group(net, rank, 1 / sqrt(load), group);
    }
}

double wpt_beams_power(const wpt_network *net, size_t rank, const wpt_complex *beams)
{
    return creal(wpt_inner(rank * net->dimension, beams, beams));
}

size_t wpt_gather_beams(const wpt_network *net, size_t rank, double negligible, wpt_complex *beams)
{
    const size_t D = net->dimension, size = D / net->blocks;
    const double spare = negligible * wpt_beams_power(net, rank, beams) / (double)net->blocks;
    size_t most = 0;
    for (size_t first = 0; first < D; first += size) {
        const size_t kept = wpt_gather_rows(rank, size, D, spare, beams + first);
        most = kept > most ? kept : most;
    }
    return most;
}

wpt_status wpt_principal_beams(const wpt_network *net, const wpt_complex *covariance,
                               double negligible, wpt_scratch *scratch, size_t *rank,
                               wpt_complex *beams)
{
    const size_t D = net->dimension, size = D / net->blocks, mark = scratch->used;
    wpt_complex *block = WPT_TAKE(scratch, size * size, wpt_complex);
    wpt_complex *vectors = WPT_TAKE(scratch, size * size, wpt_complex);
    double *power = WPT_TAKE(scratch, size, double), *most = WPT_TAKE(scratch, size, double);
    wpt_status status = scratch->failed ? WPT_NO_MEMORY : WPT_OK;
    for (size_t first = 0; status == WPT_OK && first < D; first += size) {
        for (size_t i = 0; i < size; i++)
            memcpy(block + i * size, covariance + (first + i) * D + first, size * sizeof *block);
        status = wpt_eigen(size, block, power, vectors);
        for (size_t j = 0; j < size; j++) {
            most[j] = fmax(most[j], power[j]);
            for (size_t i = 0; i < size; i++)
                beams[j * D + first + i] = sqrt(fabs(power[j])) * vectors[j * size + i];
        }
    }
    for (*rank = 1; status == WPT_OK && *rank < size && most[*rank] > negligible * most[0];)
        ++*rank;
    wpt_scratch_release(scratch, mark);
    return status;
}
