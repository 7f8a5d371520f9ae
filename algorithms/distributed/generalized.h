/* Definite pencils over the ranks, by the routes of solvers/generalized.h. */
#ifndef ALGORITHMS_DISTRIBUTED_GENERALIZED_H
#define ALGORITHMS_DISTRIBUTED_GENERALIZED_H

#include "algorithms/distributed/finish.h"
#include "algorithms/solvers/pencil.h"

#define p_solve_pencil TYPED(p_solve_pencil)

/* Of finite A and B, which are used up, into memory of the caller's scope. */
rjac_status p_solve_pencil(ranks *r, pencil_type type, cyclic a, cyclic b, bool want_vectors,
                           p_spectrum *result);

#endif
