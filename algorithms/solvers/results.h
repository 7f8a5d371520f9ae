/* From a solver's workspace to the caller's arrays, with the documented signs. */
#ifndef ALGORITHMS_SOLVERS_RESULTS_H
#define ALGORITHMS_SOLVERS_RESULTS_H

#include "algorithms/refine/clusters.h"
#include "algorithms/refine/selection.h"

#define find_orientations TYPED(find_orientations)
#define store_vectors TYPED(store_vectors)
#define store_spectrum TYPED(store_spectrum)
#define refuse_overflow TYPED(refuse_overflow)
#define refuse_lack_of_room TYPED(refuse_lack_of_room)
#define keep_wanted TYPED(keep_wanted)

/* What the caller wants, and where. */
typedef struct {
    selection wanted;
    int64_t *found; /* their number; may be NULL */
    real *values;
    view vectors; /* V of an SVD; may be empty */
    view left;    /* its U; likewise */
} destination;

/* The convention: a vector's first entry of largest magnitude is real and positive. */
typedef struct {
    scalar *phases; /* what each column is multiplied by to meet it */
    int64_t *rows;  /* where that entry is */
} orientations;

/* For `count` columns X(:, order[j]), or X(:, j) if `order` is NULL. The arrays are in the caller's scope. */
orientations find_orientations(graph *g, view x, const int64_t *order, int64_t count);

/* out(:, j) = phases[j] X(:, order[j]). It takes no memory, so it cannot fail once it has begun. */
void store_vectors(graph *g, view x, const int64_t *order, orientations o, view out);

/* RJAC_NOT_FINITE if one of the values, which were computed at a safe scale, has overflowed. */
rjac_status refuse_overflow(const char *kind, const real *values, int64_t n);

/* RJAC_BAD_ARGUMENT if vectors are wanted, and the array `name` has no room for so many. */
rjac_status refuse_lack_of_room(const char *name, view vectors, int64_t count);

/* Drops the others of n eigenpairs, and returns how many are left. */
int64_t keep_wanted(graph *g, destination out, int64_t n, spectrum *s);

/* All `count` pairs, ascending. It writes all or nothing. */
rjac_status store_spectrum(graph *g, spectrum s, int64_t count, destination out);

#endif
