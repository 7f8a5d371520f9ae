#include "algorithms/solvers/full_accuracy.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/product/doubled.h"
#include "algorithms/product/product.h"
#include "runtime/progress.h"

#if IS_DOUBLE

/* Returns A X times `scale`, given room for all of A that holds it already, and which it frees. */
static view doubled_image(graph *g, view a, view x, real *scale)
{
    const view y = new_matrix(g, a.rows, x.cols);
    *scale = scale_toward(survey(g, a).largest, REAL_MAX_EXP - DOUBLED_HEADROOM);
    rescale(g, *scale, a);
    multiply_doubled(g, a, x, y);
    matrix_free(g, a);
    progress_note(g, "the matrix is in the basis of its vectors, in doubled precision");
    return y;
}

rjac_status diagonalize_fully(graph *g, view a, start_choice start, view guess, bool want_vectors,
                              spectrum *result)
{
    const int64_t n = a.rows;
    spectrum first;
    rjac_status status = diagonalize(g, a, start, guess, true, &first);
    int64_t *order = new_indices(g, n);
    if (status != RJAC_OK || !order)
        return order ? status : RJAC_NO_MEMORY;
    /* From the least magnitude up, so that each entry below S's diagonal comes from the shorter column of Y.
     */
    for (int64_t j = 0; j < n; j++)
        first.values[j] = -fabs(first.values[j]);
    sort_descending(first.values, n, order);
    reorder_columns(g, &first.vectors, order);

    const view whole = new_matrix(g, n, n), s = new_lower(g, n);
    copy_hermitian(g, a, whole);
    real scale;
    const view y = doubled_image(g, whole, first.vectors, &scale);
    multiply(g, ENTRYWISE, 1, adjoint(first.vectors), y, 0, s);
    matrix_free(g, y);
    status =
        graph_failed(g) ? RJAC_NO_MEMORY : diagonalize(g, s, NO_START, no_matrix(), want_vectors, result);
    if (status != RJAC_OK)
        return status;
    matrix_free(g, s);
    for (int64_t j = 0; j < n; j++)
        result->values[j] /= scale;
    if (want_vectors)
        multiply_in_place(g, ENTRYWISE, first.vectors, result->vectors, 0);
    result->vectors = first.vectors;
    return graph_failed(g) ? RJAC_NO_MEMORY : RJAC_OK;
}

rjac_status decompose_fully(graph *g, view a, int64_t left_cols, bool want_right, triplets *t)
{
    triplets first;
    rjac_status status = decompose(g, a, 0, true, &first);
    if (status != RJAC_OK)
        return status;
    const view whole = new_matrix(g, a.rows, a.cols);
    copy(g, a, whole);
    real scale;
    const view y = doubled_image(g, whole, first.right, &scale);
    status = graph_failed(g) ? RJAC_NO_MEMORY : decompose(g, y, left_cols, want_right, t);
    if (status != RJAC_OK)
        return status;
    matrix_free(g, y);
    for (int64_t j = 0; j < a.cols; j++)
        t->values[j] /= scale;
    if (!is_empty(t->right)) {
        multiply_in_place(g, ENTRYWISE, first.right, t->right, 0);
        t->right = first.right;
    }
    return graph_failed(g) ? RJAC_NO_MEMORY : RJAC_OK;
}

static view widened(graph *g, view single)
{
    const view a = new_plain(g, single.rows, single.cols);
    change_precision(g, single, NULL, a);
    return a;
}

static void narrow(const real *values, int64_t n, float *single)
{
    for (int64_t j = 0; j < n; j++)
        single[j] = (float)values[j];
}

rjac_status DOUBLE(diagonalize_widened)(graph *g, view a, start_choice start, view guess, float *values,
                                        view vectors)
{
    const view wide = widened(g, a), wide_guess = widened(g, guess);
    spectrum s;
    const rjac_status status =
        graph_failed(g) ? RJAC_NO_MEMORY : diagonalize(g, wide, start, wide_guess, !is_empty(vectors), &s);
    if (status == RJAC_OK) {
        narrow(s.values, a.rows, values);
        change_precision(g, s.vectors, NULL, vectors);
    }
    return status;
}

rjac_status DOUBLE(decompose_widened)(graph *g, view a, float *values, view left, view right)
{
    const view wide = widened(g, a);
    triplets t;
    const rjac_status status =
        graph_failed(g) ? RJAC_NO_MEMORY : decompose(g, wide, left.cols, !is_empty(right), &t);
    if (status == RJAC_OK) {
        narrow(t.values, a.cols, values);
        change_precision(g, t.left, NULL, left);
        change_precision(g, t.right, NULL, right);
    }
    return status;
}

#else

rjac_status diagonalize_fully(graph *g, view a, start_choice start, view guess, bool want_vectors,
                              spectrum *result)
{
    const int64_t n = a.rows;
    const view whole = new_plain(g, n, n), plain_guess = new_plain(g, guess.rows, guess.cols);
    *result = (spectrum){new_reals(g, n), want_vectors ? whole : no_matrix()};
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    copy_hermitian(g, a, whole);
    copy(g, guess, plain_guess);
    if (!isfinite(survey(g, whole).largest)) /* only here is it known which triangle the caller stored */
        return refuse_not_finite("A", a, true);
    return DOUBLE(diagonalize_widened)(g, whole, start, plain_guess, result->values, result->vectors);
}

rjac_status decompose_fully(graph *g, view a, int64_t left_cols, bool want_right, triplets *t)
{
    const int64_t n = a.cols;
    const view whole = new_plain(g, a.rows, n);
    *t = (triplets){new_reals(g, n), new_plain(g, a.rows, left_cols),
                    new_plain(g, n, want_right || left_cols ? n : 0), n};
    copy(g, a, whole);
    return graph_failed(g) ? RJAC_NO_MEMORY
                           : DOUBLE(decompose_widened)(g, whole, t->values, t->left, t->right);
}

#endif
