/* From the caller's layout to the ranks that will solve the problem, and back. */
#ifndef INTERFACES_SCALAPACK_REDISTRIBUTE_H
#define INTERFACES_SCALAPACK_REDISTRIBUTE_H

#include "algorithms/distributed/problem.h"
#include "interfaces/scalapack/collective.h"

#define solve_on_grid TYPED(solve_on_grid)

typedef struct {
    p_problem problem;            /* without its matrices */
    submatrix given[2], found[2]; /* as in the problem; empty if there is none */
    real *values;
    const rjac_options *options;
} grid_problem;

/* A body for collective_run, which takes a grid_problem. It writes all or nothing. */
rjac_status solve_on_grid(ranks *all, void *arguments);

#endif
