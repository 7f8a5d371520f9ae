/* The singular value decomposition, from the caller's arrays and back. */
#ifndef ALGORITHMS_SOLVERS_SVD_H
#define ALGORITHMS_SOLVERS_SVD_H

#include "algorithms/dense/typed.h"

#define svd TYPED(svd)

/* A = U diag(values) V^H. U and V may each be empty, or have min(m, n) columns, or be square. It writes all
 * or nothing. */
rjac_status svd(graph *g, view a, real *values, view u, view v);

static inline int64_t numerical_rank(const real *descending, int64_t m, int64_t n)
{
    int64_t rank = 0;
    while (rank < smaller(m, n) && descending[rank] > (real)larger(m, n) * REAL_EPSILON * descending[0])
        rank++;
    return rank;
}

#endif
