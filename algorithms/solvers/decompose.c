#include "algorithms/solvers/decompose.h"

#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/factor/probes.h"
#include "algorithms/factor/qr.h"
#include "algorithms/jacobi/preconditioned.h"
#include "algorithms/refine/window.h"
#include "algorithms/solvers/diagonalize.h"
#include "runtime/progress.h"

static void permute_values(graph *g, const int64_t *order, int64_t n, real *values)
{
    real *old = new_reals(g, n);
    if (old)
        memcpy(old, values, (size_t)n * sizeof *old);
    for (int64_t j = 0; old && j < n; j++)
        values[j] = old[order[j]];
    graph_give_back(g, old);
}

/* The plain route, which always ends. */
static rjac_status in_full_precision(graph *g, view a, svd_route r, selection wanted, bool want_vectors,
                                     triplets *t)
{
    progress_note(g, "pivoted QR, then one-sided Jacobi");
    const view work = new_plain(g, a.rows, a.cols);
    copy(g, a, work);
    const view columns = preconditioned_columns(g, work, r.negligible, t->values);
    const rjac_status status = orthogonalize_graded(g, columns, t->values);
    t->rank = columns.cols;
    column_norms(g, columns, t->values);
    for (int64_t j = t->rank; j < a.cols; j++)
        t->values[j] = 0;
    int64_t *order = new_indices(g, a.cols);
    if (want_vectors && status == RJAC_OK && order) {
        sort_descending(t->values, a.cols, order);
        const places kept = selected_places(wanted, t->values, order, a.cols);
        t->right = new_matrix(g, a.cols, larger(1, kept.first + kept.count));
        const view found = column_range(t->right, 0, t->rank);
        gather_columns(g, columns, order, NULL, found);
        permute_values(g, order, a.cols, t->values);
        orthonormalize(g, found, found.cols, r.even);
        complete_basis(g, t->right, found.cols);
    }
    matrix_free(g, columns);
    return status;
}

static rjac_status decompose_window(graph *g, view y, triplets *t)
{
    return decompose(g, y, y.cols, true, t);
}

/* Leaves no right vectors if single precision is no help. With `want_left`, also finds the thin left ones. */
static rjac_status in_mixed_precision(graph *g, view a, svd_route r, selection wanted, bool want_left,
                                      triplets *t)
{
    progress_note(g, "pivoted QR and early sweeps in single precision");
    const scope local = graph_enter(g);
    view columns;
    rjac_status status = right_vectors_in_single(g, a, r.unresolved, &columns);
    if (status == RJAC_OK && window_may_pay(columns, wanted)) {
        const rjac_status of_window = refine_some_triplets(g, a, columns, wanted, decompose_window, t);
        if (!has_given_up(g, of_window))
            return of_window;
    }
    if (status == RJAC_OK) {
        t->right = as_basis(g, columns);
        status = refine_triplets(g, a, (refinement){.graded = true, .solve_cluster = diagonalize_cluster},
                                 want_left && wanted.by == ALL_VALUES, t);
    }
    if (!has_given_up(g, status))
        return status;
    graph_leave(g, local);
    t->right = no_matrix();
    return RJAC_OK;
}

/* A is used up. */
static void find_left_vectors(graph *g, view a, svd_route r, int64_t count, triplets *t)
{
    const int64_t found = smaller(count, t->rank);
    const bool graded = r.uneven_rows && !graph_failed(g) && !(spread(t->values, found) <= GRADED);
    const int64_t *order = graded ? order_of_uneven_rows(g, a) : NULL;
    if (order)
        gather_rows(g, a, order);
    if (count == t->rank && count == a.cols) {
        t->left = a;
        multiply_in_place(g, r.even ? NORMWISE : ENTRYWISE, a, t->right, 0);
    } else {
        t->left = new_matrix(g, a.rows, count);
        multiply(g, ENTRYWISE, 1, a, column_range(t->right, 0, found), 0, column_range(t->left, 0, found));
        matrix_free(g, a);
    }
    orthonormalize(g, t->left, found, !graded);
    if (order)
        scatter_rows(g, t->left, order);
}

rjac_status decompose_part(graph *g, view source, selection wanted, int64_t left_cols, bool want_right,
                           triplets *t)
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
    wanted = scaled_selection(wanted, n, 1, ilogb(scale), 0);

    const view core = r.reduced ? qr_tall(g, a, r.uneven_rows) : a;
    if (r.start != NO_START && !graph_failed(g)) {
        facts.decay = probe_decay(g, core);
        r = route_for_svd(g->call, facts);
    }
    rjac_status status = RJAC_OK;
    if (r.start != NO_START && !graph_failed(g))
        status = in_mixed_precision(g, core, r, wanted, !r.reduced && left_cols == n, t);
    if (status == RJAC_OK && is_empty(t->right) && !graph_failed(g))
        status = in_full_precision(g, core, r, wanted, want_right || left_cols > 0, t);
    if (r.reduced)
        matrix_free(g, core);
    if (status == RJAC_OK && wanted.by != ALL_VALUES)
        left_cols = smaller(left_cols, set_aside_unwanted(g, wanted, t->values, n));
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
