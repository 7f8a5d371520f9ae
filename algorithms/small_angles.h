/* A shortcut for two blocks of columns that are roughly orthogonal and have no norms in common, as most are
 * after the first sweep. Their rotation is found by a few small products, and is applied as shears, in place:
 *
 *     Y += X U,    X += Y L,    Y += X U,
 *
 * for 6 n b^2 flops where a general rotation takes 8; or, at the smallest angles, by the first two alone.
 * Only the rotation needs to be exact. The Gram blocks merely steer later rotations, and are updated
 * approximately, which is why this does not serve the two-sided sweep. */
#ifndef ALGORITHMS_SMALL_ANGLES_H
#define ALGORITHMS_SMALL_ANGLES_H

#include "algorithms/typed.h"

#define find_shears TYPED(find_shears)

/* The Gram matrix [first between^H; between second], and its diagonal. */
typedef struct {
    view first, between, second;
    const real *diagonal;
    real row_sizes[2]; /* of X and Y, for paired products; or 0 */
} gram_pair;

typedef struct {
    int count;                 /* 0 if the angles are not small */
    real u_balance, l_balance; /* of U and L against the columns */
} shears;

/* Puts U and L in the off-diagonal blocks of Q, and updates the diagonal Gram blocks. Two shears may depart
 * from a rotation by `tolerance`. `spare` is as large as Q. */
shears find_shears(graph *worker, gram_pair gram, real tolerance, view q, view spare);

#endif
