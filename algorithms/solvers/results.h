/* From a solver's workspace to the caller's arrays, with the documented signs. */
#ifndef ALGORITHMS_SOLVERS_RESULTS_H
#define ALGORITHMS_SOLVERS_RESULTS_H

#include "algorithms/refine/clusters.h"

#define find_orientations TYPED(find_orientations)
#define store_vectors TYPED(store_vectors)
#define store_spectrum TYPED(store_spectrum)
#define refuse_overflow TYPED(refuse_overflow)

/* The convention: a vector's first entry of largest magnitude is real and positive. */
typedef struct {
    scalar *phases; /* what each column is multiplied by to meet it */
    int64_t *rows;  /* where that entry is */
} orientations;

/* For the columns X(:, order[j]), or all of X if `order` is NULL. The arrays are in the caller's scope. */
orientations find_orientations(graph *g, view x, const int64_t *order);

/* out(:, j) = phases[j] X(:, order[j]). It takes no memory, so it cannot fail once it has begun. */
void store_vectors(graph *g, view x, const int64_t *order, orientations o, view out);

/* RJAC_NOT_FINITE if one of the values, which were computed at a safe scale, has overflowed. */
rjac_status refuse_overflow(const char *kind, const real *values, int64_t n);

/* Values ascending, and `vectors` unless that is empty. It writes all or nothing. */
rjac_status store_spectrum(graph *g, spectrum s, int64_t n, real *values, view vectors);

#endif
