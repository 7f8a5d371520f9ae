#include "algorithms/factor/orthonormalize.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/cholesky.h"
#include "algorithms/factor/limits.h"
#include "algorithms/factor/qr.h"
#include "algorithms/factor/triangular.h"
#include "algorithms/product/product.h"

void orthonormalize_by_gram(graph *g, accuracy need, view x, view gram)
{
    (void)cholesky(g, gram);
    solve_left(g, need, conjugated(gram), LOWER, transpose(x)); /* X = X L^-H */
    graph_wait(g);
}

bool normalize_columns(graph *g, view x)
{
    const scope local = graph_enter(g);
    real *norms = new_reals(g, x.cols);
    scalar *factors = graph_take(g, x.cols, sizeof *factors);
    bool all_unit = true;
    column_norms(g, x, norms);
    for (int64_t j = 0; j < x.cols && !graph_failed(g); j++) {
        const bool in_range = norms[j] >= REAL_MIN && norms[j] <= 1 / REAL_MIN;
        factors[j] = in_range ? 1 / norms[j] : norms[j] < 1 ? 1 / REAL_MIN : REAL_MIN;
        all_unit &= in_range;
    }
    gather_columns(g, x, NULL, factors, x);
    graph_leave(g, local);
    return all_unit;
}

/* False, with only the norms changed, unless the columns are nearly orthogonal. */
static bool try_cholesky_qr(graph *g, view x, bool even_rows)
{
    const view gram = matrix_lower(g, sizeof(scalar), x.cols, x.tile);
    multiply(g, even_rows ? normwise_beside(1, 1) : ENTRYWISE, 1, adjoint(x), x, 0, gram);
    const real departure = off_diagonal_norm(g, gram, NULL);
    if (departure > (real)x.rows * REAL_EPSILON / 2 && departure <= NEARLY_ORTHONORMAL)
        orthonormalize_by_gram(g, even_rows ? normwise_beside(departure, 1) : ENTRYWISE, x, gram);
    matrix_free(g, gram);
    return departure <= NEARLY_ORTHONORMAL;
}

void orthonormalize(graph *g, view x, int64_t count, bool even_rows)
{
    if (is_empty(x))
        return;
    if (normalize_columns(g, column_range(x, 0, count)) && count == x.cols &&
        try_cholesky_qr(g, x, even_rows))
        return;
    qr_basis(g, x, count, 0);
    /* Householder's errors can add up coherently, on columns with much in common. */
    if (count == x.cols && normalize_columns(g, x))
        (void)try_cholesky_qr(g, x, even_rows);
}

void complete_basis(graph *g, view x, int64_t count)
{
    if (count < x.cols)
        qr_basis(g, x, count, count);
}
