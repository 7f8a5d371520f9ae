/* Column-major views of the caller's arrays, and of the few temporaries that the SVDs need. */
#ifndef INTERFACES_LAPACK_MATRIX_H
#define INTERFACES_LAPACK_MATRIX_H

#include <stdlib.h>
#include <string.h>

#include "kernels/scalar.h"
#include "runtime/integers.h"

typedef struct {
    scalar *entries;
    int64_t rows, cols, ld;
} matrix;

/* Stands for vectors that are not wanted. */
#define NO_MATRIX ((matrix){.ld = 1})

static inline scalar *at(matrix a, int64_t i, int64_t j)
{
    return a.entries + i + j * a.ld;
}

/* `entries` is NULL when out of memory. */
static inline matrix new_matrix(int64_t rows, int64_t cols)
{
    return (matrix){calloc((size_t)(rows * cols), sizeof(scalar)), rows, cols, rows};
}

/* to(:, j) = from(:, j) / divisor */
static inline void divide_column(matrix from, int64_t j, real divisor, matrix to)
{
    for (int64_t i = 0; i < from.rows; i++)
        *at(to, i, j) = *at(from, i, j) / divisor;
}

typedef struct {
    int64_t first, count;
} span;

/* Of column j, with the diagonal, for a square or tall A. */
static inline span rows_in_triangle(matrix a, char uplo, int64_t j)
{
    return uplo == 'U' ? (span){0, j + 1} : (span){j, a.rows - j};
}

/* Into the top left corner of `to`. */
static inline void copy_matrix(matrix from, matrix to)
{
    for (int64_t j = 0; j < from.cols; j++)
        memcpy(at(to, 0, j), at(from, 0, j), (size_t)from.rows * sizeof(scalar));
}

/* to = from diag(weights) */
static inline void copy_weighted(matrix from, const real *weights, matrix to)
{
    for (int64_t j = 0; j < from.cols; j++)
        for (int64_t i = 0; i < from.rows; i++)
            *at(to, i, j) = *at(from, i, j) * weights[j];
}

#endif
