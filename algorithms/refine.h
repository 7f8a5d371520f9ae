/* The last sweeps, for a matrix that is nearly diagonal already. */
#ifndef ALGORITHMS_REFINE_H
#define ALGORITHMS_REFINE_H

#include "algorithms/jacobi.h"

#define refine TYPED(refine)
#define refine_tile TYPED(refine_tile)

/* The tile size, and so the block size, for refining at order n. */
int64_t refine_tile(const graph *g, int64_t n);

/* Room for vectors that refine will rotate, and for its S. */
static inline view new_vectors(graph *g, int64_t rows, int64_t cols)
{
    return matrix_tiled(g, sizeof(scalar), rows, cols, refine_tile(g, smaller(rows, cols)));
}

static inline view new_refinable(graph *g, int64_t n)
{
    return matrix_lower(g, sizeof(scalar), n, refine_tile(g, n));
}

/* Plain Jacobi on the same. */
static inline jacobi nearly_diagonal_job(const graph *g, view s, view x, rule far, real size)
{
    return (jacobi){.side = HERMITIAN_MATRIX, .a = s, .vectors = x, .block = refine_tile(g, s.rows), .far = far,
                    .size = size, .nearly_diagonal = true};
}

/* Diagonalizes the lower triangle S and applies the rotations to X, which may be empty. Errors are small
 * beside `size`, which is about ||S||, and not beside small eigenvalues; entries up to `noise` count as zero.
 * It is right for any S, and quick if S is sorted from the largest down and its angles are small. */
rjac_status refine(graph *g, view s, view x, real size, real noise);

#endif
