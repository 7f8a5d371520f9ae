/* The last sweeps, for a matrix that is nearly diagonal already. */
#ifndef ALGORITHMS_REFINE_REFINE_H
#define ALGORITHMS_REFINE_REFINE_H

#include "algorithms/refine/finish.h"

#define refine TYPED(refine)
#define settle TYPED(settle)

enum { MOST_REFINEMENTS = 3 }; /* of an SVD's start, each with a projection of its own */

/* Both leave the eigenvalues on S's diagonal. They give up, after a few sweeps at most, if S is not nearly
 * diagonal after all; see has_given_up. */

/* Errors are small beside ||S||, and not beside small eigenvalues. */
rjac_status refine(graph *g, refinement r);

/* Until no entry is far, with errors that are small beside each eigenvalue. */
rjac_status settle(graph *g, refinement r, rule far);

#endif
