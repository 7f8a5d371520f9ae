/* The Hermitian eigenproblem, from the caller's arrays and back. */
#ifndef ALGORITHMS_SOLVERS_EIGEN_H
#define ALGORITHMS_SOLVERS_EIGEN_H

#include "algorithms/dense/typed.h"

#define eigen TYPED(eigen)

/* A is a lower triangle. `guess` is empty, or holds vectors of a nearby matrix. `vectors` may be empty, or A,
 * or the guess. It writes all or nothing. */
rjac_status eigen(graph *g, view a, view guess, real *values, view vectors);

#endif
