#include <cblas.h>
#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

#include "tests/support/matrices.h"

#undef I

#define BLAS_GEMM PASTE(cblas_, LETTER, gemm)
#if IS_COMPLEX
#define FORM_Q PASTE(LAPACKE_, LETTER, ungqr)
#else
#define FORM_Q PASTE(LAPACKE_, LETTER, orgqr)
#endif

dense zeros(int64_t rows, int64_t cols)
{
    const dense a = {calloc((size_t)(rows * cols + 1), sizeof(scalar)), rows, cols};
    if (!a.data)
        abort();
    return a;
}

dense duplicate(dense a)
{
    const dense twin = zeros(a.rows, a.cols);
    memcpy(twin.data, a.data, (size_t)(a.rows * a.cols) * sizeof(scalar));
    return twin;
}

dense adjoint_of(dense a)
{
    const dense adjoint = zeros(a.cols, a.rows);
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            AT(adjoint, j, i) = conjugate(AT(a, i, j));
    return adjoint;
}

dense product_of(char op_a, dense a, char op_b, dense b)
{
    const dense c = zeros(op_a == 'N' ? a.rows : a.cols, op_b == 'N' ? b.cols : b.rows);
    const int64_t k = op_a == 'N' ? a.cols : a.rows;
    const scalar one = 1, zero = 0;
    if (c.rows > 0 && c.cols > 0 && k > 0)
        BLAS_GEMM(CblasColMajor, op_a == 'N' ? CblasNoTrans : CblasConjTrans,
                  op_b == 'N' ? CblasNoTrans : CblasConjTrans, (int)c.rows, (int)c.cols, (int)k,
                  AS_COEFFICIENT(one), a.data, (int)a.rows, b.data, (int)b.rows, AS_COEFFICIENT(zero), c.data,
                  (int)c.rows);
    return c;
}

static real normal(generator *g)
{
    const double radius = sqrt(-2 * log(uniform(g)));
    return (real)(radius * cos(2 * M_PI * uniform(g)));
}

dense gaussian(generator *g, int64_t rows, int64_t cols)
{
    const dense a = zeros(rows, cols);
    for (int64_t i = 0; i < rows * cols; i++) {
        const real re = normal(g);
        a.data[i] = from_parts(re, IS_COMPLEX ? normal(g) : 0);
    }
    return a;
}

dense hermitian_part(dense a)
{
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = j; i < a.rows; i++) {
            const scalar mean = AT(a, i, j) / 2 + conjugate(AT(a, j, i)) / 2;
            AT(a, j, i) = conjugate(mean);
            AT(a, i, j) = mean;
        }
    return a;
}

dense hermitian(generator *g, int64_t n)
{
    return hermitian_part(gaussian(g, n, n));
}

dense unitary(generator *g, int64_t n)
{
    const dense q = gaussian(g, n, n), tau = zeros(n, 1);
    if (n > 0) {
        PASTE(LAPACKE_, LETTER, geqrf)(LAPACK_COL_MAJOR, (int)n, (int)n, q.data, (int)n, tau.data);
        FORM_Q(LAPACK_COL_MAJOR, (int)n, (int)n, (int)n, q.data, (int)n, tau.data);
    }
    free(tau.data);
    return q;
}

dense with_spectrum(generator *g, int64_t n, const double *values)
{
    const dense q = unitary(g, n), scaled = duplicate(q);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < n; i++)
            AT(scaled, i, j) *= (real)values[j];
    const dense a = product_of('N', scaled, 'C', q);
    free(q.data);
    free(scaled.data);
    return hermitian_part(a);
}

static dense grading(generator *g, int64_t n, double decades)
{
    const dense d = zeros(n, 1);
    for (int64_t i = 0; i < n; i++) {
        const int64_t place = below(g, i + 1);
        d.data[i] = d.data[place];
        d.data[place] = (real)pow(10, n > 1 ? decades * (0.5 - (double)i / (double)(n - 1)) : 0);
    }
    return d;
}

/* A = D (A / divisor) D */
static dense graded_on_both_sides(generator *g, dense a, real divisor, double decades)
{
    const dense d = grading(g, a.rows, decades);
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            AT(a, i, j) = AT(a, i, j) / divisor * real_part(d.data[i]) * real_part(d.data[j]);
    free(d.data);
    return hermitian_part(a);
}

dense graded_definite(generator *g, int64_t n, double decades)
{
    const dense x = gaussian(g, n, 3 * n), a = product_of('N', x, 'C', x);
    free(x.data);
    return graded_on_both_sides(g, a, (real)(3 * n), decades);
}

dense graded_indefinite(generator *g, int64_t n, double decades)
{
    return graded_on_both_sides(g, hermitian(g, n), 1, decades);
}

dense graded_columns(generator *g, int64_t rows, int64_t cols, double decades)
{
    const dense a = gaussian(g, rows, cols), d = grading(g, cols, decades);
    for (int64_t j = 0; j < cols; j++)
        for (int64_t i = 0; i < rows; i++)
            AT(a, i, j) *= real_part(d.data[j]);
    free(d.data);
    return a;
}

dense graded_rows(generator *g, int64_t rows, int64_t cols, double decades)
{
    const dense adjoint = graded_columns(g, cols, rows, decades), a = adjoint_of(adjoint);
    free(adjoint.data);
    return a;
}

dense difference_matrix(int64_t n, int power)
{
    const dense a = zeros(n, n);
    for (int64_t j = 0; j < n; j++) {
        AT(a, j, j) = 1;
        for (int step = 0; step < power; step++) {
            scalar above = 0;
            for (int64_t i = 0; i < n; i++) {
                const scalar here = AT(a, i, j);
                AT(a, i, j) = 2 * here - above - (i + 1 < n ? AT(a, i + 1, j) : 0);
                above = here;
            }
        }
    }
    return a;
}
