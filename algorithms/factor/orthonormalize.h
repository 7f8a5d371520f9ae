/* Gram-Schmidt's result, by the cheapest stable means. All are complete when they return. */
#ifndef ALGORITHMS_FACTOR_ORTHONORMALIZE_H
#define ALGORITHMS_FACTOR_ORTHONORMALIZE_H

#include "algorithms/product/product.h"

#define normalize_columns TYPED(normalize_columns)
#define orthonormalize TYPED(orthonormalize)
#define complete_basis TYPED(complete_basis)
#define orthonormalize_by_gram TYPED(orthonormalize_by_gram)

/* Returns false if some column is zero, or too near the ends of the range to be given unit norm. */
bool normalize_columns(graph *g, view x);

/* Makes the first `count` columns of X orthonormal from the left, whatever they are, and fills the rest with
 * an orthonormal complement. X is in tiles and not transposed. Unless its rows are even, small ones keep
 * their accuracy, provided that they come last. */
void orthonormalize(graph *g, view x, int64_t count, bool even_rows);

/* Only that complement, of columns that are orthonormal already. */
void complete_basis(graph *g, view x, int64_t count);

/* For nearly orthogonal columns, given the lower triangle of X^H X in tiles like X's, which it destroys. The
 * accuracy is for the solve with its Cholesky factor. */
void orthonormalize_by_gram(graph *g, accuracy need, view x, view gram);

#endif
