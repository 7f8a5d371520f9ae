/* getrf and getrs on the caller's arrays. Each writes all or nothing. Pivots count from 1. */
#ifndef ALGORITHMS_SOLVERS_LINEAR_SYSTEM_H
#define ALGORITHMS_SOLVERS_LINEAR_SYSTEM_H

#include "algorithms/dense/typed.h"

#define factor_system TYPED(factor_system)
#define solve_system TYPED(solve_system)

rjac_status factor_system(graph *g, view a, int64_t *pivots);
rjac_status solve_system(graph *g, char op, view factors, const int64_t *pivots, view b);

#endif
