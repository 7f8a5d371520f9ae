/* Which method a problem gets. Every threshold is here, and no work: each choice follows from a few facts,
 * and is made again when a factorization, or a start that gave up, has added to them. */
#ifndef ALGORITHMS_SOLVERS_ROUTE_H
#define ALGORITHMS_SOLVERS_ROUTE_H

#include "algorithms/dense/typed.h"

#define route_for_eigen TYPED(route_for_eigen)
#define fits_lanes TYPED(fits_lanes)
#define route_for_svd TYPED(route_for_svd)

typedef enum { NO_START, FROM_SINGLE_PRECISION, FROM_GUESS } start_choice;

typedef struct {
    int64_t n;
    real row_spread; /* leaving out rows of zeros */
    real diagonal_spread;
    bool positive_diagonal, nearly_diagonal;
    start_choice best_start; /* that is at hand, and has not given up */
    int depth;               /* the clusters that the matrix lies within */

    bool cholesky_failed;
    real pivot_spread; /* 0 before a factorization */
} eigen_facts;

typedef struct {
    enum {
        TWO_SIDED,       /* on A itself */
        DEFINITE_FACTOR, /* one-sided, on the Cholesky factor */
        SHIFTED_FACTOR,  /* the same for A + shift I, which keeps no small eigenvalue */
    } method;
    start_choice start;
    bool needs_range;       /* A is to be scaled to the top of the range, and not to order one */
    bool graded;            /* after a start, small eigenvalues need a pass of their own */
    real most_value_spread; /* that such a pass can mend */
} eigen_route;

typedef struct {
    int64_t m, n; /* m >= n */
    real column_spread,
        norm_spread; /* of the columns' largest entries, and of their norms; 0 before they are known */
} svd_facts;

typedef struct {
    bool needs_range;
    bool even;    /* errors beside ||A|| are small enough */
    bool reduced; /* a QR without pivoting goes first */
    start_choice start;
    real most_pivot_spread; /* of that start's QR */
} svd_route;

eigen_route route_for_eigen(const call *c, eigen_facts f);
svd_route route_for_svd(const call *c, svd_facts f);

/* Whether problems of this size, m >= n, may be solved side by side, one in each vector lane. */
bool fits_lanes(const call *c, int64_t m, int64_t n, bool alone);

#endif
