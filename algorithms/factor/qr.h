/* Householder QR by panels. Every column's error is small beside that column, whatever the scaling. All are
 * complete when they return. */
#ifndef ALGORITHMS_FACTOR_QR_H
#define ALGORITHMS_FACTOR_QR_H

#include "algorithms/dense/typed.h"

#define qr_pivoted TYPED(qr_pivoted)
#define qr_of_sorted_rows TYPED(qr_of_sorted_rows)
#define qr_tall TYPED(qr_tall)
#define qr_basis TYPED(qr_basis)

/* A(:, order) = Q R for a plain array A, which R replaces. Each pivot's norm is at least `threshold` times
 * that of every remaining column: 1 is the textbook pivoting, and less lets a panel run longer between
 * updates. It stops when no more than the share `negligible` is left of any column, and returns the rows of R
 * so far. */
int64_t qr_pivoted(graph *g, view a, real threshold, real negligible, int64_t *order);

/* The same after sorting the rows, so that every row's error is small beside that row too (Cox and Higham).
 */
int64_t qr_of_sorted_rows(graph *g, view a, real negligible, int64_t *order);

/* A square matrix with the singular values and right vectors of a very tall A in any layout: a tree of
 * factorizations of blocks of rows, which are sorted and pivoted if the rows are graded. */
view qr_tall(graph *g, view a, bool graded_rows);

/* Replaces X, from column `kept` on, by the columns of the Q of its first `count` columns, for which R has no
 * negative diagonal. */
void qr_basis(graph *g, view x, int64_t count, int64_t kept);

#endif
