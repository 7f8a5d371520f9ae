/* The eigensolver's methods: two-sided Jacobi, one-sided Jacobi on a factor, and a start with its finish. */
#ifndef ALGORITHMS_SOLVERS_EIGEN_METHODS_H
#define ALGORITHMS_SOLVERS_EIGEN_METHODS_H

#include "algorithms/refine/clusters.h"
#include "algorithms/solvers/eigenproblem.h"

#define follow_route TYPED(follow_route)

/* Uses up the problem's matrix and its factor, and leaves the values at the problem's scale. It may give up;
 * see has_given_up. */
rjac_status follow_route(graph *g, eigenproblem *p, hermitian_factor f, eigen_route r, spectrum *result);

#endif
