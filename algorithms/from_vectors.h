/* Eigenpairs from approximate eigenvectors X: a warm start, or the finish of a mixed-precision solve. X is
 * orthonormal and in tiles, and is quickest sorted from the largest value down. It may be replaced by
 * another. The values come out in the order of its columns. */
#ifndef ALGORITHMS_FROM_VECTORS_H
#define ALGORITHMS_FROM_VECTORS_H

#include "algorithms/refine.h"

#define from_vectors TYPED(from_vectors)

/* Of L L^H - shift I, whose entries are of order one. Errors are small beside its norm, and L is freed. But
 * if it is `graded`, a second pass gives every value its relative accuracy. It gives up if X is of no use, or
 * if the values span nearly all of the precision. */
rjac_status from_vectors(graph *g, const problem *p, view l, real shift, bool graded, spectrum *result);

#endif
