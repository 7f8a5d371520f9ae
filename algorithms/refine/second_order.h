/* The second-order terms of a fold, which are small enough for single precision. Compiled for s and c, and
 * called from all four. */
#ifndef ALGORITHMS_REFINE_SECOND_ORDER_H
#define ALGORITHMS_REFINE_SECOND_ORDER_H

#include "algorithms/dense/typed.h"

/* The lower triangle of A B - B A; or of A^2, if B is A. */
void SINGLE(second_order_term)(graph *g, view a, view b, view result);

/* The 1-norm of a Hermitian or skew matrix, from below its diagonal. */
float SINGLE(skew_norm)(graph *g, view a);

/* The 2-norm, from below and within a small factor. With signs that vary, as they do from rounding errors,
 * this is ten times less than the 1-norm. */
float SINGLE(spectral_norm)(graph *g, view a);

#endif
