/* Errors of a result, and references in extended precision. Generic: see kernels/scalar.h. */
#ifndef TESTS_SUPPORT_MEASURES_H
#define TESTS_SUPPORT_MEASURES_H

#include "tests/support/matrices.h"

#define orthogonality_ratio TYPED(orthogonality_ratio)
#define residual_ratio TYPED(residual_ratio)
#define exact_eigenvalues TYPED(exact_eigenvalues)
#define exact_singular_values TYPED(exact_singular_values)

/* LAPACK's test ratios, which rjac promises to keep under 10. NaN gives infinity.
 *
 *     ||Q^H Q - I||_1 / (rows eps)        ||A - U diag(values) V^H||_1 / (||A||_1 max(m, n) eps)
 *
 * The residual takes the first min(m, n) columns of U and V. */
double orthogonality_ratio(dense q);
double residual_ratio(dense a, dense u, const real *values, dense v);

/* By scalar Jacobi in long double, so with small relative errors on graded matrices; meant for orders up to a
 * few hundred. Eigenvalues ascend, and the singular values of a tall matrix descend. */
void exact_eigenvalues(dense a, long double *values);
void exact_singular_values(dense a, long double *values);

#endif
