/* The Hermitian eigenproblem, from the caller's arrays and back. */
#ifndef ALGORITHMS_SOLVERS_EIGEN_H
#define ALGORITHMS_SOLVERS_EIGEN_H

#include "algorithms/solvers/results.h"

#define eigen_into TYPED(eigen_into)

/* A is a lower triangle. `guess` is empty, or holds vectors of a nearby matrix. The vectors may go to A, or
 * to the guess. It writes all or nothing. */
rjac_status eigen_into(graph *g, view a, view guess, destination out);

static inline rjac_status eigen(graph *g, view a, view guess, real *values, view vectors)
{
    return eigen_into(g, a, guess, (destination){.values = values, .vectors = vectors});
}

#endif
