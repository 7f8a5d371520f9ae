/* The course of the finish, apart from where its matrices are held. Jacobi takes the large angles, which come
 * from close eigenvalues, and a fold takes all the rest. Both leave the clusters alone, which come last. */
#ifndef ALGORITHMS_REFINE_FINISH_H
#define ALGORITHMS_REFINE_FINISH_H

#include "algorithms/jacobi/job.h"
#include "algorithms/refine/refine.h"

#define refine_by TYPED(refine_by)
#define settle_by TYPED(settle_by)

/* In turn off_diagonal_norm, find_clusters, jacobi_converge, try_fold and solve_clusters, on S and X. */
typedef struct {
    real (*measure)(graph *g, const refinement *r);
    cluster_list (*find)(graph *g, const refinement *r, rule far);
    rjac_status (*rotate)(graph *g, const refinement *r, const jacobi *job);
    real (*fold)(graph *g, const refinement *r, real angle);
    rjac_status (*solve)(graph *g, const refinement *r, const jacobi *job);
} finish_steps;

/* As refine and settle. Of S, these read only the order. */
rjac_status refine_by(graph *g, const finish_steps *steps, const refinement *r);
rjac_status settle_by(graph *g, const finish_steps *steps, const refinement *r, rule far);

#endif
