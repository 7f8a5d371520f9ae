#include "tests/support/measures.h"

#include <stdlib.h>

#if IS_COMPLEX
typedef long double _Complex wide;
#else
typedef long double wide;
#endif

static double one_norm(dense a)
{
    double norm = 0;
    for (int64_t j = 0; j < a.cols; j++) {
        double sum = 0;
        for (int64_t i = 0; i < a.rows; i++)
            sum += (double)magnitude(AT(a, i, j));
        norm = isnan(sum) ? (double)INFINITY : fmax(norm, sum);
    }
    return norm;
}

double orthogonality_ratio(dense q)
{
    const dense gram = product_of('C', q, 'N', q);
    for (int64_t j = 0; j < gram.cols; j++)
        AT(gram, j, j) -= 1;
    const double norm = one_norm(gram);
    free(gram.data);
    return norm / (fmax(1, (double)q.rows) * (double)REAL_EPSILON);
}

double residual_ratio(dense a, dense u, const real *values, dense v)
{
    real top = 0; /* everything is divided by it, to stay clear of overflow and underflow */
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        top = fmax(top, magnitude(a.data[i]));
    top = top > 0 ? top : 1;

    u.cols = v.cols = a.rows < a.cols ? a.rows : a.cols;
    const dense left = duplicate(u), scaled = duplicate(a);
    for (int64_t j = 0; j < u.cols; j++)
        for (int64_t i = 0; i < u.rows; i++)
            AT(left, i, j) *= values[j] / top;
    const dense error = product_of('N', left, 'C', v);
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        error.data[i] -= scaled.data[i] /= top;

    const double size = fmax(1, fmax((double)a.rows, (double)a.cols));
    const double ratio = one_norm(error) / (fmax(one_norm(scaled), 1) * size * (double)REAL_EPSILON);
    free(left.data);
    free(scaled.data);
    free(error.data);
    return ratio;
}

static wide mirrored(wide x, bool across_diagonal)
{
    return IS_COMPLEX && across_diagonal ? (wide)conjl(x) : x;
}

/* Annihilates a(p, q) in the upper triangle of a Hermitian matrix; false if it is negligible already. */
static bool rotate(wide *a, int64_t n, int64_t p, int64_t q)
{
    const long double a_pp = creall(a[p + p * n]), a_qq = creall(a[q + q * n]), size = fabs(a[p + q * n]);
    if (size <= LDBL_EPSILON * sqrt(fabs(a_pp * a_qq)))
        return false;
    const long double gap = a_qq - a_pp, t = 2 * size / (gap + copysign(hypot(gap, 2 * size), gap));
    const long double c = 1 / sqrt(1 + t * t);
    const wide s = c * t / size * a[p + q * n];
    for (int64_t i = 0; i < n; i++) {
        if (i == p || i == q)
            continue;
        wide *at_p = i < p ? &a[i + p * n] : &a[p + i * n], *at_q = i < q ? &a[i + q * n] : &a[q + i * n];
        const wide x = mirrored(*at_p, i > p), y = mirrored(*at_q, i > q);
        *at_p = mirrored(c * x - mirrored(s, true) * y, i > p);
        *at_q = mirrored(s * x + c * y, i > q);
    }
    a[p + q * n] = 0;
    a[p + p * n] = a_pp - t * size;
    a[q + q * n] = a_qq + t * size;
    return true;
}

static int ascending(const void *x, const void *y)
{
    return (*(const long double *)x > *(const long double *)y) -
           (*(const long double *)x < *(const long double *)y);
}

/* Frees the matrix. */
static void diagonalize_wide(wide *a, int64_t n, long double *values)
{
    for (bool rotated = true; rotated;) {
        rotated = false;
        for (int64_t p = 0; p < n; p++)
            for (int64_t q = p + 1; q < n; q++)
                rotated |= rotate(a, n, p, q);
    }
    for (int64_t i = 0; i < n; i++)
        values[i] = creall(a[i + i * n]);
    qsort(values, (size_t)n, sizeof *values, ascending);
    free(a);
}

static wide *wide_zeros(int64_t n)
{
    wide *a = calloc((size_t)(n * n + 1), sizeof *a);
    if (!a)
        abort();
    return a;
}

void exact_eigenvalues(dense a, long double *values)
{
    wide *copy = wide_zeros(a.rows);
    for (int64_t i = 0; i < a.rows * a.rows; i++)
        copy[i] = a.data[i];
    diagonalize_wide(copy, a.rows, values);
}

/* The Gram matrix keeps the scaling of the columns; it is negated so that the values descend. */
void exact_singular_values(dense a, long double *values)
{
    const int64_t n = a.cols;
    wide *gram = wide_zeros(n);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i <= j; i++)
            for (int64_t k = 0; k < a.rows; k++)
                gram[i + j * n] -= (wide)conjugate(AT(a, k, i)) * (wide)AT(a, k, j);
    diagonalize_wide(gram, n, values);
    for (int64_t j = 0; j < n; j++)
        values[j] = sqrt(fabs(values[j]));
}
