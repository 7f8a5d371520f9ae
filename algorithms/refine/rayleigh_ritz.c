#include "algorithms/refine/rayleigh_ritz.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/jacobi/one_sided.h"
#include "algorithms/refine/single_start.h"
#include "runtime/progress.h"

enum { MOST_REFINEMENTS = 3 };

rjac_status start_in_single(graph *g, view a, bool is_factor, real most_pivot_spread, view *x)
{
    const view single = is_factor ? matrix_lower(g, sizeof(single_scalar), a.rows, a.tile)
                                  : matrix_plain(g, sizeof(single_scalar), a.rows, a.cols);
    view columns;
    change_precision(g, a, single);
    const rjac_status status = SINGLE(sweep_for_start)(g, single, is_factor, most_pivot_spread, &columns);
    if (status != RJAC_OK)
        return status;
    *x = new_matrix(g, columns.rows, columns.cols);
    change_precision(g, columns, *x);
    matrix_free(g, columns);
    orthonormalize(g, *x, x->cols);
    return RJAC_OK;
}

/* Sorts the columns of X and Y by their Rayleigh quotients, unless each is near its place already. */
static void sort_by_quotient(graph *g, view *x, view *y, const real *quotients)
{
    const int64_t n = x->cols;
    int64_t *order = new_indices(g, n), farthest = 0;
    if (!order)
        return;
    sort_descending(quotients, n, order);
    for (int64_t j = 0; j < n; j++)
        farthest = larger(farthest, larger(order[j] - j, j - order[j]));
    const cache_plan plan = plan_of(g);
    if (farthest > refine_block(&plan, n) / 2) {
        reorder_columns(g, x, order);
        reorder_columns(g, y, order);
    }
    graph_give_back(g, order);
}

/* Y = F^H X. Entrywise, each column is right to about eps sqrt(cond(scaled A)), whatever the scaling. */
static view image_of(graph *g, accuracy need, view f_adjoint, view x)
{
    const view y = new_matrix(g, f_adjoint.rows, x.cols);
    multiply(g, need, 1, f_adjoint, x, 0, y);
    return y;
}

/* S = Y^H Y. Its entries are small beside the norms of Y's columns, so it squares no condition number. */
static view gram_of(graph *g, accuracy need, view y)
{
    const view s = new_lower(g, y.cols);
    multiply(g, need, 1, adjoint(y), y, 0, s);
    return s;
}

/* X is now right to working precision, so Y^H Y is close to diagonal even after scaling, and Jacobi finds its
 * small eigenvalues accurately. Nearly always it has nothing to rotate. */
static rjac_status secure_small_values(graph *g, view l, refinement r, real most_spread, real *values)
{
    const view y = image_of(g, ENTRYWISE, adjoint(l), r.x);
    column_dots(g, y, y, values);
    r.s = gram_of(g, ENTRYWISE, y);
    matrix_free(g, y);
    const real condition = graph_failed(g) ? INFINITY : spread(values, l.rows);
    if (!(condition <= most_spread))
        return progress_abandon(g);
    /* An angle t moves an eigenvalue by t^2 times the gap. */
    const rule far = {cosine_noise(l.rows), REAL_MIN, sqrt(REAL_EPSILON / condition) / 4, 0};
    const rjac_status status = settle(g, r, far);
    read_diagonal(g, r.s, values);
    matrix_free(g, r.s);
    return status;
}

rjac_status refine_eigenpairs(graph *g, hermitian_factor f, refinement r, real most_spread, bool want_vectors,
                              spectrum *found)
{
    const int64_t n = f.l.rows;
    real *values = found->values;
    view y =
        image_of(g, normwise_beside(sqrt(sum_of_squares(g, f.l) / (real)n), 1), adjoint(f.l), found->vectors);
    column_dots(g, y, y, values);
    if (!r.graded)
        matrix_free(g, f.l);
    const real longest = largest_of(g, values, n);
    sort_by_quotient(g, &found->vectors, &y, values);
    r.s = gram_of(g, normwise_beside(sqrt(longest), sqrt(longest)), y);
    matrix_free(g, y);
    progress_note(g, "the matrix is in the basis of the starting vectors");

    /* Without the shift, the rotations' errors are small beside A. A poor guess leaves little on the
     * diagonal, but the shift is at most a few times ||A||. */
    add_to_diagonal(g, -f.shift, r.s);
    read_diagonal(g, r.s, values);
    r.size = fmax(largest_of(g, values, n), f.shift / 4);
    r.noise = REAL_EPSILON * longest / 2;
    r.x = want_vectors || r.graded ? found->vectors : no_matrix();
    const rjac_status status = refine(g, r);
    read_diagonal(g, r.s, values);
    matrix_free(g, r.s);
    return r.graded && status == RJAC_OK ? secure_small_values(g, f.l, r, most_spread, values) : status;
}

rjac_status refine_triplets(graph *g, view a, refinement r, bool want_left, triplets *t)
{
    r.x = t->right;
    for (int refinements = 0;; refinements++) {
        const view y = image_of(g, NORMWISE, a, t->right);
        r.s = gram_of(g, ENTRYWISE, y);
        column_norms(g, y, t->values);
        const real largest = largest_of(g, t->values, a.cols);
        /* What Gram-Schmidt on A V would leave off the diagonal: the residual, and a bound on each value's
         * error. */
        const bool done = off_diagonal_norm(g, r.s, t->values) <= 2 * (real)a.cols * REAL_EPSILON * largest;
        if (done && want_left)
            orthonormalize_by_gram(g, ENTRYWISE, t->left = y, r.s);
        else
            matrix_free(g, y);
        r.size = largest * largest;
        const rjac_status status = done                             ? RJAC_OK
                                   : refinements < MOST_REFINEMENTS ? refine(g, r)
                                                                    : progress_abandon(g);
        matrix_free(g, r.s);
        if (done || status != RJAC_OK)
            return status;
    }
}
