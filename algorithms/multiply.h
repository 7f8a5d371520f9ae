/* The product in n^3 steps. It is classical, and each entry's error is small beside |A| |B| whatever the
 * scaling, unless the caller gives a balance. */
#ifndef ALGORITHMS_MULTIPLY_H
#define ALGORITHMS_MULTIPLY_H

#include "algorithms/balance.h"

#define multiply TYPED(multiply)
#define multiply_balanced TYPED(multiply_balanced)
#define product_patch TYPED(product_patch)

/* C = alpha A B + beta C. Absent tiles of A and B are zero, and if C is a lower triangle, its entries above
 * the diagonal become undefined: so this is also the triangular and the Hermitian product. */
void multiply(graph *g, scalar alpha, view a, view b, scalar beta, view c);
void multiply_balanced(graph *g, real balance, scalar alpha, view a, view b, scalar beta, view c);

/* The side of the block of C that one task owns, in whole tiles. */
int64_t product_patch(const graph *g, int64_t rows, int64_t cols, int64_t tile);

/* The longest inner dimension that one task takes. */
static inline int64_t product_depth(const graph *g)
{
    return 4 * plan_of(g).grain;
}

#endif
