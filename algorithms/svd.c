/* Jacobi finds the right vectors of a tall matrix, and accumulates nothing. The left ones are A V made
 * orthonormal from the largest value down, which is stable, and completes them where A is rank deficient. */
#include "algorithms/svd.h"

#include "algorithms/elementwise.h"
#include "algorithms/multiply.h"
#include "algorithms/norms.h"
#include "algorithms/orthonormalize.h"
#include "algorithms/preconditioned.h"
#include "algorithms/qr.h"
#include "algorithms/refine.h"
#include "algorithms/results.h"
#include "algorithms/rough.h"
#include "algorithms/sorting.h"
#include "algorithms/strassen.h"
#include "runtime/progress.h"

enum {
    VERY_TALL = 4,        /* rows per column from which a QR without pivoting goes first */
    LEAST_BASE_CASES = 4, /* in the width, for mixed precision to pay */
    MOST_REFINEMENTS = 3,
};

/* Of a tall matrix. */
typedef struct {
    real *values; /* descending */
    view left, right;
} triplets;

/* Sorts the values, and the columns of X with them. */
static void sort_columns(graph *g, real *values, view *x)
{
    const int64_t n = x->cols;
    const view sorted = new_matrix(g, x->rows, n);
    const scope local = graph_enter(g);
    int64_t *order = new_indices(g, n);
    real *unsorted = new_reals(g, n);
    if (!graph_failed(g)) {
        for (int64_t j = 0; j < n; j++)
            unsorted[j] = values[j];
        sort_descending(unsorted, n, order);
        for (int64_t j = 0; j < n; j++)
            values[j] = unsorted[order[j]];
        gather_columns(g, *x, order, NULL, sorted);
    }
    graph_leave(g, local);
    matrix_free(g, *x);
    *x = sorted;
}

static rjac_status in_full_precision(graph *g, view a, bool want_vectors, triplets *t)
{
    progress_note(g, "pivoted QR, then one-sided Jacobi");
    const view work = new_plain(g, a.rows, a.cols);
    copy(g, a, work);
    t->right = preconditioned_columns(g, work, t->values);
    const rjac_status status = orthogonalize_graded(g, t->right, t->values);
    column_norms(g, t->right, t->values);
    sort_columns(g, t->values, &t->right);
    if (want_vectors && status == RJAC_OK)
        orthonormalize(g, t->right, a.cols);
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
    if (status != RJAC_OK || is_empty(columns))
        return status;
    t->right = new_matrix(g, n, n);
    change_precision(g, columns, t->right);
    matrix_free(g, columns);
    orthonormalize(g, t->right, n);

    for (int refinements = 0; status == RJAC_OK; refinements++) {
        const view gram = nearly_diagonal_gram(g, a, t);
        const real largest = largest_of(g, t->values, n);
        /* What Gram-Schmidt on A V would leave off the diagonal: the residual, and a bound on each value's
         * error. */
        const bool done = off_diagonal_norm(g, gram, t->values) <= (real)n * REAL_EPSILON * largest / 4;
        if (done && want_left)
            orthonormalize_by_gram(g, t->left, gram);
        else {
            matrix_free(g, t->left);
            t->left = no_matrix();
        }
        if (!done && refinements < MOST_REFINEMENTS)
            status = refine(g, gram, t->right, largest * largest, 0);
        matrix_free(g, gram);
        if (done)
            return RJAC_OK;
        if (refinements == MOST_REFINEMENTS)
            break;
    }
    matrix_free(g, t->right);
    t->right = no_matrix();
    return status;
}

static bool may_mix(const graph *g, int64_t n)
{
    const settings *s = settings_of(g);
    return IS_DOUBLE && s->mixed == MIXED_AUTO && s->method == METHOD_RECURSIVE && !plan_is_literal(s) &&
           s->stop == STOP_RELATIVE && s->tol == AUTO && n >= LEAST_BASE_CASES * plan_of(g).base_order;
}

/* A is tall, in tiles, and freed. `left_cols` left vectors are wanted. */
static rjac_status decompose(graph *g, view a, bool flat, int64_t left_cols, bool want_right, triplets *t)
{
    const int64_t m = a.rows, n = a.cols;
    const bool reduced = m >= VERY_TALL * n && n > plan_of(g).base_order / 2;
    const view core = reduced ? qr_tall(g, a) : a;
    rjac_status status = RJAC_OK;
    if (flat && may_mix(g, n) && !graph_failed(g)) {
        status = in_mixed_precision(g, core, !reduced && left_cols == n, t);
        if (!is_empty(t->left)) { /* by the same values, so in the same order */
            real *values = new_reals(g, n);
            for (int64_t j = 0; j < n && !graph_failed(g); j++)
                values[j] = t->values[j];
            sort_columns(g, values, &t->left);
        }
        if (!is_empty(t->right))
            sort_columns(g, t->values, &t->right);
    }
    if (status == RJAC_OK && is_empty(t->right) && !graph_failed(g))
        status = in_full_precision(g, core, want_right || left_cols > 0, t);
    if (reduced)
        matrix_free(g, core);

    if (status == RJAC_OK && is_empty(t->left) && left_cols > 0) {
        t->left = new_matrix(g, m, left_cols);
        multiply(g, 1, a, t->right, 0, column_range(t->left, 0, n));
        matrix_free(g, a);
        orthonormalize(g, t->left, n);
    }
    return status;
}

/* V sets the phases, and U's first columns follow. Its others, like V's, follow the convention by themselves.
 */
static void store_both(graph *g, view found_u, view found_v, int64_t k, view u, view v)
{
    const orientations of_v = find_orientations(g, found_v, NULL);
    const view extra_u = column_range(found_u, k, u.cols);
    const orientations of_extra_u = find_orientations(g, extra_u, NULL);
    store_vectors(g, found_v, NULL, of_v, v);
    store_vectors(g, found_u, NULL, (orientations){of_v.phases, NULL}, column_range(u, 0, k));
    store_vectors(g, extra_u, NULL, of_extra_u, column_range(u, k, u.cols));
}

static rjac_status solve(graph *g, view a, real *values, view u, view v)
{
    const int64_t m = larger(a.rows, a.cols), n = smaller(a.rows, a.cols);
    const view tall = new_matrix(g, m, n);
    triplets t = {new_reals(g, n), no_matrix(), no_matrix()};
    const extremes e = graph_failed(g) ? (extremes){0, 1, 1} : survey(g, a);
    if (!isfinite(e.largest))
        return refuse_not_finite("A", a, false);

    /* Accuracy survives any scaling of the tall matrix's columns, so a square one is turned if its rows need
     * it. */
    const bool turned =
        a.rows < a.cols || (a.rows == a.cols && e.column_spread <= harmless_spread(n) &&
                            e.row_spread > harmless_spread(n) && e.row_spread > 2 * e.column_spread);
    const bool flat = (turned ? e.row_spread : e.column_spread) <= harmless_spread(n);
    const real scale = scale_toward(e.largest, flat ? 0 : TOP_EXPONENT);
    add(g, scale, turned ? adjoint(a) : a, 0, tall);

    /* U's phases come from V, which is therefore found whenever U is. */
    const int64_t left_cols = turned ? larger(v.cols, is_empty(u) ? 0 : n) : u.cols;
    rjac_status status =
        graph_failed(g) ? RJAC_NO_MEMORY : decompose(g, tall, flat, left_cols, !is_empty(turned ? u : v), &t);
    if (status != RJAC_OK || graph_failed(g))
        return status;
    for (int64_t j = 0; j < n; j++)
        t.values[j] /= scale;
    if ((status = refuse_overflow("a singular value", t.values, n)) != RJAC_OK)
        return status;

    if (!is_empty(u) || !is_empty(v))
        store_both(g, turned ? t.right : t.left, turned ? t.left : t.right, n, u, v);
    for (int64_t j = 0; j < n && !graph_failed(g); j++)
        values[j] = t.values[j];
    g->tally.rank = numerical_rank(t.values, m, n);
    return RJAC_OK;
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
