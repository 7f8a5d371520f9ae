/* Many problems of one size: across the threads, and across the vector lanes where they are small. */
#ifndef ALGORITHMS_SOLVERS_BATCH_H
#define ALGORITHMS_SOLVERS_BATCH_H

#include "algorithms/solvers/side_by_side.h"

#define solve_batch TYPED(solve_batch)

/* Returns the status of the first problem that failed. Sets `started` if every problem got a status. */
rjac_status solve_batch(graph *g, const batch *b, bool *started);

#endif
