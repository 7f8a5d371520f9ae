#include "algorithms/refine/rayleigh_ritz.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/jacobi/one_sided.h"
#include "algorithms/refine/single_start.h"
#include "runtime/progress.h"

view as_basis(graph *g, view columns)
{
    const view x = new_matrix(g, columns.rows, columns.rows), found = column_range(x, 0, columns.cols);
    change_precision(g, columns, NULL, found);
    matrix_free(g, columns);
    orthonormalize(g, found, found.cols, true);
    complete_basis(g, x, found.cols);
    return x;
}

/* Q(order, :). */
static view guess_in_single(graph *g, view q, const int64_t *order)
{
    const view single = matrix_tiled(g, sizeof(single_scalar), q.rows, q.cols, plan_of(g).tile);
    const scope local = graph_enter(g);
    if ((q.transposed || order) && !is_empty(q)) {
        const view by_columns = new_matrix(g, q.rows, q.cols);
        copy(g, q, by_columns);
        q = by_columns;
        if (order)
            gather_rows(g, q, order);
    }
    change_precision(g, q, NULL, single);
    graph_leave(g, local);
    return single;
}

rjac_status eigenvectors_in_single(graph *g, hermitian_factor f, view guess, view *x)
{
    const view single_guess = guess_in_single(g, guess, f.order);
    matrix_free(g, guess);
    const view single = f.l.lower ? matrix_lower(g, sizeof(single_scalar), f.l.rows, f.l.tile)
                                  : matrix_plain(g, sizeof(single_scalar), f.l.rows, f.l.cols);
    change_precision(g, f.l, f.columns, single);
    if (f.columns)
        matrix_free(g, f.l);
    return SINGLE(sweep_factor)(g, single, f.negative, single_guess, x);
}

rjac_status right_vectors_in_single(graph *g, view a, real unresolved, view *x)
{
    const view single = matrix_plain(g, sizeof(single_scalar), a.rows, a.cols);
    change_precision(g, a, NULL, single);
    return SINGLE(sweep_general)(g, single, (float)unresolved, x);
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

/* Y = M X. Entrywise, with M = L^H, each column is right to about eps sqrt(cond(scaled A)), whatever the
 * scaling. */
static view image_of(graph *g, accuracy need, view m, view x)
{
    const view y = new_matrix(g, m.rows, x.cols);
    multiply(g, need, 1, m, x, 0, y);
    return y;
}

view image_under(graph *g, accuracy need, hermitian_operator a, view x)
{
    if (a.is_factor)
        return image_of(g, need, adjoint(a.matrix), x);
    const view y = new_matrix(g, x.rows, x.cols);
    multiply_hermitian(g, a.matrix, x, y);
    return y;
}

/* S = X^H Y. If X is Y, its entries are small beside the norms of the columns, so it squares no condition
 * number. */
static view projection_of(graph *g, accuracy need, view x, view y)
{
    const view s = new_lower(g, y.cols);
    multiply(g, need, 1, adjoint(x), y, 0, s);
    return s;
}

/* X is now right to working precision, so its projection is close to diagonal even after scaling, and Jacobi
 * finds the small eigenvalues accurately. Nearly always it has little to rotate. */
static rjac_status secure_small_values(graph *g, hermitian_operator a, refinement r, real most_spread,
                                       real *values)
{
    const view y = image_under(g, ENTRYWISE, a, r.x);
    matrix_free(g, a.matrix);
    r.s = projection_of(g, ENTRYWISE, a.is_factor ? y : r.x, y);
    matrix_free(g, y);
    read_diagonal(g, r.s, values);
    const real condition = graph_failed(g) ? INFINITY : spread(values, r.s.rows);
    if (!(condition <= most_spread))
        return progress_abandon(g);
    /* An angle t moves an eigenvalue by t^2 times the gap. */
    const real angle = fmin(sqrt(REAL_EPSILON / condition) / 4, r.settled_from);
    const rule far = {cosine_noise(r.s.rows), REAL_MIN, angle, 0};
    const rjac_status status = settle(g, r, far);
    read_diagonal(g, r.s, values);
    matrix_free(g, r.s);
    return status;
}

rjac_status refine_eigenpairs(graph *g, hermitian_operator a, refinement r, real most_spread,
                              bool want_vectors, spectrum *found)
{
    const int64_t n = a.matrix.rows;
    real *values = found->values;
    const accuracy need = normwise_beside(sqrt(sum_of_squares(g, a.matrix) / (real)n), 1);
    view y = image_under(g, need, a, found->vectors);
    const view *left = a.is_factor ? &y : &found->vectors;
    column_dots(g, *left, y, values);
    if (!r.graded)
        matrix_free(g, a.matrix);
    const real longest = largest_of(g, values, n);
    sort_by_quotient(g, &found->vectors, &y, values);
    r.s = projection_of(g, a.is_factor ? normwise_beside(sqrt(longest), sqrt(longest)) : ENTRYWISE, *left, y);
    matrix_free(g, y);
    progress_note(g, "the matrix is in the basis of the starting vectors");

    /* Without the shift, the rotations' errors are small beside A. A poor guess leaves little on the
     * diagonal, but the shift is at most a few times ||A||. */
    add_to_diagonal(g, -a.shift, r.s);
    read_diagonal(g, r.s, values);
    r.size = fmax(largest_of(g, values, n), a.shift / 4);
    r.noise = REAL_EPSILON * longest / 2;
    r.settled_from = r.graded ? pow(REAL_EPSILON, (real)0.75) : 0;
    r.x = want_vectors || r.graded ? found->vectors : no_matrix();
    const rjac_status status = refine(g, r);
    read_diagonal(g, r.s, values);
    matrix_free(g, r.s);
    return r.graded && status == RJAC_OK ? secure_small_values(g, a, r, most_spread, values) : status;
}

rjac_status refine_triplets(graph *g, view a, refinement r, bool want_left, triplets *t)
{
    r.x = t->right;
    for (int refinements = 0;; refinements++) {
        const view y = image_of(g, NORMWISE, a, t->right);
        r.s = projection_of(g, ENTRYWISE, y, y);
        column_norms(g, y, t->values);
        const real largest = largest_of(g, t->values, a.cols);
        /* What Gram-Schmidt on A V would leave off the diagonal: the residual, and a bound on each value's
         * error. */
        const bool done = off_diagonal_norm(g, r.s, t->values) <= 2 * (real)a.cols * REAL_EPSILON * largest;
        progress_note(
            g, "residual %.3g",
            (double)(off_diagonal_norm(g, r.s, t->values) / ((real)a.cols * REAL_EPSILON * largest)));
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
