/* The SVD over the ranks, by the routes of solvers/decompose.h. */
#ifndef ALGORITHMS_DISTRIBUTED_DECOMPOSE_H
#define ALGORITHMS_DISTRIBUTED_DECOMPOSE_H

#include "algorithms/distributed/rayleigh_ritz.h"

#define p_decompose TYPED(p_decompose)

/* Of a tall A, which is freed, into memory of the caller's scope. The left vectors come with the right. If A
 * is not finite, the caller words the message. */
rjac_status p_decompose(ranks *r, cyclic a, bool want_left, bool want_right, p_triplets *t);

#endif
