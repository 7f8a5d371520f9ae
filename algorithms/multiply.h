/* The classical product. Each entry's error is small beside |A| |B|, whatever the scaling. */
#ifndef ALGORITHMS_MULTIPLY_H
#define ALGORITHMS_MULTIPLY_H

#include "algorithms/typed.h"

#define multiply TYPED(multiply)
#define multiply_now TYPED(multiply_now)
#define product_patch TYPED(product_patch)

/* C = alpha A B + beta C. Absent tiles of A and B are zero, and those of C are not computed: so this is also
 * the triangular and the Hermitian product. The second form is for use inside a task; during its last leaf it
 * fetches `later`, unless that is NULL. */
void multiply(graph *g, scalar alpha, view a, view b, scalar beta, view c);
void multiply_now(graph *worker, scalar alpha, view a, view b, scalar beta, view c, lookahead *later);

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
