/* One task's part of a product, a patch of C: tile by tile, and within tiles by halves, down to the plan's
 * leaves. */
#ifndef ALGORITHMS_PRODUCT_TILE_PRODUCT_H
#define ALGORITHMS_PRODUCT_TILE_PRODUCT_H

#include "algorithms/dense/typed.h"

#define multiply_patch TYPED(multiply_patch)

/* C = alpha A B + beta C, with a balance as in winograd.h. */
typedef struct {
    scalar alpha;
    view a, b;
    scalar beta;
    view c;
    real balance;
} product;

task_fn multiply_patch;

/* The most scratch that it asks for without a balance. */
static inline size_t product_scratch(const graph *g)
{
    const int64_t tile = plan_of(g).tile;
    return (size_t)(tile * tile) * sizeof(scalar);
}

#endif
