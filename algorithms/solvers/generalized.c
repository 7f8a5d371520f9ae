#include "algorithms/solvers/generalized.h"

#include <inttypes.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/dense/sorting.h"
#include "algorithms/factor/cholesky.h"
#include "algorithms/factor/triangular.h"
#include "algorithms/product/product.h"
#include "algorithms/solvers/decompose.h"
#include "algorithms/solvers/diagonalize.h"
#include "runtime/error.h"

/* All of the matrix, times 2^(2 * *half_exponent), which brings its entries to order one; or its diagonal
 * to either side of one, if that would else come near underflow. */
static rjac_status load(graph *g, const char *name, view source, view *whole, int *half_exponent)
{
    *whole = new_matrix(g, source.rows, source.rows);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    copy_hermitian(g, source, *whole);
    const real largest = survey(g, *whole).largest;
    if (!isfinite(largest))
        return refuse_not_finite(name, source, true);
    int span = 0;
    for (int64_t i = 0; i < source.rows && !graph_failed(g); i++)
        if (real_part(*at(*whole, i, i)) != 0)
            span = (int)larger(span, ilogb(largest) - ilogb(real_part(*at(*whole, i, i))));
    const int top = span > REAL_MAX_EXP * 3 / 4 ? (int)smaller(span / 2, REAL_MAX_EXP * 7 / 8) : 0;
    *half_exponent = ilogb(scale_toward(largest, top)) / 2;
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

/* LAPACK's reduction. The vectors replace A. */
static rjac_status by_reduction(graph *g, pencil_type type, view a, view l, bool want_vectors, spectrum *s)
{
    reduce(g, type, a, l);
    const rjac_status status = diagonalize(g, a, FROM_SINGLE_PRECISION, no_matrix(), want_vectors, s);
    if (status == RJAC_OK && want_vectors)
        transform_back(g, type, l, s->vectors, a);
    s->vectors = a;
    return status;
}

/* The order in which B's diagonal descends once A's is scaled to ones; NULL if it is then even, so that any
 * order will do, or if the signs of A's diagonal show that A is not definite. */
static int64_t *graded_order(graph *g, pencil_type type, view a, view b)
{
    const int64_t n = a.rows;
    real *of_a = new_reals(g, n), *keys = new_reals(g, n);
    read_diagonal(g, a, of_a);
    read_diagonal(g, b, keys);
    for (int64_t i = 0; i < n; i++) {
        if (graph_failed(g) || !(of_a[i] * copysign((real)1, of_a[0]) > 0))
            return NULL;
        keys[i] =
            type == AX_IS_WBX ? sqrt(keys[i]) / sqrt(fabs(of_a[i])) : sqrt(keys[i]) * sqrt(fabs(of_a[i]));
    }
    int64_t *order = spread(keys, n) > sqrt((real)GRADED) ? new_indices(g, n) : NULL;
    if (order)
        sort_descending(keys, n, order);
    return order;
}

/* Of sign A(order, order); empty unless that is positive definite. */
static view factor_in_order(graph *g, real sign, view a, const int64_t *order)
{
    const view l = new_lower(g, a.rows), rows = new_matrix(g, a.rows, a.rows);
    add(g, sign, a, 0, rows);
    gather_rows(g, rows, order);
    gather_columns(g, rows, order, NULL, l);
    matrix_free(g, rows);
    if (!graph_failed(g) && cholesky(g, l) == 0)
        return l;
    matrix_free(g, l);
    return no_matrix();
}

/* Drmač's method. In that order G = L_B^-1 L_A, or L_B^H L_A, is a well-conditioned matrix with scaled rows,
 * and C = G G^H, so the SVD keeps every eigenvalue. The vectors replace A. */
static rjac_status by_factors(graph *g, pencil_type type, view a, view l_a, view l_b, bool want_vectors,
                              spectrum *s)
{
    if (type == AX_IS_WBX) {
        copy(g, l_a, a);
        solve_left(g, ENTRYWISE, l_b, LOWER, a);
    } else {
        multiply(g, ENTRYWISE, 1, adjoint(l_b), l_a, 0, a);
    }
    matrix_free(g, l_a);
    triplets t = {0};
    const rjac_status status = decompose(g, adjoint(a), 0, want_vectors, &t);
    if (status == RJAC_OK && want_vectors)
        transform_back(g, type, l_b, t.right, a);
    *s = (spectrum){t.values, a};
    return status;
}

/* B's factor L, and all of B itself, scaled as by `load`. */
static rjac_status factor_b(graph *g, pencil p, view *whole, view *l, int *half_exponent)
{
    const int64_t n = p.b.rows;
    *l = new_lower(g, n);
    if (p.factored) {
        rescale(g, 0, *l);
        copy_lower(g, p.b, *l);
        const real largest = survey(g, *l).largest;
        if (!isfinite(largest))
            return refuse_not_finite("the factor of B", p.b, true);
        for (int64_t i = n; i > 0 && !graph_failed(g); i--)
            g->tally.failed_minor = real_part(*at(*l, i - 1, i - 1)) > 0 ? g->tally.failed_minor : i;
        *half_exponent = ilogb(scale_toward(largest, 0));
        rescale(g, ldexp((real)1, *half_exponent), *l);
        *whole = new_matrix(g, n, n);
        multiply(g, ENTRYWISE, 1, *l, adjoint(*l), 0, *whole);
    } else {
        const rjac_status status = load(g, "B", p.b, whole, half_exponent);
        if (status != RJAC_OK)
            return status;
        copy(g, *whole, *l);
        g->tally.failed_minor = graph_failed(g) ? 0 : cholesky(g, *l);
    }
    if (g->tally.failed_minor)
        return fail(RJAC_NOT_DEFINITE,
                    "B is not positive definite: its leading minor of order %" PRId64 " is not positive",
                    g->tally.failed_minor);
    return RJAC_OK;
}

static rjac_status solve(graph *g, pencil p, destination out)
{
    const int64_t n = p.a.rows;
    const pencil_type type = p.type;
    view whole_a, whole_b = no_matrix(), l;
    int a_half = 0, b_half = 0;
    rjac_status status = load(g, "A", p.a, &whole_a, &a_half);
    if (status != RJAC_OK || (status = factor_b(g, p, &whole_b, &l, &b_half)) != RJAC_OK)
        return status;
    if (!isfinite(survey(g, p.guess).largest))
        return refuse_not_finite("the guess X", p.guess, false);

    const int64_t *order = graded_order(g, type, whole_a, whole_b);
    const real sign = order ? copysign((real)1, real_part(*at(whole_a, 0, 0))) : 1;
    const view l_a = order ? factor_in_order(g, sign, whole_a, order) : no_matrix();
    const view l_b = is_empty(l_a) ? l_a : factor_in_order(g, 1, whole_b, order);
    matrix_free(g, whole_b);
    const bool graded = !is_empty(l_b), want_vectors = !is_empty(out.vectors);
    spectrum s = {0};
    status = graph_failed(g) ? RJAC_NO_MEMORY
             : graded        ? by_factors(g, type, whole_a, l_a, l_b, want_vectors, &s)
                             : by_reduction(g, type, whole_a, l, want_vectors, &s);
    if (status == RJAC_NOT_FINITE)
        return fail(status, "an eigenvalue overflows: B is too close to singular");
    if (status != RJAC_OK)
        return status;

    const int half = type == AX_IS_WBX ? b_half - a_half : -b_half - a_half;
    for (int64_t i = 0; i < n; i++)
        s.values[i] = graded ? sign * ldexp(s.values[i], half) * ldexp(s.values[i], half)
                             : ldexp(s.values[i], 2 * half);
    const int64_t count = keep_wanted(g, out, n, &s);
    if (want_vectors)
        rescale(g, ldexp((real)1, type == BAX_IS_WX ? -b_half : b_half), s.vectors);
    if (want_vectors && graded)
        scatter_rows(g, s.vectors, order);
    rescale(g, ldexp((real)1, -b_half), l);
    status = store_spectrum(g, s, count, out);
    if (status == RJAC_OK && !p.factored)
        copy_lower(g, l, p.b);
    return status;
}

rjac_status generalized_eigen(graph *g, pencil p, destination out)
{
    const scope local = graph_enter(g);
    const rjac_status status = solve(g, p, out);
    graph_leave(g, local);
    return status;
}
