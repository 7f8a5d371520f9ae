/* From starting vectors to full accuracy, for the eigensolver and the SVD alike: the matrix is
 * projected on the vectors X, and the nearly diagonal result is refined. Each stage may give up; see
 * has_given_up. X is in tiles, and is quickest sorted from the largest value down. */
#ifndef ALGORITHMS_REFINE_RAYLEIGH_RITZ_H
#define ALGORITHMS_REFINE_RAYLEIGH_RITZ_H

#include "algorithms/factor/hermitian_factor.h"
#include "algorithms/product/product.h"
#include "algorithms/refine/refine.h"

#define eigenvectors_in_single TYPED(eigenvectors_in_single)
#define right_vectors_in_single TYPED(right_vectors_in_single)
#define as_basis TYPED(as_basis)
#define image_under TYPED(image_under)
#define refine_eigenpairs TYPED(refine_eigenpairs)
#define refine_triplets TYPED(refine_triplets)

/* Columns in single precision, in the caller's scope. The arguments are as in single_start.h. A signed
 * factor, of which the finish has no need, is freed. So is the guess, which may be empty, and whose rows are
 * in A's order.
 */
rjac_status eigenvectors_in_single(graph *g, hermitian_factor f, view guess, view *x);
rjac_status right_vectors_in_single(graph *g, view a, real unresolved, view *x);

/* Such columns, which it frees, made square and orthonormal. */
view as_basis(graph *g, view columns);

/* A Hermitian matrix, whose entries are of order one. */
typedef struct {
    view matrix; /* as in multiply_hermitian; or L, and it is L L^H - shift I */
    bool is_factor;
    real shift;
} hermitian_operator;

/* L^H X, or A X. Only the factor's can do with less than entrywise accuracy. */
view image_under(graph *g, accuracy need, hermitian_operator a, view x);

/* From orthonormal vectors. Errors are small beside A's norm, and its matrix is freed. But if `r` is
 * graded, a second pass gives every value its relative accuracy, unless the values spread over more than
 * `most_spread`.
 */
rjac_status refine_eigenpairs(graph *g, hermitian_operator a, refinement r, real most_spread,
                              bool want_vectors, spectrum *found);

/* Of a tall matrix. */
typedef struct {
    real *values; /* about descending */
    view left, right;
    int64_t rank; /* past which the values are exactly zero */
} triplets;

/* From orthonormal right vectors. With `want_left`, also finds the thin left ones. */
rjac_status refine_triplets(graph *g, view a, refinement r, bool want_left, triplets *t);

#endif
