/* A matrix whose columns are dealt to the ranks, a block at a time. Whatever concerns single columns, such as
 * a norm or an order of the rows, is then the node's own code on `here`. A Hermitian matrix has both
 * triangles.
 *
 * Throughout this folder, p_name is the node's `name` over all ranks. All of them call it, and arrays of
 * values or indices are whole and equal on each. */
#ifndef ALGORITHMS_DISTRIBUTED_CYCLIC_H
#define ALGORITHMS_DISTRIBUTED_CYCLIC_H

#include "algorithms/dense/typed.h"
#include "algorithms/distributed/ranks.h"

#define p_gather_columns TYPED(p_gather_columns)
#define p_reorder_columns TYPED(p_reorder_columns)
#define p_scaled_copy TYPED(p_scaled_copy)
#define p_in_order TYPED(p_in_order)
#define p_converted TYPED(p_converted)
#define p_clear_triangle TYPED(p_clear_triangle)
#define p_add_to_diagonal TYPED(p_add_to_diagonal)
#define collect TYPED(collect)
#define p_read_diagonal TYPED(p_read_diagonal)
#define p_column_norms TYPED(p_column_norms)
#define p_find_largest TYPED(p_find_largest)
#define p_off_diagonal_norm TYPED(p_off_diagonal_norm)

#define REAL_TYPE (IS_DOUBLE ? MPI_DOUBLE : MPI_FLOAT)

enum { NO_COLUMN = -1 };

typedef struct {
    view here; /* a plain array */
    int64_t rows, cols, block;
} cyclic;

static inline int owner_of(const ranks *r, cyclic a, int64_t j)
{
    return (int)(j / a.block % r->size);
}

/* Where its owner keeps column j, and which column this rank keeps at l. */
static inline int64_t local_column(const ranks *r, cyclic a, int64_t j)
{
    return j / a.block / r->size * a.block + j % a.block;
}

static inline int64_t global_column(const ranks *r, cyclic a, int64_t l)
{
    return (l / a.block * r->size + r->me) * a.block + l % a.block;
}

/* How many of the first `cols` are here. */
static inline int64_t columns_here(const ranks *r, int64_t cols, int64_t width)
{
    const int64_t round = width * r->size;
    return r->me < 0 ? 0 : cols / round * width + larger(0, smaller(width, cols % round - r->me * width));
}

/* Column j of A is column l of A.here. It does nothing once the graph has failed. */
/* NOLINTBEGIN(bugprone-macro-parentheses): it declares them */
#define FOR_OWN_COLUMNS(r, a, l, j)                                                                          \
    for (int64_t l = 0, j; l < (a).here.cols && !graph_failed((r)->g) && (j = global_column(r, a, l)) >= 0;  \
         l++)
/* NOLINTEND(bugprone-macro-parentheses) */

static inline cyclic p_dealt(ranks *r, size_t element_size, int64_t rows, int64_t cols, int64_t width)
{
    return (cyclic){matrix_plain(r->g, element_size, rows, columns_here(r, cols, width)), rows, cols, width};
}

static inline cyclic p_new_matrix(ranks *r, int64_t rows, int64_t cols)
{
    return p_dealt(r, sizeof(scalar), rows, cols, r->block);
}

static inline cyclic p_no_matrix(void)
{
    return (cyclic){no_matrix(), 0, 0, 1};
}

static inline void p_free(ranks *r, cyclic a)
{
    matrix_free(r->g, a.here);
}

static inline cyclic p_leading_columns(const ranks *r, cyclic a, int64_t cols)
{
    return (cyclic){column_range(a.here, 0, columns_here(r, cols, a.block)), a.rows, cols, a.block};
}

static inline cyclic p_row_range(cyclic a, int64_t first, int64_t count)
{
    return (cyclic){row_range(a.here, first, count), smaller(count, a.rows - first), a.cols, a.block};
}

/* C(:, j) = A(:, shift + order[j]), for any two blocks. No order is 0, 1, 2 and so on. A column of C stays as
 * it is for NO_COLUMN, or if A has no such column. */
void p_gather_columns(ranks *r, cyclic a, const int64_t *order, int64_t shift, cyclic c);
void p_reorder_columns(ranks *r, cyclic *a, const int64_t *order);

cyclic p_scaled_copy(ranks *r, real scale, cyclic a);

/* scale A(order, order), or scale A if that is NULL. */
cyclic p_in_order(ranks *r, real scale, cyclic a, const int64_t *order);

/* From this precision to single, or back. */
cyclic p_converted(ranks *r, cyclic a);

/* Zeros above the diagonal ('U'), or below it ('L'). */
void p_clear_triangle(ranks *r, char uplo, cyclic a);
void p_add_to_diagonal(ranks *r, real shift, cyclic a);

/* Turns a value for each column of A.here into one for each column of A, in place. */
void collect(ranks *r, cyclic a, real *values);

void p_read_diagonal(ranks *r, cyclic a, real *diagonal);
void p_column_norms(ranks *r, cyclic a, real *norms);
real *p_find_largest(ranks *r, cyclic a);
real p_off_diagonal_norm(ranks *r, cyclic a, const real *sizes);

#endif
