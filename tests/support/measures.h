/* Errors of a result, and references in extended precision. Generic: see kernels/scalar.h. */
#ifndef TESTS_SUPPORT_MEASURES_H
#define TESTS_SUPPORT_MEASURES_H

#include "tests/support/matrices.h"

#define orthogonality_ratio TYPED(orthogonality_ratio)
#define residual_ratio TYPED(residual_ratio)
#define exact_eigenvalues TYPED(exact_eigenvalues)
#define exact_pencil_eigenvalues TYPED(exact_pencil_eigenvalues)
#define exact_singular_values TYPED(exact_singular_values)

/* LAPACK's test ratios, which rjac promises to keep under 10. NaN gives infinity.
 *
 *     ||Q^H Q - I||_1 / (rows eps)        ||A - U diag(values) V^H||_1 / (||A||_1 max(m, n) eps)
 *
 * The residual takes the first min(m, n) columns of U and V. */
double orthogonality_ratio(dense q);
double residual_ratio(dense a, dense u, const real *values, dense v);

/* The values of a finite matrix as stored, whatever its condition, rounded to long double; zeros are exact.
 * Those of a large, steeply graded and otherwise well conditioned matrix may be off in the last few bits.
 * Meant for orders up to a few hundred. Eigenvalues ascend, and come from the upper triangle; the min(m, n)
 * singular values descend. */
void exact_eigenvalues(dense a, long double *values);
void exact_singular_values(dense a, long double *values);

/* A x = w B x (type 1), A B x = w x (2) or B A x = w x (3). B is positive definite and, once scaled to a unit
 * diagonal, has a condition number under 1e30. */
void exact_pencil_eigenvalues(int type, dense a, dense b, long double *values);

#endif
