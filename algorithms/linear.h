/* gemm, getrf and getrs on the caller's arrays. Each writes all or nothing. */
#ifndef ALGORITHMS_LINEAR_H
#define ALGORITHMS_LINEAR_H

#include "algorithms/typed.h"

#define general_product TYPED(general_product)
#define general_factor TYPED(general_factor)
#define general_solve TYPED(general_solve)

void general_product(graph *g, scalar alpha, view a, view b, scalar beta, view c);

/* Pivots count from 1. */
rjac_status general_factor(graph *g, view a, int64_t *pivots);
rjac_status general_solve(graph *g, char op, view factors, const int64_t *pivots, view b);

#endif
