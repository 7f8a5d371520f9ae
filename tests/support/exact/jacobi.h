/* Scalar Jacobi in long double, whose time does not grow with the grading. Generic: see kernels/scalar.h. */
#ifndef TESTS_SUPPORT_EXACT_JACOBI_H
#define TESTS_SUPPORT_EXACT_JACOBI_H

#include "tests/support/matrices.h"

#define jacobi_eigenvalues TYPED(jacobi_eigenvalues)
#define jacobi_singular_values TYPED(jacobi_singular_values)

/* The values come in no order. Each returns false, and does nothing, unless A, or A^H A, is positive definite
 * and well conditioned once scaled to a unit diagonal: Demmel and Veselic (1992) bound the relative errors by
 * that condition number. */
bool jacobi_eigenvalues(dense a, long double *values);
bool jacobi_singular_values(dense a, long double *values);

#endif
