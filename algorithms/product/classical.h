/* The product in n^3 steps, by halves, down to one task for each patch of C. */
#ifndef ALGORITHMS_PRODUCT_CLASSICAL_H
#define ALGORITHMS_PRODUCT_CLASSICAL_H

#include "algorithms/product/tile_product.h"

#define classical_product TYPED(classical_product)
#define product_patch TYPED(product_patch)

void classical_product(graph *g, product p);

/* For one product. Where each task copies or packs its operands, fewer and larger ones do less work. */
static inline int64_t enough_tasks(const graph *g, bool copies)
{
    return larger(copies ? 16 : 64, graph_width(g));
}

/* The side of the block of C that one task owns, in whole tiles. */
int64_t product_patch(const graph *g, int64_t rows, int64_t cols, int64_t tile, bool copies);

/* The longest inner dimension that one task takes. */
static inline int64_t product_depth(const graph *g)
{
    return 4 * plan_of(g).grain;
}

#endif
