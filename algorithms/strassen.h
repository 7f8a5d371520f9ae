/* Strassen's product. Its error is small only beside ||A|| ||B||. */
#ifndef ALGORITHMS_STRASSEN_H
#define ALGORITHMS_STRASSEN_H

#include "algorithms/multiply.h"

#define strassen TYPED(strassen)
#define strassen_levels_for TYPED(strassen_levels_for)
#define multiply_normwise TYPED(multiply_normwise)
#define multiply_in_place TYPED(multiply_in_place)
#define multiply_fast TYPED(multiply_fast)

/* The planned levels; or 0 if A or B is not finite, is near overflow, or has rows or columns so unequal that
 * the small entries of the product would lose accuracy. */
int strassen_levels_for(graph *g, view a, view b);

/* C = alpha A B + beta C, for any layouts. It waits for earlier tasks, takes all its workspace before it
 * writes to C, and is complete when it returns. With no levels it is the classical product by way
 * of tiles. */
void strassen(graph *g, int levels, product p);

/* For operands in tiles: Strassen's product where it pays and is safe, and else the classical one. */
void multiply_fast(graph *g, scalar alpha, view a, view b, scalar beta, view c);

/* C = A B likewise, for finite operands in range whose scaling does not matter to the caller. */
void multiply_normwise(graph *g, view a, view b, view c);

/* X = X W + beta X, by multiply_normwise or else classically, with workspace for half of X. */
void multiply_in_place(graph *g, view x, view w, scalar beta, bool normwise);

#endif
