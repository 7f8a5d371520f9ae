/* Hermitian eigenvalues in MPFR. Generic: see kernels/scalar.h. */
#ifndef TESTS_SUPPORT_EXACT_SPECTRUM_H
#define TESTS_SUPPORT_EXACT_SPECTRUM_H

#include "tests/support/exact/multiprecision.h"

#define diagonalize_precisely TYPED(diagonalize_precisely)

/* Reads the lower triangle, and leaves the eigenvalues on the diagonal in no order. Their errors are a modest
 * multiple of 2^-bits ||A||. */
void diagonalize_precisely(precise a);

#endif
