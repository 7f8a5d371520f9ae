/* Products and factorizations, all by PBLAS and ScaLAPACK. Operands have the ranks' own block. An `op` is 'N'
 * or 'C'. */
#ifndef ALGORITHMS_DISTRIBUTED_ALGEBRA_H
#define ALGORITHMS_DISTRIBUTED_ALGEBRA_H

#include "algorithms/distributed/blacs.h"
#include "algorithms/distributed/cyclic.h"

#define p_multiply TYPED(p_multiply)
#define p_multiply_in_place TYPED(p_multiply_in_place)
#define p_adjoint TYPED(p_adjoint)
#define p_mirror TYPED(p_mirror)
#define p_lower_gram TYPED(p_lower_gram)
#define p_gram TYPED(p_gram)
#define p_triangular_multiply TYPED(p_triangular_multiply)
#define p_triangular_solve TYPED(p_triangular_solve)
#define p_cholesky TYPED(p_cholesky)
#define p_qr_pivoted TYPED(p_qr_pivoted)
#define p_qr_basis TYPED(p_qr_basis)

static inline descriptor descriptor_of(const ranks *r, cyclic a)
{
    return (descriptor){.type = DENSE,
                        .context = r->context,
                        .rows = (int)a.rows,
                        .cols = (int)a.cols,
                        .row_block = (int)a.block,
                        .col_block = (int)a.block,
                        .ld = (int)a.here.ld};
}

/* C = op(A) B. */
void p_multiply(ranks *r, char op, cyclic a, cyclic b, cyclic c);

/* X = X W + beta X. */
void p_multiply_in_place(ranks *r, cyclic x, cyclic w, scalar beta);

cyclic p_adjoint(ranks *r, cyclic a);

/* Makes A Hermitian, from its triangle `uplo`. */
void p_mirror(ranks *r, char uplo, cyclic a);

/* A^H A if B is A, and else A^H B + B^H A: its lower triangle, or all of it. */
cyclic p_lower_gram(ranks *r, cyclic a, cyclic b);
cyclic p_gram(ranks *r, cyclic a, cyclic b);
cyclic SINGLE(p_gram)(ranks *r, cyclic a, cyclic b);

/* B = op(L) B if the side is 'L', or B op(L) if 'R'; and the same with the inverse. L is lower triangular. */
void p_triangular_multiply(ranks *r, char side, char op, cyclic l, cyclic b);
void p_triangular_solve(ranks *r, char side, char op, cyclic l, cyclic b);

int64_t p_cholesky(ranks *r, cyclic a);

/* A(:, order) = Q R, and R replaces A. */
void p_qr_pivoted(ranks *r, cyclic a, int64_t *order);

/* Replaces X by the Q of its first `count` columns, for which R has no negative diagonal. */
void p_qr_basis(ranks *r, cyclic x, int64_t count);

#endif
