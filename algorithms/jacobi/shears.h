/* A shortcut for two blocks of columns that are roughly orthogonal and have no norms in common, as most are
 * after the first sweep. Their rotation is found by a few small products, and is applied as shears, in place:
 *
 *     Y += X U,    X += Y L,    Y += X U,
 *
 * for 6 n b^2 flops where a general rotation takes 8; or, at the smallest angles, by the first two alone.
 * Only the rotation needs to be exact. The Gram blocks merely steer later rotations, and are updated
 * approximately, which is why this does not serve the two-sided sweep. */
#ifndef ALGORITHMS_JACOBI_SHEARS_H
#define ALGORITHMS_JACOBI_SHEARS_H

#include "algorithms/product/block_rotation.h"

#define find_shears TYPED(find_shears)

/* The Gram matrix [first between^H; between second], and its diagonal. */
typedef struct {
    view first, between, second;
    const real *diagonal;
    real sign;         /* -1 if X and Y have unlike signs, and the rotation is hyperbolic */
    real row_sizes[2]; /* of X and Y, for normwise products; or 0 */
} gram_pair;

/* Puts U and L in the off-diagonal blocks of Q, and updates the diagonal Gram blocks. Two shears may depart
 * from a rotation by `tolerance`. `spare` is as large as Q. There are no shears if the angles are not small.
 */
block_rotation find_shears(graph *worker, gram_pair gram, real tolerance, view q, view spare);

#endif
