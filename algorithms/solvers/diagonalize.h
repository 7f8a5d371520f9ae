/* The Hermitian eigensolver proper: load, choose a route, factor, sweep, finish. */
#ifndef ALGORITHMS_SOLVERS_DIAGONALIZE_H
#define ALGORITHMS_SOLVERS_DIAGONALIZE_H

#include "algorithms/refine/clusters.h"
#include "algorithms/refine/selection.h"
#include "algorithms/solvers/route.h"

#define diagonalize TYPED(diagonalize)
#define diagonalize_part TYPED(diagonalize_part)
#define diagonalize_reduced TYPED(diagonalize_reduced)
#define diagonalize_factor TYPED(diagonalize_factor)
#define diagonalize_cluster TYPED(diagonalize_cluster)

/* Solves the matrix whose lower triangle is A, into memory of the caller's scope, from no better start than
 * `start`. The guess, if that is the start, holds vectors of a nearby matrix. If it is workspace, it is freed
 * once it has served. */
rjac_status diagonalize(graph *g, view a, start_choice start, view guess, bool want_vectors,
                        spectrum *result);

/* The same from the best start at hand, and without the work that only unwanted values need. */
rjac_status diagonalize_part(graph *g, view a, selection wanted, view guess, bool want_vectors,
                             spectrum *result);

/* Likewise, for a pencil of a sequence, reduced by a B that is not diagonal. Even rows are taken to hide no
 * grading. */
rjac_status diagonalize_reduced(graph *g, view c, selection wanted, view guess, bool want_vectors,
                                spectrum *result);

/* The vectors of L L^H and the roots of its values, each to its own accuracy, for a square L with scaled
 * rows. It gives up if the guess is of no help. */
rjac_status diagonalize_factor(graph *g, view l, view guess, spectrum *result);

cluster_solver diagonalize_cluster;

#endif
