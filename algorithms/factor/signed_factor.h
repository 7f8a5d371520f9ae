/* Any Hermitian matrix as G J G^H, with J a diagonal of signs (Bunch and Parlett; Slapničar). G is well
 * conditioned once its columns are scaled, so one-sided Jacobi, with hyperbolic rotations between unlike
 * signs, keeps the small eigenvalues (Veselić). G has only as many columns as A has rank. */
#ifndef ALGORITHMS_FACTOR_SIGNED_FACTOR_H
#define ALGORITHMS_FACTOR_SIGNED_FACTOR_H

#include "algorithms/factor/hermitian_factor.h"

#define factor_signed TYPED(factor_signed)

/* `floor` has been taken off A's diagonal, and has left its rounding errors there. */
hermitian_factor factor_signed(graph *g, view a, real floor);

#endif
