/* What a few fixed pseudo-random probes tell of a matrix, in O(n^2). */
#ifndef ALGORITHMS_FACTOR_PROBES_H
#define ALGORITHMS_FACTOR_PROBES_H

#include "algorithms/dense/typed.h"

#define new_probes TYPED(new_probes)
#define probe_decay TYPED(probe_decay)
#define probe_cosines TYPED(probe_cosines)
#define probe_residual TYPED(probe_residual)
#define probe_moments TYPED(probe_moments)

/* Entries of unit variance, with each row divided by its norm unless those are NULL. */
view new_probes(graph *g, int64_t n, int64_t count, const real *norms);

/* The root mean square of the worst row of X^H X - I, with X's columns divided by `norms` unless that is
 * NULL. Over eps, it bounds LAPACK's orthogonality ratio. Infinite if X is not finite or the graph has
 * failed. */
real probe_cosines(graph *g, view x, const real *norms);

/* About LAPACK's test ratio of A = X diag(values) X^H, for A as in multiply_hermitian, beside the norm of
 * A + floor I. Infinite if X is not finite or the graph has failed. */
real probe_residual(graph *g, view a, real floor, view x, const real *values);

/* Of the eigenvalues. The kurtosis is their mean fourth power over their mean square, squared: 2 for a
 * Gaussian matrix, and more if many lie near zero or a few far out. */
typedef struct {
    real root_mean_square, kurtosis;
    real skewness; /* about their mean */
} moments;

/* A is as in multiply_hermitian, and has that largest entry and mean diagonal entry. */
moments probe_moments(graph *g, view a, real largest, real mean);

/* The spread that a tall matrix's singular values would have if they all fell as fast as those of a sample of
 * its columns do. */
real probe_decay(graph *g, view a);

#endif
