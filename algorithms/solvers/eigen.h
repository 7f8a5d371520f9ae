/* The Hermitian eigenproblem: load, choose a route, solve, store. */
#ifndef ALGORITHMS_SOLVERS_EIGEN_H
#define ALGORITHMS_SOLVERS_EIGEN_H

#include "algorithms/refine/clusters.h"

#define diagonalize TYPED(diagonalize)
#define diagonalize_cluster TYPED(diagonalize_cluster)
#define eigen TYPED(eigen)

/* Solves the matrix whose lower triangle is A, into memory of the caller's scope. `guess` is empty, or holds
 * vectors of a nearby matrix. */
rjac_status diagonalize(graph *g, view a, view guess, bool want_vectors, spectrum *result);

cluster_solver diagonalize_cluster;

/* The same, stored in the caller's arrays. `vectors` may be A or the guess. */
rjac_status eigen(graph *g, view a, view guess, real *values, view vectors);

#endif
