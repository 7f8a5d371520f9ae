/* The last sweeps, for a matrix that is nearly diagonal already. */
#ifndef ALGORITHMS_REFINE_H
#define ALGORITHMS_REFINE_H

#include "algorithms/jacobi.h"

#define refine TYPED(refine)
#define refine_tile TYPED(refine_tile)

/* The tile size, and so the block size, for refining at order n. */
int64_t refine_tile(const graph *g, int64_t n);

/* Diagonalizes the lower triangle S and applies the rotations to X, which may be empty. Errors are small
 * beside `size`, which is about ||S||, and not beside small eigenvalues; entries up to `noise` count as zero.
 * It is right for any S, and quick if S is sorted from the largest down and its angles are small. */
rjac_status refine(graph *g, view s, view x, real size, real noise);

#endif
