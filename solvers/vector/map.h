/* A Hermitian matrix is flattened to the real matrix Re + Im, which keeps inner products. Then the
 * map A from a covariance to its rows (cone.h) is a real matrix, the same in every lane. */
#ifndef WPT_MAP_H
#define WPT_MAP_H

#include "solvers/vector/lanes.h"

typedef struct {
    size_t rows, columns; /* multiples of 4, padded with zeros */
    double *entries;      /* in the panels of triangle.h */
} row_map;

/* x = A flat and flat = A^T y. */
void map_apply(const row_map *map, const vec *flat, vec *x);
void map_apply_transposed(const row_map *map, const vec *y, vec *flat);

/* Between M[size], which holds square blocks of order `width`, and flat[map->columns]. */
void map_flatten(const row_map *map, size_t size, const cvec *M, vec *flat);
void map_unflatten(size_t size, size_t width, const vec *flat, cvec *M);

#endif
