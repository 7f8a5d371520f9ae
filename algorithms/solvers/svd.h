/* The singular value decomposition, from the caller's arrays and back. */
#ifndef ALGORITHMS_SOLVERS_SVD_H
#define ALGORITHMS_SOLVERS_SVD_H

#include "algorithms/solvers/results.h"

#define svd_into TYPED(svd_into)

/* A = U diag(values) V^H. If everything is wanted, U and V may each have min(m, n) columns, or be square. It
 * writes all or nothing. */
rjac_status svd_into(graph *g, view a, destination out);

static inline rjac_status svd(graph *g, view a, real *values, view u, view v)
{
    return svd_into(g, a, (destination){.values = values, .vectors = v, .left = u});
}

static inline int64_t numerical_rank(const real *descending, int64_t m, int64_t n)
{
    int64_t rank = 0;
    while (rank < smaller(m, n) && descending[rank] > (real)larger(m, n) * REAL_EPSILON * descending[0])
        rank++;
    return rank;
}

#endif
