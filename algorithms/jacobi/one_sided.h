/* One-sided Jacobi on a square factor: the common core of the eigensolver and the SVD. */
#ifndef ALGORITHMS_JACOBI_ONE_SIDED_H
#define ALGORITHMS_JACOBI_ONE_SIDED_H

#include "algorithms/jacobi/jacobi.h"

#define new_columns TYPED(new_columns)
#define column_job TYPED(column_job)
#define orthogonalize_columns TYPED(orthogonalize_columns)

/* A computed cosine of two columns has rounding errors up to about this, which no rotation removes. */
static inline real cosine_noise(int64_t rows)
{
    return REAL_EPSILON * fmax((real)2, sqrt((real)rows) / 4);
}

typedef enum {
    FOR_A_START,      /* in single precision, for a higher one to finish */
    FOR_EIGENVECTORS, /* to rounding error */
    FOR_EVEN_ROWS,    /* likewise, where no row is so small that it needs an accuracy of its own */
    BY_SETTINGS,      /* to their stopping rule */
} column_goal;

/* A matrix whose tiles suit one-sided Jacobi. */
view new_columns(graph *g, int64_t rows, int64_t cols);

/* G = G V with orthogonal columns, for G from new_columns whose Gram matrix is in range. V is not formed.
 * It keeps G J G^H, where J is I but for -1 in its last `negative` places. */
rjac_status orthogonalize_columns(graph *g, view columns, int64_t negative, column_goal goal);

/* What that asks of Jacobi, given the largest norm of a column. */
jacobi column_job(const graph *g, view columns, real longest, int64_t negative, column_goal goal);

#endif
