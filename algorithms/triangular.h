/* Triangular solves, by halves. */
#ifndef ALGORITHMS_TRIANGULAR_H
#define ALGORITHMS_TRIANGULAR_H

#include "algorithms/typed.h"

#define solve_balanced TYPED(solve_balanced)

#define LOWER ((triangle){.lower = true})
#define UPPER ((triangle){.lower = false})
#define UNIT_LOWER ((triangle){.lower = true, .unit_diagonal = true})
#define UNIT_UPPER ((triangle){.lower = false, .unit_diagonal = true})

/* B = T^-1 B. If both are in tiles, the tiles are of one size. The balance is for the products of T's
 * off-diagonal tiles with B; see balance.h. */
void solve_balanced(graph *g, real balance, view t, triangle shape, view b);

static inline void solve_left(graph *g, view t, triangle shape, view b)
{
    solve_balanced(g, 0, t, shape, b);
}

/* B = B T^-1. */
static inline void solve_right(graph *g, view t, triangle shape, view b)
{
    solve_left(g, transpose(t), (triangle){!shape.lower, shape.unit_diagonal}, transpose(b));
}

#endif
