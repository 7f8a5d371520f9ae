#include "algorithms/solvers/generalized.h"

#include <inttypes.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/cholesky.h"
#include "algorithms/factor/triangular.h"
#include "algorithms/product/product.h"
#include "algorithms/solvers/eigen.h"
#include "algorithms/solvers/results.h"
#include "runtime/error.h"

/* All of the matrix, times 2^(2 * *half_exponent), which brings its entries to order one. */
static rjac_status load(graph *g, const char *name, view source, view *whole, int *half_exponent)
{
    *whole = new_matrix(g, source.rows, source.rows);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    copy_hermitian(g, source, *whole);
    const real largest = survey(g, *whole).largest;
    if (!isfinite(largest))
        return refuse_not_finite(name, source, true);
    *half_exponent = ilogb(scale_toward(largest, 0)) / 2;
    rescale(g, ldexp((real)1, 2 * *half_exponent), *whole);
    return RJAC_OK;
}

/* Overwrites A with C, the matrix of the standard problem. */
static void reduce(graph *g, pencil_type type, view a, view l)
{
    if (type == AX_IS_WBX) { /* C = L^-1 A L^-H */
        solve_left(g, ENTRYWISE, l, LOWER, a);
        solve_right(g, adjoint(l), UPPER, a);
        return;
    }
    const view half_way = new_matrix(g, a.rows, a.rows); /* C = L^H A L */
    multiply(g, ENTRYWISE, 1, a, l, 0, half_way);
    multiply(g, ENTRYWISE, 1, adjoint(l), half_way, 0, a);
    matrix_free(g, half_way);
}

/* Writes the pencil's vectors into X, from C's. */
static void transform_back(graph *g, pencil_type type, view l, view y, view x)
{
    if (type == BAX_IS_WX) {
        multiply(g, ENTRYWISE, 1, l, y, 0, x);
        return;
    }
    copy(g, y, x);
    solve_left(g, ENTRYWISE, adjoint(l), UPPER, x);
}

static rjac_status solve(graph *g, pencil_type type, view a, view b, real *values, view vectors)
{
    const int64_t n = a.rows;
    view c, whole_b;
    int a_half = 0, b_half = 0;
    rjac_status status = load(g, "A", a, &c, &a_half);
    if (status != RJAC_OK || (status = load(g, "B", b, &whole_b, &b_half)) != RJAC_OK)
        return status;

    const view l = new_lower(g, n);
    copy(g, whole_b, l);
    matrix_free(g, whole_b);
    g->tally.failed_minor = graph_failed(g) ? 0 : cholesky(g, l);
    if (g->tally.failed_minor)
        return fail(RJAC_NOT_DEFINITE,
                    "B is not positive definite: its leading minor of order %" PRId64 " is not positive",
                    g->tally.failed_minor);

    reduce(g, type, c, l);
    if (!isfinite(survey(g, c).largest))
        return fail(RJAC_NOT_FINITE, "an eigenvalue overflows: B is too close to singular");
    spectrum s;
    status = diagonalize(g, c, no_matrix(), !is_empty(vectors), &s);
    if (status != RJAC_OK)
        return status;
    for (int64_t i = 0; i < n; i++)
        s.values[i] = ldexp(s.values[i], 2 * (type == AX_IS_WBX ? b_half - a_half : -b_half - a_half));

    if (!is_empty(vectors)) {
        transform_back(g, type, l, s.vectors, c);
        rescale(g, ldexp((real)1, type == BAX_IS_WX ? -b_half : b_half), c);
        s.vectors = c;
    }
    rescale(g, ldexp((real)1, -b_half), l);
    status = store_spectrum(g, s, n, values, vectors);
    if (status == RJAC_OK)
        copy_lower(g, l, b);
    return status;
}

rjac_status generalized_eigen(graph *g, pencil_type type, view a, view b, real *values, view vectors)
{
    const scope local = graph_enter(g);
    const rjac_status status = solve(g, type, a, b, values, vectors);
    graph_leave(g, local);
    return status;
}
