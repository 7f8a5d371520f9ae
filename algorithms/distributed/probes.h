/* What a few probes tell of a Hermitian matrix over the ranks, in O(n^2). The matrix is scale A. */
#ifndef ALGORITHMS_DISTRIBUTED_PROBES_H
#define ALGORITHMS_DISTRIBUTED_PROBES_H

#include "algorithms/distributed/cyclic.h"
#include "algorithms/factor/probes.h"

#define p_new_probes TYPED(p_new_probes)
#define p_probe_moments TYPED(p_probe_moments)
#define p_probe_residual TYPED(p_probe_residual)
#define p_sample_residual TYPED(p_sample_residual)

cyclic p_new_probes(ranks *r, int64_t n, int64_t count);
moments p_probe_moments(ranks *r, real scale, cyclic a, real mean); /* that of scale A */
real p_probe_residual(ranks *r, real scale, cyclic a, cyclic x, const real *values);

/* The `residual` of a guess_quality, from some of the columns of Q, which have unit norm. */
real p_sample_residual(ranks *r, real scale, cyclic a, cyclic q);

#endif
