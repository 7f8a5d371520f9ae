/* Work that is linear in the entries: conversion between layouts, sums, and permutations. */
#ifndef ALGORITHMS_DENSE_ELEMENTWISE_H
#define ALGORITHMS_DENSE_ELEMENTWISE_H

#include "algorithms/dense/typed.h"

#define add TYPED(add)
#define rescale TYPED(rescale)
#define copy_lower TYPED(copy_lower)
#define set_identity TYPED(set_identity)
#define add_to_diagonal TYPED(add_to_diagonal)
#define read_diagonal TYPED(read_diagonal)
#define gather_columns TYPED(gather_columns)
#define reorder_columns TYPED(reorder_columns)
#define gather_rows TYPED(gather_rows)
#define scatter_rows TYPED(scatter_rows)
#define change_precision TYPED(change_precision)

/* C = alpha A + beta C, for any two layouts. A is zero where it is absent or smaller than C; C is not read if
 * beta is 0. */
void add(graph *g, scalar alpha, view a, scalar beta, view c);

static inline void copy(graph *g, view a, view c)
{
    add(g, 1, a, 0, c);
}

/* C = beta C. */
void rescale(graph *g, scalar beta, view c);

/* Touches no entry above either diagonal, and makes the diagonal real. */
void copy_lower(graph *g, view a, view c);

/* All of the Hermitian matrix whose lower triangle is in A, which may be C itself. */
static inline void copy_hermitian(graph *g, view a, view c)
{
    if (a.data != c.data)
        copy_lower(g, a, c);
    copy_lower(g, a, adjoint(c));
}

/* The rest wait for earlier tasks, and are complete when they return. */

void set_identity(graph *g, view c);
void add_to_diagonal(graph *g, real shift, view a);
void read_diagonal(graph *g, view a, real *diagonal);

/* C(:, j) = factors[j] A(:, order[j]). Either array may be NULL; with no order, C may be A. */
void gather_columns(graph *g, view a, const int64_t *order, const scalar *factors, view c);

/* Replaces a matrix of the workspace by A(:, order), in the plan's tiles. */
void reorder_columns(graph *g, view *a, const int64_t *order);

/* A(i, :) = A(order[i], :) and its inverse, in place. A is not transposed. */
void gather_rows(graph *g, view a, const int64_t *order);
void scatter_rows(graph *g, view a, const int64_t *order);

/* C = A(:, order), or A if that is NULL, where one is in this precision and the other in single. Neither is
 * transposed. */
void change_precision(graph *g, view a, const int64_t *order, view c);

#endif
