/* Eigenpairs from approximate eigenvectors X: a warm start, or the finish of a mixed-precision solve. X is any
 * finite matrix from new_vectors, and is quickest sorted from the largest value down. It may be replaced by
 * another. The values come out in the order of its columns. */
#ifndef ALGORITHMS_FROM_VECTORS_H
#define ALGORITHMS_FROM_VECTORS_H

#include "algorithms/refine.h"

#define from_vectors TYPED(from_vectors)
#define from_vectors_and_factor TYPED(from_vectors_and_factor)

/* Of A, which has entries of order one, is all stored, and is freed. Errors are small beside ||A||. */
rjac_status from_vectors(graph *g, view a, view *x, bool want_vectors, real *values);

/* Of L L^H. If it is `graded`, a second pass gives every value its relative accuracy. That fails, and frees X,
 * only if the values span nearly all of the precision. */
rjac_status from_vectors_and_factor(graph *g, view l, bool graded, view *x, bool want_vectors, real *values);

#endif
