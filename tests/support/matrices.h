/* Seeded test matrices, for the tests and the benchmarks. Generic: see kernels/scalar.h. */
#ifndef TESTS_SUPPORT_MATRICES_H
#define TESTS_SUPPORT_MATRICES_H

#include "kernels/scalar.h"

#define zeros TYPED(zeros)
#define duplicate TYPED(duplicate)
#define adjoint_of TYPED(adjoint_of)
#define hermitian_part TYPED(hermitian_part)
#define product_of TYPED(product_of)
#define gaussian TYPED(gaussian)
#define hermitian TYPED(hermitian)
#define unitary TYPED(unitary)
#define with_spectrum TYPED(with_spectrum)
#define graded_definite TYPED(graded_definite)
#define graded_indefinite TYPED(graded_indefinite)
#define graded_columns TYPED(graded_columns)
#define graded_rows TYPED(graded_rows)
#define difference_matrix TYPED(difference_matrix)

/* A variable as the alpha or beta of a product: CBLAS and rjac take complex ones by pointer. */
#if IS_COMPLEX
#define AS_COEFFICIENT(x) (&(x))
#else
#define AS_COEFFICIENT(x) (x)
#endif

/* By columns, with no padding. Release it with free(a.data). Running out of memory ends the program. */
typedef struct {
    scalar *data;
    int64_t rows, cols;
} dense;

#define AT(a, i, j) (a).data[(i) + (j) * (a).rows]

typedef struct {
    uint64_t state;
} generator;

/* In (0, 1), from the top bits of Knuth's MMIX generator. */
static inline double uniform(generator *g)
{
    g->state = g->state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
    return ((double)(g->state >> 12) + 0.5) * 0x1p-52;
}

static inline int64_t below(generator *g, int64_t count)
{
    return (int64_t)(uniform(g) * (double)count);
}

dense zeros(int64_t rows, int64_t cols);
dense duplicate(dense a);
dense adjoint_of(dense a);
dense hermitian_part(dense a); /* in place */

/* op(A) op(B), where each op is 'N' or 'C', by the peer BLAS. */
dense product_of(char op_a, dense a, char op_b, dense b);

dense gaussian(generator *g, int64_t rows, int64_t cols);
dense hermitian(generator *g, int64_t n); /* (G + G^H) / 2, as in the paper */
dense unitary(generator *g, int64_t n);
dense with_spectrum(generator *g, int64_t n, const double *values);

/* D is spread evenly, in random order, over `decades` around 1. */
dense graded_definite(generator *g, int64_t n, double decades);   /* D H D, H well conditioned */
dense graded_indefinite(generator *g, int64_t n, double decades); /* D H D, H as from hermitian */
dense graded_columns(generator *g, int64_t rows, int64_t cols, double decades); /* G D */
dense graded_rows(generator *g, int64_t rows, int64_t cols, double decades);    /* D G */

/* tridiag(-1, 2, -1)^power, whose eigenvalues are (2 sin(k pi / (2 n + 2)))^(2 power). No scaling helps its
 * condition. Power 4 takes eighth differences. */
dense difference_matrix(int64_t n, int power);

#endif
