/* A matrix that every rank knows, held block-cyclically as a caller would. Generic: see kernels/scalar.h. */
#ifndef TESTS_RANKS_HELD_H
#define TESTS_RANKS_HELD_H

#include <stdlib.h>

#include "interfaces/scalapack/names.h"
#include "tests/ranks/harness.h"
#include "tests/support/measures.h"

#define hold TYPED(hold)
#define gathered TYPED(gathered)
#define is_unchanged TYPED(is_unchanged)
#define check_eigen TYPED(check_eigen)
#define check_svd TYPED(check_svd)
#define check_values TYPED(check_values)
#define check_everywhere TYPED(check_everywhere)

enum { RATIO_LIMIT = 10, MOST_ORDER = 400 };

typedef struct {
    int context;
    int row_block, col_block;
    int above, left;          /* rows and columns before the submatrix; as many follow it */
    int first_row, first_col; /* of the grid, modulo its size */
} layout;

static inline layout usual_layout(int context)
{
    return (layout){context, 8, 8, 0, 0, 0, 0};
}

/* Release it with free(data). What surrounds the submatrix, and the spare row of each array, holds a mark. */
typedef struct {
    scalar *data;
    descriptor whole;
    int i, j;
    int64_t rows, cols;
} held;

#define ARGUMENTS(h) (h).data, (h).i, (h).j, (const int *)&(h).whole

/* With no data in A, the submatrix holds the mark too. */
held hold(layout l, dense a);

static inline held room_for(layout l, int64_t rows, int64_t cols)
{
    return hold(l, (dense){NULL, rows, cols});
}

/* On every rank. It checks that the marks are still there. */
dense gathered(held h);
bool is_unchanged(held h, dense a);

/* That every rank of the grid has the same bytes. */
void check_everywhere(int context, const void *x, size_t bytes);

/* Each solves, checks the order, the signs and LAPACK's test ratios, and leaves the values. */
rjac_report check_eigen(layout l, char uplo, dense a, const dense *guess, const rjac_options *options,
                        real *w);
rjac_report check_svd(layout l, dense a, const rjac_options *options, real *s);

/* Each relative error is at most `bound`. */
void check_values(const real *found, const real *expected, int64_t n, double bound);

#endif
