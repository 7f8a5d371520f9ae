/* Householder QR by panels. Every column's error is small beside that column, whatever the scaling. All are
 * complete when they return. */
#ifndef ALGORITHMS_FACTOR_QR_H
#define ALGORITHMS_FACTOR_QR_H

#include "algorithms/dense/typed.h"

#define qr_pivoted TYPED(qr_pivoted)
#define qr_tall TYPED(qr_tall)
#define qr_basis TYPED(qr_basis)

/* A(:, order) = Q R for a plain array A, which R replaces. Each pivot's norm is at least `threshold` times
 * that of every remaining column: 1 is the textbook pivoting, and less lets a panel run longer between
 * updates. */
void qr_pivoted(graph *g, view a, real threshold, int64_t *order);

/* R alone, as a new matrix, for a very tall A in any layout: a tree of factorizations of blocks of rows. */
view qr_tall(graph *g, view a);

/* Replaces X by the first columns of the Q of its first `count` columns, for which R has no negative
 * diagonal. */
void qr_basis(graph *g, view x, int64_t count);

#endif
