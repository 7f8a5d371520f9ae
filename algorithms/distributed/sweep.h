/* One-sided Jacobi over the ranks. Each runs the node's task graph on the pieces that meet there. */
#ifndef ALGORITHMS_DISTRIBUTED_SWEEP_H
#define ALGORITHMS_DISTRIBUTED_SWEEP_H

#include "algorithms/distributed/cyclic.h"
#include "algorithms/jacobi/one_sided.h"

#define p_orthogonalize_window TYPED(p_orthogonalize_window)

/* Makes `count` columns from `first` on orthogonal, at a scale that keeps their Gram matrix in range. */
rjac_status p_orthogonalize_window(ranks *r, cyclic a, int64_t first, int64_t count, real scale,
                                   int64_t negative, column_goal goal);

static inline rjac_status p_orthogonalize_columns(ranks *r, cyclic a, int64_t negative, column_goal goal)
{
    return p_orthogonalize_window(r, a, 0, a.cols, 1, negative, goal);
}

#endif
