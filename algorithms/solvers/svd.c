/* Jacobi finds the right vectors of a tall matrix, and accumulates nothing. The left ones are A V made
 * orthonormal from the largest value down, which is stable, and completes them where A is rank deficient. */
#include "algorithms/solvers/svd.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/factor/qr.h"
#include "algorithms/jacobi/preconditioned.h"
#include "algorithms/refine/rayleigh_ritz.h"
#include "algorithms/solvers/eigen.h"
#include "algorithms/solvers/results.h"
#include "algorithms/solvers/route.h"
#include "runtime/progress.h"

/* The plain route, which always ends. */
static rjac_status in_full_precision(graph *g, view a, bool want_vectors, triplets *t)
{
    progress_note(g, "pivoted QR, then one-sided Jacobi");
    const view work = new_plain(g, a.rows, a.cols);
    copy(g, a, work);
    t->right = preconditioned_columns(g, work, t->values);
    const rjac_status status = orthogonalize_graded(g, t->right, t->values);
    column_norms(g, t->right, t->values);
    int64_t *order = new_indices(g, a.cols);
    if (want_vectors && status == RJAC_OK && order) {
        sort_descending(t->values, a.cols, order);
        reorder_columns(g, &t->right, order);
        column_norms(g, t->right, t->values);
        orthonormalize(g, t->right, a.cols);
    }
    return status;
}

/* Leaves no right vectors if single precision is no help. With `want_left`, also finds the thin left ones. */
static rjac_status in_mixed_precision(graph *g, view a, svd_route r, bool want_left, triplets *t)
{
    progress_note(g, "pivoted QR and early sweeps in single precision");
    const scope local = graph_enter(g);
    rjac_status status = start_in_single(g, a, false, r.most_pivot_spread, &t->right);
    if (status == RJAC_OK)
        status = refine_triplets(g, a, (refinement){.graded = true, .solve_cluster = diagonalize_cluster},
                                 want_left, t);
    if (!has_given_up(g, status))
        return status;
    graph_leave(g, local);
    t->right = no_matrix();
    return RJAC_OK;
}

/* A is tall, in tiles, and used up. `left_cols` left vectors are wanted. */
static rjac_status decompose(graph *g, view a, svd_route r, int64_t left_cols, bool want_right, triplets *t)
{
    const int64_t m = a.rows, n = a.cols;
    const view core = r.reduced ? qr_tall(g, a) : a;
    rjac_status status = RJAC_OK;
    if (r.start != NO_START && !graph_failed(g))
        status = in_mixed_precision(g, core, r, !r.reduced && left_cols == n, t);
    if (status == RJAC_OK && is_empty(t->right) && !graph_failed(g))
        status = in_full_precision(g, core, want_right || left_cols > 0, t);
    if (r.reduced)
        matrix_free(g, core);

    if (status != RJAC_OK || !is_empty(t->left) || left_cols == 0)
        return status;
    if (left_cols == n) {
        t->left = a;
        multiply_in_place(g, r.even ? NORMWISE : ENTRYWISE, a, t->right, 0);
    } else {
        t->left = new_matrix(g, m, left_cols);
        multiply(g, ENTRYWISE, 1, a, t->right, 0, column_range(t->left, 0, n));
        matrix_free(g, a);
    }
    orthonormalize(g, t->left, n);
    return status;
}

/* V sets the phases, and U's first k columns follow. Any others follow the convention by themselves. */
static void store_both(graph *g, view found_u, view found_v, const int64_t *order, int64_t k, view u, view v)
{
    const orientations of_v = find_orientations(g, found_v, order);
    const view extra_u = column_range(found_u, k, u.cols);
    const orientations of_extra_u = find_orientations(g, extra_u, NULL);
    store_vectors(g, found_v, order, of_v, v);
    store_vectors(g, found_u, order, (orientations){of_v.phases, NULL}, column_range(u, 0, k));
    store_vectors(g, extra_u, NULL, of_extra_u, column_range(u, k, u.cols));
}

static rjac_status store_triplets(graph *g, triplets t, bool turned, int64_t m, int64_t n, real *values,
                                  view u, view v)
{
    const rjac_status status = refuse_overflow("a singular value", t.values, n);
    int64_t *order = new_indices(g, larger(n, t.left.cols));
    if (status != RJAC_OK || !order)
        return order ? status : RJAC_NO_MEMORY;
    sort_descending(t.values, n, order);
    for (int64_t j = n; j < t.left.cols; j++)
        order[j] = j;
    if (!is_empty(u) || !is_empty(v))
        store_both(g, turned ? t.right : t.left, turned ? t.left : t.right, order, n, u, v);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    for (int64_t j = 0; j < n; j++)
        values[j] = t.values[order[j]];
    g->tally.rank = numerical_rank(values, m, n);
    return RJAC_OK;
}

static rjac_status solve(graph *g, view a, real *values, view u, view v)
{
    const int64_t m = larger(a.rows, a.cols), n = smaller(a.rows, a.cols);
    const view tall = new_matrix(g, m, n);
    triplets t = {new_reals(g, n), no_matrix(), no_matrix()};
    const extremes e = survey(g, a);
    if (!isfinite(e.largest))
        return refuse_not_finite("A", a, false);

    const bool turned = a.rows < a.cols;
    svd_facts facts = {.m = m, .n = n, .column_spread = turned ? e.row_spread : e.column_spread};
    const real scale =
        scale_toward(e.largest, route_for_svd(g->call, facts).needs_range ? top_exponent(m) : 0);
    add(g, scale, turned ? adjoint(a) : a, 0, tall);
    column_norms(g, tall, t.values);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    facts.norm_spread = spread(t.values, n);

    /* U's phases come from V, which is therefore found whenever U is. */
    const int64_t left_cols = turned ? larger(v.cols, is_empty(u) ? 0 : n) : u.cols;
    const rjac_status status =
        decompose(g, tall, route_for_svd(g->call, facts), left_cols, !is_empty(turned ? u : v), &t);
    if (status != RJAC_OK || graph_failed(g))
        return graph_failed(g) ? RJAC_NO_MEMORY : status;
    for (int64_t j = 0; j < n; j++)
        t.values[j] /= scale;
    return store_triplets(g, t, turned, m, n, values, u, v);
}

rjac_status svd(graph *g, view a, real *values, view u, view v)
{
    if (is_empty(a)) {
        set_identity(g, u);
        set_identity(g, v);
        return RJAC_OK;
    }
    const scope local = graph_enter(g);
    const rjac_status status = solve(g, a, values, u, v);
    graph_leave(g, local);
    return status;
}
