/* The Hermitian eigensolver proper: load, choose a route, factor, sweep, finish. */
#ifndef ALGORITHMS_SOLVERS_DIAGONALIZE_H
#define ALGORITHMS_SOLVERS_DIAGONALIZE_H

#include "algorithms/refine/clusters.h"
#include "algorithms/solvers/route.h"

#define diagonalize TYPED(diagonalize)
#define diagonalize_cluster TYPED(diagonalize_cluster)

/* Solves the matrix whose lower triangle is A, into memory of the caller's scope, from no better start than
 * `start`. The guess, if that is the start, holds vectors of a nearby matrix. */
rjac_status diagonalize(graph *g, view a, start_choice start, view guess, bool want_vectors,
                        spectrum *result);

cluster_solver diagonalize_cluster;

#endif
