/* A few small problems at once, one in each vector lane. */
#ifndef ALGORITHMS_SOLVERS_SIDE_BY_SIDE_H
#define ALGORITHMS_SOLVERS_SIDE_BY_SIDE_H

#include "algorithms/dense/typed.h"

#define fits_side_by_side TYPED(fits_side_by_side)
#define solve_tiny_eigen TYPED(solve_tiny_eigen)
#define solve_side_by_side TYPED(solve_side_by_side)

/* The first problem's matrix, and the entries from one problem's to the next. */
typedef struct {
    view first;
    int64_t stride;
} view_series;

typedef struct {
    bool is_svd;
    view_series a, u, v; /* an eigenproblem has a lower triangle in A, and its vectors in V */
    real *values;
    int64_t values_stride, count;
    rjac_status *each; /* may be NULL */
} batch;

static inline view member(view_series s, int64_t index)
{
    if (!is_empty(s.first))
        s.first.data += index * s.stride * s.first.element_size;
    return s.first;
}

enum { UNSOLVED = -1 };

bool fits_side_by_side(const graph *g, const batch *b);

/* Solves `count` problems from `first`, at most one for each lane, and gives each one's sweeps. One that is
 * not finite, too near the ends of the range, or slow to converge, is UNSOLVED and untouched. */
void solve_side_by_side(graph *worker, const batch *b, int64_t first, int64_t count, int *sweeps);

/* One eigenproblem so small that this, with all lanes but one idle, beats the general solver's fixed costs.
 * False if it is larger, or was left UNSOLVED. */
bool solve_tiny_eigen(graph *g, view a, real *values, view vectors);

#endif
