/* From an SVD or a pencil to a Hermitian matrix, of which only the lower triangle is formed. Generic: see
 * kernels/scalar.h. */
#ifndef TESTS_SUPPORT_EXACT_REDUCTIONS_H
#define TESTS_SUPPORT_EXACT_REDUCTIONS_H

#include "tests/support/exact/multiprecision.h"

#define precise_gram TYPED(precise_gram)
#define precise_standard_form TYPED(precise_standard_form)

/* A^H A */
precise precise_gram(dense a, mpfr_prec_t bits);

/* With B = L L^H: L^-1 A L^-H for type 1, and L^H A L for types 2 and 3. */
precise precise_standard_form(int type, dense a, dense b, mpfr_prec_t bits);

#endif
