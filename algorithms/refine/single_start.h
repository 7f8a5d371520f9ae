/* The early sweeps of a double-precision solve, in single precision at twice the rate. Compiled for s and c,
 * and called from d and z. */
#ifndef ALGORITHMS_REFINE_SINGLE_START_H
#define ALGORITHMS_REFINE_SINGLE_START_H

#include "algorithms/dense/typed.h"

/* Each frees its input, whose entries are of order one, and gives nearly orthogonal columns, sorted by sign
 * and then about from the longest down. */

/* Near the eigenvectors of L J L^H. The guess may be empty; see turn_toward_guess. */
rjac_status SINGLE(sweep_factor)(graph *g, view l, int64_t negative, view guess, view *columns);

/* Near the right singular vectors of a plain array. It gives up if all columns shrink, in its QR, to the
 * share `unresolved`. */
rjac_status SINGLE(sweep_general)(graph *g, view a, float unresolved, view *columns);

/* Gives such columns unit norms, and returns about the largest norm of a column's cosines with the others. */
float SINGLE(normalize_start)(graph *g, view columns, float *norms);

#endif
