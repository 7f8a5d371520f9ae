#include "algorithms/factored.h"

#include "algorithms/cholesky.h"
#include "algorithms/elementwise.h"
#include "algorithms/norms.h"
#include "algorithms/sorting.h"

/* The eigenvalues' root mean square is known for free, and a spectrum without outliers ends within about
 * twice that. A larger shift would only add rounding error. */
static const real FIRST_SHIFT = (real)2.25;

/* An eigenvalue can lie a factor 1 / eps^2 below every pivot, and its column's cosines must still be in
 * range. */
static const real LEAST_PIVOT = REAL_MIN / (REAL_EPSILON * REAL_EPSILON * REAL_EPSILON);

factor factor_sorted(graph *g, view a, const real *diagonal)
{
    const int64_t n = a.rows;
    const bool any_order = spread(diagonal, n) <= 2;
    factor f = {new_lower(g, n), any_order ? NULL : new_indices(g, n), 0, 0};
    real *roots = new_reals(g, n);
    if (any_order) {
        copy(g, a, f.l);
    } else if (!graph_failed(g)) {
        sort_descending(diagonal, n, f.order);
        const view permuted = new_matrix(g, n, n);
        gather_columns(g, a, f.order, NULL, permuted);
        gather_rows(g, permuted, f.order);
        copy(g, permuted, f.l);
        matrix_free(g, permuted);
    }

    bool definite = !graph_failed(g) && cholesky(g, f.l) == 0 && !graph_failed(g);
    if (definite)
        read_diagonal(g, f.l, roots);
    for (int64_t i = 0; definite && i < n; i++)
        definite = roots[i] * roots[i] >= LEAST_PIVOT;
    if (definite) {
        f.pivot_spread = spread(roots, n) * spread(roots, n);
    } else {
        matrix_free(g, f.l);
        f.l = no_matrix();
    }
    return f;
}

static real root_mean_square_eigenvalue(graph *g, view a)
{
    real *norms = new_reals(g, a.cols), sum = 0;
    column_norms(g, a, norms);
    for (int64_t j = 0; j < a.cols && !graph_failed(g); j++)
        sum += norms[j] * norms[j];
    graph_give_back(g, norms);
    return sqrt(sum / (real)a.cols);
}

factor factor_shifted(graph *g, view a)
{
    factor f = {new_lower(g, a.rows), NULL, FIRST_SHIFT * root_mean_square_eigenvalue(g, a), 1};
    /* It ends: sqrt(n) times the root mean square bounds ||A||. */
    for (; !graph_failed(g); f.shift *= 2) {
        copy(g, a, f.l);
        graph_wait(g);
        for (int64_t i = 0; i < a.rows && !graph_failed(g); i++)
            *at(f.l, i, i) += f.shift;
        if (cholesky(g, f.l) == 0)
            break;
    }
    return f;
}
