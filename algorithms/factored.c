#include "algorithms/factored.h"

#include "algorithms/cholesky.h"
#include "algorithms/columns.h"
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
    factor f = {.columns = new_columns(g, n, n)};
    const scope local = graph_enter(g);
    int64_t *order = new_indices(g, n), *place = new_indices(g, n);
    real *roots = new_reals(g, n);
    const view l = new_lower(g, n);
    bool definite = !graph_failed(g);

    if (definite && spread(diagonal, n) <= 2) { /* any order will do */
        copy(g, a, l);
        place = NULL;
    } else if (definite) {
        sort_descending(diagonal, n, order);
        invert_order(order, n, place);
        gather_columns(g, a, order, NULL, f.columns);
        gather_columns(g, adjoint(f.columns), order, NULL, l); /* (A P)^H P */
    }
    definite = definite && cholesky(g, l) == 0 && !graph_failed(g);
    if (definite)
        read_diagonal(g, l, roots);
    for (int64_t i = 0; definite && i < n; i++)
        definite = roots[i] * roots[i] >= LEAST_PIVOT;

    if (definite) {
        f.pivot_spread = spread(roots, n) * spread(roots, n);
        if (place)
            gather_columns(g, transpose(l), place, NULL, transpose(f.columns)); /* P L */
        else
            copy(g, l, f.columns);
    }
    graph_leave(g, local);
    if (!definite) {
        matrix_free(g, f.columns);
        f.columns = no_matrix();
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

factor factor_shifted(graph *g, view a, bool probably_definite)
{
    const int64_t n = a.rows;
    const real first_shift = FIRST_SHIFT * root_mean_square_eigenvalue(g, a);
    factor f = {.columns = new_columns(g, n, n), .shift = probably_definite ? 0 : first_shift};
    const view l = new_lower(g, n);
    /* It ends: sqrt(n) times the root mean square bounds ||A||. */
    for (; !graph_failed(g); f.shift = fmax(2 * f.shift, first_shift)) {
        copy(g, a, l);
        graph_wait(g);
        for (int64_t i = 0; i < n && !graph_failed(g); i++)
            *at(l, i, i) += f.shift;
        if (cholesky(g, l) == 0)
            break;
    }
    copy(g, l, f.columns);
    matrix_free(g, l);
    return f;
}
