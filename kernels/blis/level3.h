/* kernel_set's `product` and `solve`, on BLIS. */
#ifndef KERNELS_BLIS_LEVEL3_H
#define KERNELS_BLIS_LEVEL3_H

#include "kernels/kernels.h"

void TYPED(blis_product)(scalar alpha, block a, block b, scalar beta, block c, lookahead *next);
void TYPED(blis_solve)(block t, triangle shape, block b);

#endif
