/* The task graph of a sweep: for each pair of blocks, form its subproblem, solve it, and apply
 * the rotation. */
#ifndef ALGORITHMS_JACOBI_SWEEP_GRAPH_H
#define ALGORITHMS_JACOBI_SWEEP_GRAPH_H

#include "algorithms/jacobi/sweeper.h"

#define rotate_pairs TYPED(rotate_pairs)

/* Returns the weight of all that the pairs met, before they rotated it. Complete when it returns. Columns
 * need their diagonal Gram blocks formed. */
weight rotate_pairs(graph *g, sweeper *s, const pair *pairs, int64_t count);

#endif
