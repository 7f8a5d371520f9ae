/* The limits that the factors of a Hermitian matrix and of a basis keep to, wherever they are held. */
#ifndef ALGORITHMS_FACTOR_LIMITS_H
#define ALGORITHMS_FACTOR_LIMITS_H

#include "kernels/scalar.h"

/* The eigenvalues' root mean square is known for free, and a spectrum without outliers ends within about
 * twice that. A larger shift would only add rounding error. */
static const real FIRST_SHIFT = (real)2.25;

/* The test ratio that hyperbolic rotations may leave, by a probe's estimate. It is to stay under 10. */
enum { MOST_RESIDUAL = 8 };

/* With ||X^H X - I|| under this, cond(X)^2 is at most 3 and Cholesky QR is as good as Householder's. */
static const real NEARLY_ORTHONORMAL = (real)0.5;

/* Of a Cholesky factor's diagonal. An eigenvalue can lie a factor 1 / eps^2 below every pivot, and its
 * column's cosines must still be in range. */
static inline bool are_in_range(const real *roots, int64_t n)
{
    bool all = true;
    for (int64_t i = 0; i < n; i++)
        all &= roots[i] * roots[i] >= REAL_MIN / (REAL_EPSILON * REAL_EPSILON * REAL_EPSILON);
    return all;
}

/* The least ratio of a pivot to its own diagonal entry. The order may be NULL. */
static inline real cancellation_in(const real *roots, const real *diagonal, const int64_t *order, int64_t n)
{
    real least = 1;
    for (int64_t i = 0; i < n; i++)
        least = fmin(least, roots[i] / diagonal[order ? order[i] : i] * roots[i]);
    return least;
}

#endif
