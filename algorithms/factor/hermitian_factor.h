/* A Hermitian matrix as L L^H. If L V has orthogonal columns, those are its eigenvectors and their squared
 * norms its eigenvalues. A sweep on them is at most 5 n^3 flops to the two-sided 8 n^3, since there is no V
 * to accumulate. Rotations from the right respect the scaling of L's rows, so the accuracy is Jacobi's own.
 */
#ifndef ALGORITHMS_FACTOR_HERMITIAN_FACTOR_H
#define ALGORITHMS_FACTOR_HERMITIAN_FACTOR_H

#include "algorithms/dense/typed.h"

#define factor_definite TYPED(factor_definite)
#define factor_shifted TYPED(factor_shifted)
#define drop_tail TYPED(drop_tail)

/* A(order, order) + shift I = L J L^H, in memory of the caller's scope. J is I unless the factor is signed.
 */
typedef struct {
    view l;
    int64_t *order; /* NULL for the identity */
    real shift;
    real pivot_spread; /* a lower bound on the condition number of L L^H, or for a signed factor about that */
    real cancellation; /* the least ratio of a pivot to its own diagonal entry of A */

    int64_t *columns; /* of a signed L: the positive ones and then the negative, each from the longest down */
    int64_t negative;
    real widest_gap;   /* the largest ratio of one of its pivots to the next */
    int64_t above_gap; /* so many of its first columns include all that are above that gap */
    real mean_pivot;   /* the geometric one, which at full rank is that of the eigenvalues' sizes too */
    real least_scale;  /* of the terms that one of its pivots is the sum of */
} hermitian_factor;

/* With no shift, and the largest diagonal entries first unless they are nearly even. L is empty if A is not
 * positive definite, and then the cancellation is 0; or if a pivot is near underflow. */
hermitian_factor factor_definite(graph *g, view a, const real *diagonal);

/* For any A whose entries are of order one, and whose eigenvalues lie around `centre`, but not all at it. The
 * shift costs the small eigenvalues their relative accuracy. */
hermitian_factor factor_shifted(graph *g, view a, real centre);

/* Describes a signed factor of that rank as if it had only its first `above_gap` columns. */
void drop_tail(hermitian_factor *f, int64_t rank);

#endif
