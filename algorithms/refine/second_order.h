/* The second-order terms of a fold, and the corrections of a window, which are small enough for single
 * precision. Compiled for s and c, and called from all four. */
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

/* The values of a start and of its window, in one unit. */
typedef struct {
    const float *of_start, *of_window;
    float least_gap;
} gaps;

/* r_j = sum over i of x_i (x_i^H r_j) / (of_window[j] - of_start[i]), without the terms whose gap is less
 * than the least: Newton's step for the vector whose residual is r_j. */
void SINGLE(correct_by_start)(graph *g, view x, gaps between, view r);

#endif
