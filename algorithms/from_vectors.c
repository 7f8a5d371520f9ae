#include "algorithms/from_vectors.h"

#include "algorithms/columns.h"
#include "algorithms/elementwise.h"
#include "algorithms/multiply.h"
#include "algorithms/norms.h"
#include "algorithms/sorting.h"
#include "runtime/progress.h"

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
    if (farthest > refine_block(g, n) / 2) {
        reorder_columns(g, x, order);
        reorder_columns(g, y, order);
    }
    graph_give_back(g, order);
}

/* Y = L^H X has each column right to about eps sqrt(cond(scaled A)), whatever the scaling. */
static view factor_times(graph *g, view l, view x, real balance, real *squared_norms)
{
    const view y = new_matrix(g, x.rows, x.cols);
    multiply_balanced(g, balance, 1, adjoint(l), x, 0, y);
    column_dots(g, y, y, squared_norms);
    return y;
}

/* S = Y^H Y, which is X^H L L^H X. Frees Y. */
static view gram_of(graph *g, view y, real balance)
{
    const view s = new_lower(g, y.cols);
    multiply_balanced(g, balance, 1, adjoint(y), y, 0, s);
    matrix_free(g, y);
    return s;
}

/* X is now right to working precision, so Y^H Y is close to diagonal even after scaling, and Jacobi finds its
 * small eigenvalues accurately. Nearly always it has nothing to rotate. */
static rjac_status secure_small_values(graph *g, view l, refinement r, real *values)
{
    const int64_t n = l.rows;
    r.s = gram_of(g, factor_times(g, l, r.x, 0, values), 0);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    const real condition = spread(values, n);
    if (!(condition <= pow(REAL_EPSILON, (real)-0.75)))
        return progress_abandon(g);
    /* An angle t moves an eigenvalue by t^2 times the gap. */
    const rule far = {cosine_noise(n), REAL_MIN, sqrt(REAL_EPSILON / condition) / 4, 0};
    const rjac_status status = settle(g, r, far);
    read_diagonal(g, r.s, values);
    matrix_free(g, r.s);
    return status;
}

/* S -= shift I, so that the rotations' errors are small beside A and not beside the shift. Returns the
 * largest magnitude on the diagonal. */
static real remove_shift(graph *g, view s, real shift)
{
    real largest = 0;
    graph_wait(g);
    for (int64_t i = 0; i < s.rows && !graph_failed(g); i++)
        largest = fmax(largest, magnitude(*at(s, i, i) -= shift));
    return largest;
}

rjac_status from_vectors(graph *g, const problem *p, view l, real shift, bool graded, spectrum *result)
{
    view *x = &result->vectors;
    real *values = result->values;
    view y = factor_times(g, l, *x, balance_for(g, sqrt(sum_of_squares(g, l) / (real)l.rows), 1), values);
    if (!graded)
        matrix_free(g, l);
    const real longest = largest_of(g, values, l.rows), noise = REAL_EPSILON * longest / 2;
    sort_by_quotient(g, x, &y, values);
    const view s = gram_of(g, y, balance_for(g, sqrt(longest), sqrt(longest)));
    /* A poor guess leaves little on the diagonal, but the shift is at most a few times ||A||. */
    const real size = fmax(remove_shift(g, s, shift), shift / 4);
    progress_note(g, "the matrix is in the basis of the starting vectors");

    const refinement r = {
        s, p->want_vectors || graded ? *x : no_matrix(), size, noise, graded, p->solve_cluster, p->depth};
    const rjac_status status = refine(g, r);
    read_diagonal(g, s, values);
    matrix_free(g, s);
    return graded && status == RJAC_OK ? secure_small_values(g, l, r, values) : status;
}
