/* The Cholesky factorization, by halves. */
#ifndef ALGORITHMS_FACTOR_CHOLESKY_H
#define ALGORITHMS_FACTOR_CHOLESKY_H

#include "algorithms/dense/typed.h"

#define cholesky TYPED(cholesky)

/* A = L L^H in place, with zeros above the diagonal, for A from matrix_lower. Returns 0, or the order of the
 * first leading minor that is not positive. It is complete when it returns. */
int64_t cholesky(graph *g, view a);

#endif
