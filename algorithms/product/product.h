/* The matrix product. A caller says what accuracy it needs, and gets the fastest method that has it: the
 * classical one, the paired kernel, or Strassen's recursion. */
#ifndef ALGORITHMS_PRODUCT_PRODUCT_H
#define ALGORITHMS_PRODUCT_PRODUCT_H

#include "algorithms/dense/typed.h"

#define multiply TYPED(multiply)
#define multiply_hermitian TYPED(multiply_hermitian)
#define multiply_in_place TYPED(multiply_in_place)
#define shortcuts_for TYPED(shortcuts_for)
#define multiply_arrays TYPED(multiply_arrays)

typedef struct {
    enum { BESIDE_ENTRIES, BESIDE_GIVEN_NORMS, BESIDE_NORMS, BESIDE_NORMS_IF_EVEN } errors;
    double a_size, b_size;
} accuracy;

/* Each entry's error is small beside |A| |B|, whatever the scaling. */
#define ENTRYWISE ((accuracy){.errors = BESIDE_ENTRIES})

/* Errors are small beside ||A|| ||B||, for finite operands in range. It may wait for earlier tasks. */
#define NORMWISE ((accuracy){.errors = BESIDE_NORMS})

/* Normwise if a look at A and B shows that no row or column would suffer, and else entrywise. */
#define NORMWISE_IF_EVEN ((accuracy){.errors = BESIDE_NORMS_IF_EVEN})

/* Normwise, given the typical norms of A's rows and B's columns, which spares the look and the wait. If
 * either is 0, entrywise. */
static inline accuracy normwise_beside(double a_size, double b_size)
{
    return (accuracy){BESIDE_GIVEN_NORMS, a_size, b_size};
}

/* C = alpha A B + beta C. Unless A and B are looked at, their absent tiles are zero, and C may be a lower
 * triangle, whose entries above the diagonal become undefined: so this is also the triangular and the
 * Hermitian product. */
void multiply(graph *g, accuracy need, scalar alpha, view a, view b, scalar beta, view c);

/* C = A B, entrywise, for a Hermitian A given by a lower triangle whose tiles on the diagonal are whole. */
void multiply_hermitian(graph *g, view a, view b, view c);

/* X = X W + beta X, with workspace for at most half of X. */
void multiply_in_place(graph *g, accuracy need, view x, view w, scalar beta);

/* gemm, on the caller's arrays. It writes all or nothing. */
void multiply_arrays(graph *g, scalar alpha, view a, view b, scalar beta, view c);

/* The method that they choose. */
typedef struct {
    int levels;   /* of Strassen's recursion */
    real balance; /* see winograd.h */
} shortcuts;

shortcuts shortcuts_for(graph *g, accuracy need, scalar alpha, view a, view b);

#endif
