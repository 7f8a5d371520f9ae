#include "algorithms/solvers/decompose.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/factor/probes.h"
#include "algorithms/factor/qr.h"
#include "algorithms/jacobi/preconditioned.h"
#include "algorithms/solvers/diagonalize.h"
#include "runtime/progress.h"

/* The plain route, which always ends. */
static rjac_status in_full_precision(graph *g, view a, svd_route r, bool want_vectors, triplets *t)
{
    progress_note(g, "pivoted QR, then one-sided Jacobi");
    const view work = new_plain(g, a.rows, a.cols);
    copy(g, a, work);
    const view columns = preconditioned_columns(g, work, r.negligible, t->values);
    const rjac_status status = orthogonalize_graded(g, columns, t->values);
    t->rank = columns.cols;
    column_norms(g, columns, t->values);
    int64_t *order = new_indices(g, t->rank);
    if (want_vectors && status == RJAC_OK && order) {
        t->right = new_matrix(g, a.cols, a.cols);
        const view found = column_range(t->right, 0, t->rank);
        sort_descending(t->values, t->rank, order);
        gather_columns(g, columns, order, NULL, found);
        column_norms(g, found, t->values);
        orthonormalize(g, found, t->rank, r.even);
        complete_basis(g, t->right, t->rank);
    }
    for (int64_t j = t->rank; j < a.cols; j++)
        t->values[j] = 0;
    matrix_free(g, columns);
    return status;
}

/* Leaves no right vectors if single precision is no help. With `want_left`, also finds the thin left ones. */
static rjac_status in_mixed_precision(graph *g, view a, svd_route r, bool want_left, triplets *t)
{
    progress_note(g, "pivoted QR and early sweeps in single precision");
    const scope local = graph_enter(g);
    rjac_status status = right_vectors_in_single(g, a, r.unresolved, &t->right);
    if (status == RJAC_OK)
        status = refine_triplets(g, a, (refinement){.graded = true, .solve_cluster = diagonalize_cluster},
                                 want_left, t);
    if (!has_given_up(g, status))
        return status;
    graph_leave(g, local);
    t->right = no_matrix();
    return RJAC_OK;
}

/* A is used up. */
static void find_left_vectors(graph *g, view a, svd_route r, int64_t count, triplets *t)
{
    const bool graded = r.uneven_rows && !graph_failed(g) && spread(t->values, t->rank) > GRADED;
    const int64_t *order = graded ? order_of_uneven_rows(g, a) : NULL;
    if (order)
        gather_rows(g, a, order);
    if (count == t->rank) {
        t->left = a;
        multiply_in_place(g, r.even ? NORMWISE : ENTRYWISE, a, t->right, 0);
    } else {
        t->left = new_matrix(g, a.rows, count);
        multiply(g, ENTRYWISE, 1, a, column_range(t->right, 0, t->rank), 0,
                 column_range(t->left, 0, t->rank));
        matrix_free(g, a);
    }
    orthonormalize(g, t->left, t->rank, !graded);
    if (order)
        scatter_rows(g, t->left, order);
}

rjac_status decompose(graph *g, view source, int64_t left_cols, bool want_right, triplets *t)
{
    const int64_t m = source.rows, n = source.cols;
    const view a = new_matrix(g, m, n);
    *t = (triplets){new_reals(g, n), no_matrix(), no_matrix(), n};
    const extremes e = survey(g, source);
    if (!isfinite(e.largest))
        return RJAC_NOT_FINITE;
    svd_facts facts = {m, n, e.nonzero_row_spread, e.column_spread, 0, 0};
    const real scale =
        scale_toward(e.largest, route_for_svd(g->call, facts).needs_range ? top_exponent(m) : 0);
    add(g, scale, source, 0, a);
    column_norms(g, a, t->values);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    facts.norm_spread = spread(t->values, n);
    svd_route r = route_for_svd(g->call, facts);

    const view core = r.reduced ? qr_tall(g, a, r.uneven_rows) : a;
    if (r.start != NO_START && !graph_failed(g)) {
        facts.decay = probe_decay(g, core);
        r = route_for_svd(g->call, facts);
    }
    rjac_status status = RJAC_OK;
    if (r.start != NO_START && !graph_failed(g))
        status = in_mixed_precision(g, core, r, !r.reduced && left_cols == n, t);
    if (status == RJAC_OK && is_empty(t->right) && !graph_failed(g))
        status = in_full_precision(g, core, r, want_right || left_cols > 0, t);
    if (r.reduced)
        matrix_free(g, core);
    if (status == RJAC_OK && is_empty(t->left) && left_cols > 0)
        find_left_vectors(g, a, r, left_cols, t);
    else
        matrix_free(g, a);

    if (status != RJAC_OK || graph_failed(g))
        return graph_failed(g) ? RJAC_NO_MEMORY : status;
    for (int64_t j = 0; j < n; j++)
        t->values[j] /= scale;
    return RJAC_OK;
}
