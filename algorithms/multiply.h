/* The product in n^3 steps. It is classical, and each entry's error is small beside |A| |B| whatever the
 * scaling, unless the caller gives a balance. */
#ifndef ALGORITHMS_MULTIPLY_H
#define ALGORITHMS_MULTIPLY_H

#include "algorithms/balance.h"

#define multiply TYPED(multiply)
#define multiply_balanced TYPED(multiply_balanced)
#define multiply_now TYPED(multiply_now)
#define product_patch TYPED(product_patch)

/* C = alpha A B + beta C. Absent tiles of A and B are zero, and those of C are not computed: so this is also
 * the triangular and the Hermitian product. */
void multiply(graph *g, scalar alpha, view a, view b, scalar beta, view c);
void multiply_balanced(graph *g, real balance, scalar alpha, view a, view b, scalar beta, view c);

typedef struct {
    scalar alpha;
    view a, b;
    scalar beta;
    view c;
    real balance;
} product;

/* For use inside a task. */
void multiply_now(graph *worker, product p);

/* The side of the block of C that one task owns, in whole tiles. */
int64_t product_patch(const graph *g, int64_t rows, int64_t cols, int64_t tile);

/* The longest inner dimension that one task takes. */
static inline int64_t product_depth(const graph *g)
{
    return 4 * plan_of(g).grain;
}

/* The scratch that multiply_now may ask for. */
static inline size_t product_scratch(const graph *g)
{
    const int64_t tile = plan_of(g).tile;
    return (size_t)(tile * tile) * sizeof(scalar);
}

#endif
