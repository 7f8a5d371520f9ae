/* Two-sided Jacobi over the ranks, in rounds of the heaviest disjoint pairs. The pairs' columns are dealt to
 * the ranks, which solve and rotate them; then every rank rotates its part of the pairs' rows. */
#ifndef ALGORITHMS_DISTRIBUTED_TWO_SIDED_H
#define ALGORITHMS_DISTRIBUTED_TWO_SIDED_H

#include "algorithms/distributed/cyclic.h"
#include "algorithms/jacobi/job.h"

#define p_jacobi_converge TYPED(p_jacobi_converge)
#define p_far_share TYPED(p_far_share)

/* S and X stand for the job's matrix and vectors. X may be empty. The job's block is a power of two. */
rjac_status p_jacobi_converge(ranks *r, jacobi job, cyclic s, cyclic x);

/* Of the blocks that such a job would find far; 0 if any rank has failed. */
real p_far_share(ranks *r, jacobi job, cyclic s);

#endif
