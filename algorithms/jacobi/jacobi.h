/* Recursive Jacobi: Algorithm 3 on a Hermitian matrix, or Algorithm 4 on columns. The two differ only in
 * where a pair's subproblem comes from and what its rotation is applied to. Algorithms 1 and 2 are the same
 * sweep with b = 1 and with one level. */
#ifndef ALGORITHMS_JACOBI_JACOBI_H
#define ALGORITHMS_JACOBI_JACOBI_H

#include "algorithms/jacobi/schedule.h"
#include "algorithms/jacobi/stopping.h"

#define converge TYPED(converge)
#define jacobi_converge TYPED(jacobi_converge)
#define jacobi_sweep_once TYPED(jacobi_sweep_once)

/* Sweeps until no pair is far. At level 0 it reports each sweep, and may be cancelled or reach the cap. */
rjac_status jacobi_converge(graph *g, const jacobi *job);

/* Its loop, for a caller whose blocks are not all at hand, and who has its own way through the pairs. */
rjac_status converge(graph *g, sweeper *s, const stopping *stop, schedule *sweep);

/* One sweep; with `split` > 0, only over the pairs that cross it. */
void jacobi_sweep_once(graph *g, const jacobi *job, int64_t split);

#endif
