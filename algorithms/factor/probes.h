/* How far columns are from orthogonal, judged in O(n^2) from a few fixed pseudo-random probes. */
#ifndef ALGORITHMS_FACTOR_PROBES_H
#define ALGORITHMS_FACTOR_PROBES_H

#include "algorithms/dense/typed.h"

#define probe_cosines TYPED(probe_cosines)

/* The root mean square of the worst row of X^H X - I, with X's columns divided by `norms` unless that is
 * NULL. Over eps, it bounds LAPACK's orthogonality ratio. Infinite if X is not finite or the graph has
 * failed. */
real probe_cosines(graph *g, view x, const real *norms);

#endif
