/* The cache plan: every size that depends on the machine, and the block size at each level of
 * the recursion. */
#ifndef RUNTIME_PLAN_H
#define RUNTIME_PLAN_H

#include "runtime/integers.h"
#include "runtime/settings.h"
#include "runtime/topology.h"

typedef struct {
    int64_t base_order;      /* Jacobi's base case: the matrix and its vectors fit in L1 */
    int64_t base_columns;    /* the one-sided base case, which beats blocks until it is three times L1 */
    int64_t mixed_order;     /* from which a start in single precision pays */
    int64_t tile;            /* side of a tile in products and LU: three fit in half of L2 */
    int64_t grain;           /* side of the block of a product that one task owns: it fits in half of L2 */
    int64_t strassen_cutoff; /* smallest dimension at which a level of Strassen pays */
} cache_plan;

cache_plan plan_for(const caches *c, size_t element_size);

/* Whether block sizes are the paper's, b = round(n^f), and not rounded to suit the kernels. */
bool plan_is_literal(const settings *s);

/* The longest side of a product that goes to a kernel whole. By default that is the grain, since the kernels
 * need long loops. With a `threshold` it is about a block of the base case, whatever the caches are. */
int64_t plan_leaf(const cache_plan *plan, const settings *s);

/* The block size for a problem of order n at `level` of Jacobi's recursion; 0 if it is solved directly. */
int64_t plan_block(const cache_plan *plan, const settings *s, int64_t n, int level);

/* The same at the top level of one-sided Jacobi, whose base case stays ahead for longer. */
int64_t plan_column_block(const cache_plan *plan, const settings *s, int64_t n);

/* The levels of Strassen's recursion for an m x k by k x n product. */
int plan_strassen_levels(const cache_plan *plan, const settings *s, int64_t m, int64_t n, int64_t k);

#endif
