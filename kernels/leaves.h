/* The members of one instruction set's kernel_set, which documents them. */
#ifndef KERNELS_LEAVES_H
#define KERNELS_LEAVES_H

#include "kernels/vector.h"

#if VECTOR_BYTES > 16
#define product_leaf KERNEL(product)
#define solve_leaf KERNEL(solve)
product_kernel product_leaf;
void solve_leaf(block t, triangle shape, block b);
#else
#include "kernels/blis/level3.h"
#define product_leaf TYPED(blis_product)
#define solve_leaf TYPED(blis_solve)
#endif

/* With narrower vectors, the extra instructions cost more than the multiplications that they save. */
#if VECTOR_BYTES == 64
#define paired_leaf KERNEL(paired)
product_kernel paired_leaf;
#else
#define paired_leaf product_leaf
#endif

void KERNEL(axpby)(scalar alpha, block a, scalar beta, block c);
void KERNEL(sum)(int count, const real *factors, const block *terms, block c, bool past_cache);
void KERNEL(rotate)(block x, block y, block q, real balance, scalar *scratch, lookahead *next);
scalar KERNEL(dot)(int64_t n, const scalar *x, const scalar *y);
real KERNEL(largest_part)(int64_t n, const scalar *x, scalar *running);
real KERNEL(sum_squares)(int64_t n, const scalar *x, real scale);
int64_t KERNEL(pivot_index)(int64_t n, const scalar *x);
weight KERNEL(weigh)(block a, const real *row_diagonal, const real *col_diagonal, rule far, real unit);
int64_t KERNEL(sweep)(block a, block q, int64_t split, rule far, void *scratch);
column_sweep KERNEL(sweep_columns)(block g, rule far, bool rotating, void *scratch);
void KERNEL(normalize_lanes)(lane_matrix x, real *norms);
void KERNEL(orient_lanes)(lane_matrix v, lane_matrix u);
lane_counts KERNEL(diagonalize_lanes)(lane_matrix a, lane_matrix q, rule far, int most_sweeps);
lane_counts KERNEL(orthogonalize_lanes)(lane_matrix g, lane_matrix v, rule far, int most_sweeps);

#endif
