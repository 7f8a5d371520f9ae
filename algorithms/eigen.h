/* The Hermitian eigenproblem: which form of Jacobi suits a matrix, and the way there and back. */
#ifndef ALGORITHMS_EIGEN_H
#define ALGORITHMS_EIGEN_H

#include "algorithms/typed.h"

#define diagonalize TYPED(diagonalize)
#define store_spectrum TYPED(store_spectrum)
#define eigen TYPED(eigen)

/* In no order. */
typedef struct {
    real *values;
    view vectors; /* empty if they were not wanted */
} spectrum;

/* Solves the matrix whose lower triangle is A, into memory of the caller's scope. `guess` is empty, or holds
 * vectors of a nearby matrix. */
rjac_status diagonalize(graph *g, view a, view guess, bool want_vectors, spectrum *result);

/* Values ascending, and `vectors` unless that is empty. It writes all or nothing. */
rjac_status store_spectrum(graph *g, spectrum s, int64_t n, real *values, view vectors);

/* The two in turn. `vectors` may be A or the guess. */
rjac_status eigen(graph *g, view a, view guess, real *values, view vectors);

#endif
