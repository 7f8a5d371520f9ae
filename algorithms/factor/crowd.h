/* Eigenvalues that crowd toward the bottom of a definite spectrum, as those of a regularized kernel or
 * covariance do. To a sweep they are one cluster. Moved to zero they are graded, and a factor resolves them.
 */
#ifndef ALGORITHMS_FACTOR_CROWD_H
#define ALGORITHMS_FACTOR_CROWD_H

#include "algorithms/dense/typed.h"

#define floor_of_crowd TYPED(floor_of_crowd)

/* Where such a crowd begins, or 0 if there is none. A - floor I is semidefinite up to rounding error. L is
 * the Cholesky factor of the lower triangle A, in any order, and `largest` is A's largest entry. */
real floor_of_crowd(graph *g, view a, view l, real largest);

#endif
