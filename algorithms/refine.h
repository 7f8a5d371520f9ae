/* The last sweeps, for a matrix that is nearly diagonal already. */
#ifndef ALGORITHMS_REFINE_H
#define ALGORITHMS_REFINE_H

#include "algorithms/jacobi.h"

#define refine TYPED(refine)
#define refine_block TYPED(refine_block)

int64_t refine_block(const graph *g, int64_t n);

/* Plain Jacobi on the same. */
static inline jacobi nearly_diagonal_job(const graph *g, view s, view x, rule far, real size)
{
    return (jacobi){.side = HERMITIAN_MATRIX,
                    .a = s,
                    .vectors = x,
                    .block = refine_block(g, s.rows),
                    .far = far,
                    .size = size,
                    .nearly_diagonal = true};
}

/* Diagonalizes the lower triangle S and applies the rotations to X, which may be empty. Errors are small
 * beside `size`, which is about ||S||, and not beside small eigenvalues; entries up to `noise` count as zero.
 * `graded` says that the caller goes on to the small eigenvalues. It is right for any S, and quick if S is
 * sorted from the largest down and its angles are small. */
rjac_status refine(graph *g, view s, view x, real size, real noise, bool graded);

#endif
