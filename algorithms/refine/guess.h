/* What the vectors Q of a nearby matrix are worth, and how sweeps can profit from them. */
#ifndef ALGORITHMS_REFINE_GUESS_H
#define ALGORITHMS_REFINE_GUESS_H

#include "algorithms/factor/hermitian_factor.h"

#define judge_guess TYPED(judge_guess)
#define probe_own_cosines TYPED(probe_own_cosines)
#define turn_toward_guess TYPED(turn_toward_guess)

/* How far S = Q^H L J L^H Q is from diagonal. Each is a mean over S's rows. */
typedef struct {
    real residual; /* a row's norm without its diagonal entry, beside ||S|| */
    real cosines;  /* the same once S is scaled to a unit diagonal */
    real overlap;  /* the share of the diagonal that lies too near a row's own entry to be told from it */
} guess_quality;

/* From a few probes, in O(n^2). Q is in any layout, and its rows are in A's order. Only the `rank` largest
 * values count. */
guess_quality judge_guess(graph *g, hermitian_factor f, int64_t rank, view q);

/* The same measure of cosines for L's own columns, from which sweeps would else begin. */
real probe_own_cosines(graph *g, view l);

/* W = L V with V^H J V = J, so that W J W^H = L J L^H whatever Q is. V is L^H Q after Gram-Schmidt, which
 * makes W's columns as nearly orthogonal as Q is right. J is -1 in its last `negative` places, and Q's rows
 * are in L's order. W is L itself if Q is empty, or if V cannot be found to working precision. W is from
 * new_columns, and L and Q are freed. If the caller will have the result `checked`, V may
 * have the larger errors that come with hyperbolic rotations. */
view turn_toward_guess(graph *g, view l, int64_t negative, view q, bool checked);

#endif
