/* The factors that the sweeps start from, and orthonormal bases. */
#ifndef ALGORITHMS_DISTRIBUTED_FACTORS_H
#define ALGORITHMS_DISTRIBUTED_FACTORS_H

#include "algorithms/distributed/cyclic.h"
#include "algorithms/factor/hermitian_factor.h"

#define p_factor_definite TYPED(p_factor_definite)
#define p_factor_shifted TYPED(p_factor_shifted)
#define p_preconditioned_columns TYPED(p_preconditioned_columns)
#define p_normalize_columns TYPED(p_normalize_columns)
#define p_orthonormalize TYPED(p_orthonormalize)
#define p_orthonormalize_by_gram TYPED(p_orthonormalize_by_gram)
#define p_complete_basis TYPED(p_complete_basis)

typedef struct {
    cyclic l;
    hermitian_factor of; /* all else about it */
} p_factor;

/* Of scale A, whose diagonal is given. */
p_factor p_factor_definite(ranks *r, real scale, cyclic a, const real *diagonal);
p_factor p_factor_shifted(ranks *r, real scale, cyclic a, real centre);

cyclic p_preconditioned_columns(ranks *r, cyclic a, real negligible, real *pivots);

bool p_normalize_columns(ranks *r, cyclic x);
void p_orthonormalize(ranks *r, cyclic x, int64_t count);
void p_orthonormalize_by_gram(ranks *r, cyclic x, cyclic gram);
void p_complete_basis(ranks *r, cyclic x, int64_t count);

#endif
