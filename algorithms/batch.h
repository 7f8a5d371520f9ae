/* Many problems of one size: across the threads, and across the vector lanes where they are small. */
#ifndef ALGORITHMS_BATCH_H
#define ALGORITHMS_BATCH_H

#include "algorithms/typed.h"

#define solve_batch TYPED(solve_batch)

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

/* Returns the status of the first problem that failed. Sets `started` if every problem got a status. */
rjac_status solve_batch(graph *g, const batch *b, bool *started);

#endif
