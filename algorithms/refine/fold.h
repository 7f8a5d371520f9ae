/* When every angle is small, the rotations of a sweep commute to first order and fold into one: W = exp(K),
 * with K_ij = s_ij / (s_jj - s_ii). This is Ogita and Aishima's refinement step, for an orthonormal X.
 * To second order, with S = D + E,
 *
 *     W = I + K + K^2 / 2,    W^H S W = D + (E K - K E) / 2.
 *
 * The second-order terms are so small that single precision computes them to the last bit that counts, which
 * leaves X W as the only product in full precision. */
#ifndef ALGORITHMS_REFINE_FOLD_H
#define ALGORITHMS_REFINE_FOLD_H

#include "algorithms/refine/finish.h"

#define try_fold TYPED(try_fold)

/* S = W^H S W and X = X W, for the angles under `angle`. X may be empty. Returns an angle under which it has
 * left none; or 0, with nothing changed, if the error would exceed n eps ||S||. The next sweep's angles keep
 * under that bound by the fold's margin. */
real try_fold(graph *g, const refinement *r, real angle);

#endif
