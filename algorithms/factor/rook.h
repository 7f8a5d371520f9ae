/* The signed factor's elimination, apart from where the matrix is held. It is rook pivoting from the largest
 * diagonal entry, which for a semidefinite matrix is pivoted Cholesky. Within a panel, only the columns that
 * are looked at are brought up to date. */
#ifndef ALGORITHMS_FACTOR_ROOK_H
#define ALGORITHMS_FACTOR_ROOK_H

#include "algorithms/factor/hermitian_factor.h"

#define begin_elimination TYPED(begin_elimination)
#define eliminate_all TYPED(eliminate_all)
#define describe_signed_factor TYPED(describe_signed_factor)

typedef struct {
    int64_t index; /* in A */
    real scale;    /* of the terms that its diagonal entry is the sum of */
    real dropped;  /* the 1-norm of its entries that were taken for zero */
} live_row;

typedef struct elimination elimination;

/* How to reach G, and the rest: what is left of A from place `next` on, but for the panel. */
typedef struct {
    void (*fetch)(const elimination *e, int64_t p, scalar *x);    /* its column p, from row `next` on */
    void (*exchange)(const elimination *e, int64_t p, int64_t q); /* place q moves to p; may be NULL */
    void (*update)(graph *g, const elimination *e);               /* takes L C^H off it */
    scalar *(*next_column)(const elimination *e);                 /* of G; NULL if it is held elsewhere */
} holder;

struct elimination {
    const holder *held;
    const void *rest; /* for the holder */
    const kernel_set *kernels;
    view l, c;        /* the panel: what is left is rest - L C^H */
    scalar *diagonal; /* of what is left */
    live_row *rows;
    real *signs; /* of G's columns */
    int64_t n, next, width, rank;
    real budget; /* for the 1-norm of what is dropped */
    real least_scale;
    double log_determinant; /* of the pivots so far */
    bool indefinite;
};

/* In the caller's scope. A has that diagonal, and without it that 1-norm. */
elimination begin_elimination(graph *g, int64_t n, const real *diagonal, real off_diagonal, real floor);
void eliminate_all(graph *g, elimination *e);

/* All but L, given the norms of G's columns, which it uses up. `columns` is room for their order. */
hermitian_factor describe_signed_factor(const elimination *e, real *norms, int64_t *columns);

#endif
