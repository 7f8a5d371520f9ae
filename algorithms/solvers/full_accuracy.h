/* accuracy=full: the solvers' twins, which find every value of the matrix as stored to nearly its last digit,
 * up to a condition number of about 1 / eps.
 *
 * In the basis X of its computed vectors, any such matrix is ill conditioned only by its scaling, and the
 * solvers keep its small values. The one product that cancels, A X, is formed in doubled precision (Higham,
 * Tisseur, Webb and Zhou). Single precision simply solves in double. */
#ifndef ALGORITHMS_SOLVERS_FULL_ACCURACY_H
#define ALGORITHMS_SOLVERS_FULL_ACCURACY_H

#include "algorithms/solvers/decompose.h"
#include "algorithms/solvers/diagonalize.h"

#define diagonalize_fully TYPED(diagonalize_fully)
#define decompose_fully TYPED(decompose_fully)

rjac_status diagonalize_fully(graph *g, view a, start_choice start, view guess, bool want_vectors,
                              spectrum *result);
rjac_status decompose_fully(graph *g, view a, int64_t left_cols, bool want_right, triplets *t);

/* The way from s and c to d and z: all of these arrays are plain, and in single precision. Outputs may be
 * empty. */
rjac_status DOUBLE(diagonalize_widened)(graph *g, view a, start_choice start, view guess, float *values,
                                        view vectors);
rjac_status DOUBLE(decompose_widened)(graph *g, view a, float *values, view left, view right);

#endif
