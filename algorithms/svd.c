/* Jacobi finds the right vectors of a tall matrix, and accumulates nothing. The left ones are A V made
 * orthonormal from the largest value down, which is stable, and completes them where A is rank deficient. */
#include "algorithms/svd.h"

#include "algorithms/eigen.h"
#include "algorithms/elementwise.h"
#include "algorithms/fast_product.h"
#include "algorithms/multiply.h"
#include "algorithms/norms.h"
#include "algorithms/orthonormalize.h"
#include "algorithms/preconditioned.h"
#include "algorithms/qr.h"
#include "algorithms/refine.h"
#include "algorithms/results.h"
#include "algorithms/rough.h"
#include "algorithms/sorting.h"
#include "runtime/progress.h"

enum {
    VERY_TALL = 4, /* rows per column from which a QR without pivoting goes first */
    MOST_REFINEMENTS = 3,
};

/* Of a tall matrix. */
typedef struct {
    real *values; /* about descending */
    view left, right;
} triplets;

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

/* Returns the Gram matrix of Y = A V, whose columns' norms are the values so far. Its entries are small
 * beside those norms, so it squares no condition number. */
static view nearly_diagonal_gram(graph *g, view a, triplets *t)
{
    const int64_t n = a.cols;
    t->left = new_matrix(g, a.rows, n);
    multiply_normwise(g, a, t->right, t->left);
    const view gram = new_lower(g, n);
    multiply(g, 1, adjoint(t->left), t->left, 0, gram);
    column_norms(g, t->left, t->values);
    return gram;
}

/* Leaves no right vectors if single precision is no help. With `want_left`, also finds the thin left ones. */
static rjac_status in_mixed_precision(graph *g, view a, bool want_left, triplets *t)
{
    progress_note(g, "pivoted QR and early sweeps in single precision");
    const int64_t n = a.cols;
    view single = matrix_plain(g, sizeof(single_scalar), a.rows, n), columns;
    change_precision(g, a, single);
    rjac_status status = SINGLE(rough_singular_vectors)(g, single, &columns);
    if (status != RJAC_OK || is_empty(columns)) {
        matrix_free(g, columns);
        return has_given_up(g, status) ? RJAC_OK : status;
    }
    t->right = new_matrix(g, n, n);
    change_precision(g, columns, t->right);
    matrix_free(g, columns);
    orthonormalize(g, t->right, n);

    for (int refinements = 0; status == RJAC_OK; refinements++) {
        const view gram = nearly_diagonal_gram(g, a, t);
        const real largest = largest_of(g, t->values, n);
        /* What Gram-Schmidt on A V would leave off the diagonal: the residual, and a bound on each value's
         * error. */
        const bool done = off_diagonal_norm(g, gram, t->values) <= 2 * (real)n * REAL_EPSILON * largest;
        if (done && want_left) {
            orthonormalize_by_gram(g, t->left, gram, 0);
        } else {
            matrix_free(g, t->left);
            t->left = no_matrix();
        }
        if (!done && refinements < MOST_REFINEMENTS)
            status =
                refine(g, (refinement){gram, t->right, largest * largest, 0, true, diagonalize_cluster, 0});
        matrix_free(g, gram);
        if (done)
            return RJAC_OK;
        if (refinements == MOST_REFINEMENTS)
            break;
    }
    matrix_free(g, t->right);
    t->right = no_matrix();
    return has_given_up(g, status) ? RJAC_OK : status;
}

static bool may_mix(const graph *g, int64_t n)
{
    const settings *s = settings_of(g);
    return s->mixed == MIXED_AUTO && IS_DOUBLE && s->method == METHOD_RECURSIVE && !plan_is_literal(s) &&
           s->stop == STOP_RELATIVE && s->tol == AUTO && n >= plan_of(g).mixed_order;
}

/* A is tall, in tiles, and used up. `left_cols` left vectors are wanted. */
static rjac_status decompose(graph *g, view a, bool flat, int64_t left_cols, bool want_right, triplets *t)
{
    const int64_t m = a.rows, n = a.cols;
    const bool reduced = m >= VERY_TALL * n && n > plan_of(g).base_order / 2;
    const view core = reduced ? qr_tall(g, a) : a;
    rjac_status status = RJAC_OK;
    if (flat && may_mix(g, n) && !graph_failed(g))
        status = in_mixed_precision(g, core, !reduced && left_cols == n, t);
    if (status == RJAC_OK && is_empty(t->right) && !graph_failed(g))
        status = in_full_precision(g, core, want_right || left_cols > 0, t);
    if (reduced)
        matrix_free(g, core);

    if (status != RJAC_OK || !is_empty(t->left) || left_cols == 0)
        return status;
    if (left_cols == n) {
        t->left = a;
        multiply_in_place(g, a, t->right, 0, flat);
    } else {
        t->left = new_matrix(g, m, left_cols);
        multiply(g, 1, a, t->right, 0, column_range(t->left, 0, n));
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
    const bool graded = (turned ? e.row_spread : e.column_spread) > harmless_spread(n);
    const real scale = scale_toward(e.largest, graded ? top_exponent(m) : 0);
    add(g, scale, turned ? adjoint(a) : a, 0, tall);
    column_norms(g, tall, t.values);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    const bool flat = !graded && spread(t.values, n) <= harmless_spread(n);

    /* U's phases come from V, which is therefore found whenever U is. */
    const int64_t left_cols = turned ? larger(v.cols, is_empty(u) ? 0 : n) : u.cols;
    const rjac_status status = decompose(g, tall, flat, left_cols, !is_empty(turned ? u : v), &t);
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
