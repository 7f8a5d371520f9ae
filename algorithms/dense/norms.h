/* Sizes of entries, columns and matrices, and the powers of two that bring them into range. All wait for
 * earlier tasks. */
#ifndef ALGORITHMS_DENSE_NORMS_H
#define ALGORITHMS_DENSE_NORMS_H

#include "algorithms/dense/typed.h"

#define survey TYPED(survey)
#define survey_hermitian TYPED(survey_hermitian)
#define find_largest TYPED(find_largest)
#define has_light_row TYPED(has_light_row)
#define find_light_row TYPED(find_light_row)
#define order_of_uneven_rows TYPED(order_of_uneven_rows)
#define column_norm TYPED(column_norm)
#define column_norms TYPED(column_norms)
#define column_dots TYPED(column_dots)
#define weighted_squares TYPED(weighted_squares)
#define sum_of_squares TYPED(sum_of_squares)
#define off_diagonal_norm TYPED(off_diagonal_norm)
#define spread TYPED(spread)
#define spread_of_nonzeros TYPED(spread_of_nonzeros)
#define refuse_not_finite TYPED(refuse_not_finite)

typedef struct {
    real largest;                   /* real or imaginary part; infinite if an entry is not finite */
    real row_spread, column_spread; /* of the largest parts in each */
    real nonzero_row_spread, nonzero_column_spread;
} extremes;

enum { GRADED = 32 }; /* sizes that differ by more than this factor are not even */

extremes survey(graph *g, view a);

/* The largest part in each row, and then in each column, of an A that is neither empty nor transposed. The
 * array is in the caller's scope; NULL if the graph has failed. */
real *find_largest(graph *g, view a);

/* Of the whole matrix, given the tiles of its lower triangle. Rows of zeros do not count in the spread. */
extremes survey_hermitian(graph *g, view a);

/* Whether some row of a lower triangle's Hermitian matrix, not all zeros, has its diagonal entry and most
 * others under largest / GRADED. Only then can A be D B D with a graded D, even if zeros hide that from the
 * survey. */
bool has_light_row(view a, real largest);
bool find_light_row(graph *g, view a, real largest); /* the same, in tasks */

/* From the largest down, in the caller's scope; NULL if they are about even. A is not transposed. */
int64_t *order_of_uneven_rows(graph *g, view a);

/* RJAC_NOT_FINITE, with a message that names the first such entry of A, or of its lower triangle. */
rjac_status refuse_not_finite(const char *name, view a, bool hermitian);

/* Without overflow or underflow on the way. A is not transposed. */
real column_norm(const graph *g, view a, int64_t j);
void column_norms(graph *g, view a, real *norms);

/* Of all entries, with no care for the range. */
real sum_of_squares(graph *g, view a);

/* The real part of each x_j^H y_j, for X and Y that are not transposed. */
void column_dots(graph *g, view x, view y, real *dots);

/* Each x_j^H diag(weights) x_j, likewise. */
void weighted_squares(graph *g, view x, const real *weights, real *means);

/* The 1-norm, without the diagonal, of the Hermitian or skew matrix whose lower triangle is in A. Unless
 * `sizes` is NULL, each entry is first divided by the larger of the sizes of its row and column. */
real off_diagonal_norm(graph *g, view a, const real *sizes);

/* The largest magnitude of values that tasks have computed; 0 if the graph has failed. */
static inline real largest_of(const graph *g, const real *values, int64_t n)
{
    real largest = 0;
    for (int64_t j = 0; j < n && !graph_failed(g); j++)
        largest = fabs(values[j]) > largest ? fabs(values[j]) : largest;
    return largest;
}

static inline real mean_of(const graph *g, const real *values, int64_t n)
{
    real mean = 0;
    for (int64_t j = 0; j < n && !graph_failed(g); j++)
        mean += values[j] / (real)n;
    return mean;
}

/* The ratio of the largest magnitude to the smallest; infinite if one is zero. */
real spread(const real *x, int64_t n);
real spread_of_nonzeros(const real *x, int64_t n);

/* The power of two that takes x into [2^(exponent - 1), 2^exponent), or as near as one factor can. */
static inline real scale_toward(real x, int exponent)
{
    int own;
    (void)frexp(x, &own);
    return ldexp((real)1, (int)larger(2 - REAL_MAX_EXP, smaller(exponent - own, REAL_MAX_EXP - 2)));
}

/* A graded matrix is scaled to this, which leaves the most room below for its small entries, and enough above
 * for a few sums of n terms. */
static inline int top_exponent(int64_t n)
{
    return REAL_MAX_EXP - 6 - ilogb((double)n);
}

#endif
