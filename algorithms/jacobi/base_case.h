/* Line 4 of Algorithm 3, "solve directly", and the same for columns: plane rotations by the vector kernels.
 * It must be Jacobi too, or the small eigenvalues are lost. The matrix and the vectors are arrays from
 * matrix_plain, and the vectors start as I. */
#ifndef ALGORITHMS_JACOBI_BASE_CASE_H
#define ALGORITHMS_JACOBI_BASE_CASE_H

#include "algorithms/jacobi/job.h"

#define base_case_converge TYPED(base_case_converge)
#define base_case_sweep TYPED(base_case_sweep)

/* Stops silently after `most_sweeps`; if that is 0, these are the call's own sweeps, as they always are for
 * columns. */
rjac_status base_case_converge(graph *g, const jacobi *job, int64_t most_sweeps);
void base_case_sweep(graph *g, const jacobi *job, int64_t split);

#endif
