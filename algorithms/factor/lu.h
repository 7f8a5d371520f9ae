/* Recursive LU with partial pivoting (Algorithm 5). */
#ifndef ALGORITHMS_FACTOR_LU_H
#define ALGORITHMS_FACTOR_LU_H

#include "algorithms/dense/typed.h"

#define lu_factor TYPED(lu_factor)
#define lu_solve TYPED(lu_solve)

/* P A = L U in place: step i exchanged rows i and pivots[i], both from 0. A zero pivot stays on U's diagonal.
 * Rows are exchanged fastest if A is a transposed view. It is complete when it returns. */
void lu_factor(graph *g, view a, int64_t *pivots);

/* B = op(A)^-1 B, where op is 'N', 'T' or 'C'. */
void lu_solve(graph *g, char op, view factors, const int64_t *pivots, view b);

#endif
