#include "algorithms/solvers/svd.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/solvers/full_accuracy.h"
#include "algorithms/solvers/results.h"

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
    const bool turned = a.rows < a.cols, full = settings_of(g)->accuracy == ACCURACY_FULL;
    const view tall = turned ? adjoint(a) : a;

    /* U's phases come from V, which is therefore found whenever U is. */
    const int64_t left_cols = turned ? larger(v.cols, is_empty(u) ? 0 : tall.cols) : u.cols;
    triplets t;
    const rjac_status status =
        (full ? decompose_fully : decompose)(g, tall, left_cols, !is_empty(turned ? u : v), &t);
    if (status == RJAC_NOT_FINITE)
        return refuse_not_finite("A", a, false);
    return status == RJAC_OK ? store_triplets(g, t, turned, tall.rows, tall.cols, values, u, v) : status;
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
