/* Triangular solves, by halves. */
#ifndef ALGORITHMS_FACTOR_TRIANGULAR_H
#define ALGORITHMS_FACTOR_TRIANGULAR_H

#include "algorithms/product/product.h"

#define solve_left TYPED(solve_left)

#define LOWER ((triangle){.lower = true})
#define UPPER ((triangle){.lower = false})
#define UNIT_LOWER ((triangle){.lower = true, .unit_diagonal = true})
#define UNIT_UPPER ((triangle){.lower = false, .unit_diagonal = true})

/* B = T^-1 B. If both are in tiles, the tiles are of one size. The accuracy is that of the products of T's
 * off-diagonal tiles with B. */
void solve_left(graph *g, accuracy need, view t, triangle shape, view b);

/* B = B T^-1. */
static inline void solve_right(graph *g, view t, triangle shape, view b)
{
    solve_left(g, ENTRYWISE, transpose(t), (triangle){!shape.lower, shape.unit_diagonal}, transpose(b));
}

#endif
