/* The Hermitian eigensolver over the ranks, by the routes of solvers/route.h. */
#ifndef ALGORITHMS_DISTRIBUTED_DIAGONALIZE_H
#define ALGORITHMS_DISTRIBUTED_DIAGONALIZE_H

#include "algorithms/distributed/finish.h"

#define p_diagonalize TYPED(p_diagonalize)
#define p_diagonalize_cluster TYPED(p_diagonalize_cluster)

/* Into memory of the caller's scope. A is only read. The guess may be empty, and is freed. If A is not
 * finite, the caller words the message. */
rjac_status p_diagonalize(ranks *r, cyclic a, cyclic guess, bool want_vectors, p_spectrum *result);

p_cluster_solver p_diagonalize_cluster;

#endif
