/* The early sweeps of a double-precision solve, in single precision at twice the rate. Compiled for s and c,
 * and called from d and z. The views are in single precision, with entries of order one. */
#ifndef ALGORITHMS_ROUGH_H
#define ALGORITHMS_ROUGH_H

#include "algorithms/typed.h"

/* Each frees its input, and returns a new matrix of nearly orthogonal columns, about sorted from the largest
 * value down. */

/* The columns are near eigenvectors of L L^H. */
rjac_status SINGLE(rough_eigenvectors)(graph *g, view l, view *columns);

/* The columns are near right singular vectors of the plain array A; there are none if A is too ill
 * conditioned for single precision to tell them apart. */
rjac_status SINGLE(rough_singular_vectors)(graph *g, view a, view *columns);

#endif
