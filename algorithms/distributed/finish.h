/* The finish over the ranks: the course of refine/finish.h, with steps that all of them take together. */
#ifndef ALGORITHMS_DISTRIBUTED_FINISH_H
#define ALGORITHMS_DISTRIBUTED_FINISH_H

#include "algorithms/distributed/cyclic.h"
#include "algorithms/refine/refine.h"

#define p_refine TYPED(p_refine)
#define p_settle TYPED(p_settle)
#define p_rotation_block TYPED(p_rotation_block)

/* Eigenvalues in no order, and their vectors unless those were not wanted. */
typedef struct {
    real *values;
    cyclic vectors;
} p_spectrum;

typedef rjac_status p_cluster_solver(ranks *r, cyclic a, int depth, bool want_vectors, p_spectrum *result);

typedef struct {
    refinement
        how; /* first, since it is all that the course passes back; its matrices and solver are unused */
    ranks *r;
    cyclic s, x;
    p_cluster_solver *solve_cluster;
} p_refinement;

rjac_status p_refine(p_refinement f);
rjac_status p_settle(p_refinement f, rule far);

/* For two-sided Jacobi on a matrix of order n. */
int64_t p_rotation_block(const ranks *r, int64_t n);

#endif
