#include "solvers/vector/map.h"

/* out[4] = the sum over a run of 4 x 4 tiles, `stride` apart, of each tile times its part of
 * in[count]. Within a tile, `across` leads to the next output and `along` to the next input. */
KERNEL void apply_tiles(const double *tiles, size_t stride, size_t across, size_t along,
                        size_t count, const vec *in, vec *out)
{
    vec sum[2][4] = {{{0}}};
    for (size_t t = 0; t < count; t += 4, tiles += stride) {
        UNROLLED
        for (size_t c = 0; c < 4; c++) {
            UNROLLED
            for (size_t r = 0; r < 4; r++)
                sum[c % 2][r] += tiles[r * across + c * along] * in[t + c];
        }
    }
    UNROLLED
    for (size_t r = 0; r < 4; r++)
        out[r] = sum[0][r] + sum[1][r];
}

void map_apply(const row_map *map, const vec *flat, vec *x)
{
    for (size_t k = 0; k < map->rows; k += 4)
        apply_tiles(map->entries + k * map->columns, 16, 1, 4, map->columns, flat, x + k);
}

void map_apply_transposed(const row_map *map, const vec *y, vec *flat)
{
    for (size_t i = 0; i < map->columns; i += 4)
        apply_tiles(map->entries + 4 * i, 4 * map->columns, 4, 1, map->rows, y, flat + i);
}

void map_flatten(const row_map *map, size_t size, const cvec *M, vec *flat)
{
    for (size_t i = 0; i < size; i++)
        flat[i] = M[i].re + M[i].im;
    for (size_t i = size; i < map->columns; i++)
        flat[i] = splat(0);
}

void map_unflatten(size_t size, size_t width, const vec *flat, cvec *M)
{
    for (size_t at = 0; at < size; at += width * width)
        for (size_t i = 0; i < width; i++)
            for (size_t j = 0; j <= i; j++) {
                const size_t below = at + i * width + j, above = at + j * width + i;
                const cvec entry = {(flat[below] + flat[above]) / 2,
                                    (flat[below] - flat[above]) / 2};
                M[above] = conjugate(entry);
                M[below] = entry;
            }
}
