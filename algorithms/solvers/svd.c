#include "algorithms/solvers/svd.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/solvers/full_accuracy.h"

/* V sets the phases, and U's first k columns follow. Any others follow the convention by themselves. */
static void store_both(graph *g, view found_u, view found_v, const int64_t *order, int64_t k, view u, view v)
{
    const orientations of_v = find_orientations(g, found_v, order, larger(k, v.cols));
    const view extra_u = column_range(found_u, k, u.cols - k);
    const orientations of_extra_u = find_orientations(g, extra_u, NULL, extra_u.cols);
    store_vectors(g, found_v, order, of_v, v);
    store_vectors(g, found_u, order, (orientations){of_v.phases, NULL}, column_range(u, 0, k));
    store_vectors(g, extra_u, NULL, of_extra_u, column_range(u, k, u.cols));
}

static rjac_status store_triplets(graph *g, triplets t, bool turned, int64_t m, int64_t n, destination out)
{
    int64_t *order = new_indices(g, larger(n, t.left.cols));
    real *sorted = new_reals(g, n);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    sort_descending(t.values, n, order);
    for (int64_t j = 0; j < n; j++)
        sorted[j] = t.values[order[j]];
    for (int64_t j = n; j < t.left.cols; j++)
        order[j] = j;
    const places kept = selected_places(out.wanted, t.values, order, n);
    rjac_status status = refuse_overflow("a singular value", sorted + kept.first, kept.count);
    if (status != RJAC_OK || (status = refuse_lack_of_room("u", out.left, kept.count)) != RJAC_OK ||
        (status = refuse_lack_of_room("vt", out.vectors, kept.count)) != RJAC_OK)
        return status;

    const int64_t most = out.wanted.by == ALL_VALUES ? m : kept.count;
    const view u = column_range(out.left, 0, most), v = column_range(out.vectors, 0, most);
    if (!is_empty(u) || !is_empty(v))
        store_both(g, turned ? t.right : t.left, turned ? t.left : t.right, order + kept.first, kept.count, u,
                   v);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    for (int64_t j = 0; j < kept.count; j++)
        out.values[j] = sorted[kept.first + j];
    if (out.found)
        *out.found = kept.count;
    g->tally.rank = out.wanted.by == ALL_VALUES ? numerical_rank(sorted, m, n) : 0;
    return RJAC_OK;
}

static rjac_status solve(graph *g, view a, destination out)
{
    const bool turned = a.rows < a.cols, full = settings_of(g)->accuracy == ACCURACY_FULL;
    const view tall = turned ? adjoint(a) : a, u = out.left, v = out.vectors;

    /* U's phases come from V, which is therefore found whenever U is. */
    const bool want_left = !is_empty(u) || (turned && !is_empty(v));
    const int64_t left_cols = want_left ? larger((turned ? v : u).cols, tall.cols) : 0;
    triplets t;
    const bool want_right = !is_empty(turned ? u : v);
    const rjac_status status = full ? decompose_fully(g, tall, left_cols, want_right, &t)
                                    : decompose_part(g, tall, out.wanted, left_cols, want_right, &t);
    if (status == RJAC_NOT_FINITE)
        return refuse_not_finite("A", a, false);
    return status == RJAC_OK ? store_triplets(g, t, turned, tall.rows, tall.cols, out) : status;
}

rjac_status svd_into(graph *g, view a, destination out)
{
    if (is_empty(a)) {
        set_identity(g, out.left);
        set_identity(g, out.vectors);
        if (out.found)
            *out.found = 0;
        return RJAC_OK;
    }
    const scope local = graph_enter(g);
    const rjac_status status = solve(g, a, out);
    graph_leave(g, local);
    return status;
}
