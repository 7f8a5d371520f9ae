/* Eigenpairs from a Cholesky factor. If A = L L^H and L V has orthogonal columns, those are A's eigenvectors
 * and their squared norms its eigenvalues. A sweep is at most 5 n^3 flops to the two-sided 8 n^3, since there
 * is no V to accumulate. Rotations from the right respect the scaling of L's rows, so the accuracy is
 * Jacobi's own. */
#ifndef ALGORITHMS_FACTORED_H
#define ALGORITHMS_FACTORED_H

#include "algorithms/problem.h"

#define factor_sorted TYPED(factor_sorted)
#define factor_shifted TYPED(factor_shifted)
#define solve_factored TYPED(solve_factored)

/* A(order, order) + shift I = L L^H, in memory of the caller's scope. */
typedef struct {
    view l;
    int64_t *order; /* NULL for the identity, which means that the diagonal is nearly even */
    real shift;
    real pivot_spread; /* a lower bound on the condition number of L L^H */
} factor;

/* With no shift, and the largest diagonal entries first. L is empty unless A is positive definite and far
 * from underflow. */
factor factor_sorted(graph *g, const problem *p);

/* For any A. The shift costs the small eigenvalues their relative accuracy. */
factor factor_shifted(graph *g, problem *p);

/* Frees A. Starts from the guess, or from single precision, where that can keep the accuracy. It
 * gives up if that start turns out to be of no use. */
rjac_status solve_factored(graph *g, problem *p, factor f, spectrum *result);

#endif
