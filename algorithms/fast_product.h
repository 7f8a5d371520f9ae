/* When a product takes Strassen's recursion or the paired kernel, whose errors are only normwise. */
#ifndef ALGORITHMS_FAST_PRODUCT_H
#define ALGORITHMS_FAST_PRODUCT_H

#include "algorithms/strassen.h"

#define safe_shortcuts TYPED(safe_shortcuts)
#define multiply_fast TYPED(multiply_fast)
#define multiply_normwise TYPED(multiply_normwise)
#define multiply_in_place TYPED(multiply_in_place)

/* Those that pay at this size. None if A, B or alpha A B is not finite or is near overflow, or if rows or
 * columns are so unequal that the small entries of the product would lose accuracy. It may wait for earlier
 * tasks. */
shortcuts safe_shortcuts(graph *g, scalar alpha, view a, view b);

/* C = alpha A B + beta C by the safe shortcuts, for operands in tiles. */
void multiply_fast(graph *g, scalar alpha, view a, view b, scalar beta, view c);

/* C = A B by all that pay, for finite operands in range whose scaling does not matter to the caller. */
void multiply_normwise(graph *g, view a, view b, view c);

/* X = X W + beta X, by multiply_normwise or else classically, with workspace for half of X. */
void multiply_in_place(graph *g, view x, view w, scalar beta, bool normwise);

#endif
