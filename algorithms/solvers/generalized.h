/* The definite generalized eigenproblem, reduced by B = L L^H to a standard one, or to an SVD. */
#ifndef ALGORITHMS_SOLVERS_GENERALIZED_H
#define ALGORITHMS_SOLVERS_GENERALIZED_H

#include "algorithms/solvers/pencil.h"
#include "algorithms/solvers/results.h"

#define generalized_eigen TYPED(generalized_eigen)

/* The vectors may go to A, or to the guess. It writes all or nothing. */
rjac_status generalized_eigen(graph *g, pencil p, destination out);

#endif
