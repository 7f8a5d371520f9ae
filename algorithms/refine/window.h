/* The finish for part of a spectrum. Only a window of the start's columns goes to full precision: the wanted
 * ones, and those whose values lie within a margin of theirs, so that no cluster is cut. Each round solves
 * the window as a smaller problem, and then takes Newton's step for its vectors (Dongarra, Moler and
 * Wilkinson), in which the rest of the start, in single precision, stands for the inverse. That gains three
 * digits or more, for O(n^2) a column. Errors are small beside ||A||. */
#ifndef ALGORITHMS_REFINE_WINDOW_H
#define ALGORITHMS_REFINE_WINDOW_H

#include "algorithms/refine/rayleigh_ritz.h"
#include "algorithms/refine/selection.h"

#define window_may_pay TYPED(window_may_pay)
#define refine_some_eigenpairs TYPED(refine_some_eigenpairs)
#define refine_some_triplets TYPED(refine_some_triplets)

/* All of a tall matrix's triplets, with thin left vectors, into memory of the caller's scope. */
typedef rjac_status triplet_solver(graph *g, view a, triplets *t);

/* For a start as in single_start.h. */
bool window_may_pay(view start, selection wanted);

/* Both take such a start, and set aside the values that are not wanted. They give up if the
 * window is too wide to pay or the rounds gain too little; the start is then still good for the whole finish.
 */

/* The last `negative` columns of the start belong to negative values. It also gives up if a wanted value is
 * under `least_share` of ||A||. */
rjac_status refine_some_eigenpairs(graph *g, hermitian_operator a, view start, int64_t negative,
                                   real least_share, selection wanted, cluster_solver *solve,
                                   spectrum *found);

/* It finds the right vectors from the largest value down to the last that is wanted, and no left ones. */
rjac_status refine_some_triplets(graph *g, view a, view start, selection wanted, triplet_solver *solve,
                                 triplets *t);

#endif
