/* A Hermitian matrix as L L^H. If L V has orthogonal columns, those are its eigenvectors and their squared
 * norms its eigenvalues. A sweep on them is at most 5 n^3 flops to the two-sided 8 n^3, since there is no V
 * to accumulate. Rotations from the right respect the scaling of L's rows, so the accuracy is Jacobi's own.
 */
#ifndef ALGORITHMS_FACTOR_HERMITIAN_FACTOR_H
#define ALGORITHMS_FACTOR_HERMITIAN_FACTOR_H

#include "algorithms/dense/typed.h"

#define factor_definite TYPED(factor_definite)
#define factor_shifted TYPED(factor_shifted)

/* A(order, order) + shift I = L L^H, in memory of the caller's scope. */
typedef struct {
    view l;
    int64_t *order; /* NULL for the identity, which means that the diagonal is nearly even */
    real shift;
    real pivot_spread; /* a lower bound on the condition number of L L^H */
} hermitian_factor;

/* With no shift, and the largest diagonal entries first. L is empty unless A is positive definite and far
 * from underflow. */
hermitian_factor factor_definite(graph *g, view a, const real *diagonal);

/* For any A whose entries are of order one. The shift costs the small eigenvalues their relative accuracy. */
hermitian_factor factor_shifted(graph *g, view a);

#endif
