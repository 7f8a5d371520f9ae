#include "algorithms/distributed/decompose.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/distributed/algebra.h"
#include "algorithms/distributed/diagonalize.h"
#include "algorithms/distributed/factors.h"
#include "algorithms/distributed/single.h"
#include "algorithms/distributed/sweep.h"
#include "algorithms/jacobi/preconditioned.h"
#include "algorithms/solvers/route.h"
#include "runtime/progress.h"

/* The plain route, which always ends. */
static rjac_status in_full_precision(ranks *r, cyclic a, svd_route route, bool want_vectors, p_triplets *t)
{
    graph *g = r->g;
    progress_note(g, "pivoted QR, then one-sided Jacobi");
    const cyclic columns = p_preconditioned_columns(r, p_scaled_copy(r, 1, a), route.negligible, t->values);
    t->rank = columns.cols;
    rjac_status status = RJAC_OK;
    for (column_window w = {0};
         status == RJAC_OK && !graph_failed(g) && (w = window_from(t->values, t->rank, w.next)).count > 0;)
        status = p_orthogonalize_window(r, columns, w.first, w.count, w.scale, 0, BY_SETTINGS);
    p_column_norms(r, columns, t->values);
    int64_t *order = new_indices(g, t->rank);
    if (want_vectors && status == RJAC_OK && order) {
        t->right = p_new_matrix(r, a.cols, a.cols);
        const cyclic found = p_leading_columns(r, t->right, t->rank);
        sort_descending(t->values, t->rank, order);
        p_gather_columns(r, columns, order, 0, found);
        p_column_norms(r, found, t->values);
        p_orthonormalize(r, found, t->rank);
        p_complete_basis(r, t->right, t->rank);
    }
    for (int64_t j = t->rank; j < a.cols && !graph_failed(g); j++)
        t->values[j] = 0;
    p_free(r, columns);
    return status;
}

/* Leaves no right vectors if single precision is no help. */
static rjac_status in_mixed_precision(ranks *r, cyclic a, svd_route route, bool want_left, p_triplets *t)
{
    progress_note(r->g, "pivoted QR and early sweeps in single precision");
    const scope local = graph_enter(r->g);
    cyclic single = p_converted(r, a);
    rjac_status status = SINGLE(p_sweep_general)(r, &single, (float)route.unresolved);
    if (status == RJAC_OK) {
        t->right = p_converted(r, single);
        p_free(r, single);
        p_orthonormalize(r, t->right, a.cols);
        const p_refinement f = {.how.graded = true, .r = r, .solve_cluster = p_diagonalize_cluster};
        status = p_refine_triplets(f, a, want_left, t);
    }
    if (!has_given_up(r->g, status))
        return status;
    graph_leave(r->g, local);
    t->right = p_no_matrix();
    return RJAC_OK;
}

/* A V, made orthonormal with the heaviest rows first, takes A's place. */
static void find_left_vectors(ranks *r, cyclic a, const real *row_sizes, p_triplets *t)
{
    int64_t *order = row_sizes ? new_indices(r->g, a.rows) : NULL;
    if (order) {
        sort_descending(row_sizes, a.rows, order);
        gather_rows(r->g, a.here, order);
    }
    p_multiply_in_place(r, a, t->right, 0);
    p_orthonormalize(r, t->left = a, t->rank);
    if (order)
        scatter_rows(r->g, a.here, order);
}

rjac_status p_decompose(ranks *r, cyclic a, bool want_left, bool want_right, p_triplets *t)
{
    graph *g = r->g;
    const int64_t m = a.rows, n = a.cols;
    *t = (p_triplets){new_reals(g, n), p_no_matrix(), p_no_matrix(), n};
    const real *sizes = p_find_largest(r, a);
    if (!sizes)
        return RJAC_NO_MEMORY;
    const real largest = largest_of(g, sizes, m);
    if (!isfinite(largest))
        return RJAC_NOT_FINITE;
    svd_facts facts = {
        .m = m, .n = n, .row_spread = spread_of_nonzeros(sizes, m), .column_spread = spread(sizes + m, n)};
    const real scale = scale_toward(largest, route_for_svd(g->call, facts).needs_range ? top_exponent(m) : 0);
    rescale(g, scale, a.here);
    p_column_norms(r, a, t->values);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    facts.norm_spread = spread(t->values, n);
    const svd_route route = route_for_svd(g->call, facts);

    rjac_status status = route.start == NO_START ? RJAC_OK : in_mixed_precision(r, a, route, want_left, t);
    if (status == RJAC_OK && t->right.cols == 0)
        status = in_full_precision(r, a, route, want_left || want_right, t);
    if (status == RJAC_OK && want_left && t->left.cols == 0)
        find_left_vectors(r, a, route.uneven_rows ? sizes : NULL, t);
    else
        p_free(r, a);

    if (!all_well(r) || status != RJAC_OK)
        return r->failed ? RJAC_NO_MEMORY : status;
    for (int64_t j = 0; j < n; j++)
        t->values[j] /= scale;
    return RJAC_OK;
}
