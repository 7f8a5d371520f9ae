/* The early sweeps of a double-precision solve, in single precision at twice the rate. Compiled for s and c,
 * and called from d and z. */
#ifndef ALGORITHMS_REFINE_SINGLE_START_H
#define ALGORITHMS_REFINE_SINGLE_START_H

#include "algorithms/dense/typed.h"

/* Frees A, whose entries are of order one, and gives nearly orthogonal columns, about sorted from the largest
 * value down. They are near the left singular vectors of a Cholesky factor in tiles, or the right ones of a
 * plain array. It gives up if the pivots of that array's QR spread over more than `most_pivot_spread`. */
rjac_status SINGLE(sweep_for_start)(graph *g, view a, bool is_factor, double most_pivot_spread,
                                    view *columns);

#endif
