/* The paper's preconditioning of the SVD. If A P = Q R, then G = P R^H has G G^H = A^H A: once Jacobi has
 * made its columns orthogonal, they are A's right singular vectors and their norms its singular values. They
 * start far closer to that than A's own. */
#ifndef ALGORITHMS_JACOBI_PRECONDITIONED_H
#define ALGORITHMS_JACOBI_PRECONDITIONED_H

#include "algorithms/dense/typed.h"

#define preconditioned_columns TYPED(preconditioned_columns)
#define window_from TYPED(window_from)
#define orthogonalize_graded TYPED(orthogonalize_graded)

/* G, from new_columns, and the magnitudes of R's diagonal. A is a tall plain array, which is freed. G has a
 * column for each row of R; `negligible` is as in qr_pivoted. */
view preconditioned_columns(graph *g, view a, real negligible, real *pivots);

/* When A's columns are graded so is R, and the cosine of two of G's columns is no more than the ratio of
 * their norms. Only columns of like size need meet, so windows that overlap by half are taken in turn, each
 * at its own scale. Nearly always there is just one. */
typedef struct {
    int64_t first, count; /* none, past the last window */
    real scale;
    int64_t next; /* where the next begins */
} column_window;

column_window window_from(const real *pivots, int64_t n, int64_t first);

/* Makes G's columns orthogonal even if their norms span more than a Gram matrix can hold. */
rjac_status orthogonalize_graded(graph *g, view columns, const real *pivots);

#endif
