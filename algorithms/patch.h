/* One task's part of a product, leaf by leaf. */
#ifndef ALGORITHMS_PATCH_H
#define ALGORITHMS_PATCH_H

#include "algorithms/typed.h"

#define multiply_now TYPED(multiply_now)

/* The arguments of multiply_balanced. */
typedef struct {
    scalar alpha;
    view a, b;
    scalar beta;
    view c;
    real balance;
} product;

void multiply_now(graph *worker, product p);

/* The most scratch that it asks for without a balance. */
static inline size_t product_scratch(const graph *g)
{
    const int64_t tile = plan_of(g).tile;
    return (size_t)(tile * tile) * sizeof(scalar);
}

#endif
