#include "tests/support/exact/jacobi.h"

#include <lapacke.h>
#include <stdlib.h>

#if IS_COMPLEX
typedef long double _Complex wide;
#else
typedef long double wide;
#endif

/* Of the scaled matrix. It admits the Gram matrix of a Gaussian one that is twice as tall as wide. */
static const real LEAST_EIGENVALUE = (real)1 / 32;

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

/* By whether the scaled matrix less LEAST_EIGENVALUE I has a Cholesky factor. */
static bool is_safely_definite(const wide *a, int64_t n)
{
    for (int64_t j = 0; j < n; j++)
        if (creall(a[j + j * n]) <= 0)
            return false;
    const dense h = zeros(n, n);
    for (int64_t j = 0; j < n; j++) {
        for (int64_t i = 0; i < j; i++)
            AT(h, i, j) = (scalar)(a[i + j * n] / sqrt(creall(a[i + i * n]) * creall(a[j + j * n])));
        AT(h, j, j) = 1 - LEAST_EIGENVALUE;
    }
    bool definite = PASTE(LAPACKE_, LETTER, potrf)(LAPACK_COL_MAJOR, 'U', (int)n, h.data, (int)n) == 0;
    for (int64_t j = 0; j < n; j++)
        definite &= !isnan(real_part(AT(h, j, j))); /* OpenBLAS lets a NaN pivot pass */
    free(h.data);
    return definite;
}

/* Frees the matrix. */
static bool diagonalize_if_safe(wide *a, int64_t n, long double *values)
{
    const bool safe = is_safely_definite(a, n);
    for (bool rotated = safe; rotated;) {
        rotated = false;
        for (int64_t p = 0; p < n; p++)
            for (int64_t q = p + 1; q < n; q++)
                rotated |= rotate(a, n, p, q);
    }
    for (int64_t i = 0; safe && i < n; i++)
        values[i] = creall(a[i + i * n]);
    free(a);
    return safe;
}

static wide *wide_zeros(int64_t n)
{
    wide *a = calloc((size_t)(n * n + 1), sizeof *a);
    if (!a)
        abort();
    return a;
}

bool jacobi_eigenvalues(dense a, long double *values)
{
    wide *copy = wide_zeros(a.rows);
    for (int64_t i = 0; i < a.rows * a.rows; i++)
        copy[i] = a.data[i];
    return diagonalize_if_safe(copy, a.rows, values);
}

bool jacobi_singular_values(dense a, long double *values)
{
    const int64_t n = a.cols;
    wide *gram = wide_zeros(n);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i <= j; i++)
            for (int64_t k = 0; k < a.rows; k++)
                gram[i + j * n] += (wide)conjugate(AT(a, k, i)) * (wide)AT(a, k, j);
    const bool safe = diagonalize_if_safe(gram, n, values);
    for (int64_t j = 0; safe && j < n; j++)
        values[j] = sqrt(values[j]);
    return safe;
}
