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

void KERNEL(axpby)(scalar alpha, block a, scalar beta, block c);
void KERNEL(sum)(const block_sum *s, block c, bool past_cache);
void KERNEL(pack)(const block_sum *s, panels to, int64_t first, bool past_cache);
void KERNEL(paired)(scalar alpha, panels a, panels b, scalar beta, block c, lookahead *next);
product_kernel KERNEL(three_products);
scalar KERNEL(dot)(int64_t n, const scalar *x, const scalar *y);
real KERNEL(largest_part)(int64_t n, const scalar *x, scalar *running);
real KERNEL(sum_squares)(int64_t n, const scalar *x, real scale);
int64_t KERNEL(pivot_index)(int64_t n, const scalar *x);
weight KERNEL(weigh)(block a, const real *row_diagonal, const real *col_diagonal, rule far, real unit);
int64_t KERNEL(sweep)(block a, block q, int64_t split, int64_t negative, rule far, void *scratch);
column_sweep KERNEL(sweep_columns)(block g, int64_t negative, rule far, bool rotating, void *scratch);
void KERNEL(normalize_lanes)(lane_matrix x, real *norms);
void KERNEL(orient_lanes)(lane_matrix v, lane_matrix u);
lane_counts KERNEL(diagonalize_lanes)(lane_matrix a, lane_matrix q, rule far, int most_sweeps);
lane_counts KERNEL(orthogonalize_lanes)(lane_matrix g, lane_matrix v, rule far, int most_sweeps);

#endif
