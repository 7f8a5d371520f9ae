/* Strassen's product. Its error is small only beside ||A|| ||B||. */
#ifndef ALGORITHMS_PRODUCT_STRASSEN_H
#define ALGORITHMS_PRODUCT_STRASSEN_H

#include "algorithms/product/product.h"

#define strassen TYPED(strassen)

/* C = alpha A B + beta C, for any layouts. It waits for earlier tasks, takes all its workspace before it
 * writes to C, and is complete when it returns. With no shortcuts it is the classical product by way of
 * tiles. */
void strassen(graph *g, shortcuts how, scalar alpha, view a, view b, scalar beta, view c);

#endif
