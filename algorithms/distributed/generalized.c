#include "algorithms/distributed/generalized.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/distributed/algebra.h"
#include "algorithms/distributed/decompose.h"
#include "algorithms/distributed/diagonalize.h"
#include "algorithms/solvers/pencil_scaling.h"

/* Multiplies A by 2^(2 h), returns h, and leaves the signed roots of A's new diagonal. */
static int bring_into_range(ranks *r, cyclic a, real *diagonal)
{
    const real *sizes = p_find_largest(r, a);
    p_read_diagonal(r, a, diagonal);
    const int half = r->failed ? 0 : scale_diagonal(largest_of(r->g, sizes, a.rows), diagonal, a.rows);
    rescale(r->g, ldexp((real)1, 2 * half), a.here);
    return half;
}

/* Of sign A(order, order); empty unless that is positive definite. */
static cyclic factor_in_order(ranks *r, real sign, cyclic a, const int64_t *order)
{
    const cyclic l = p_in_order(r, sign, a, order);
    if (p_cholesky(r, l) == 0)
        return l;
    p_free(r, l);
    return p_no_matrix();
}

/* M = L^-1 M, or L^H M. */
static void reduce_rows(ranks *r, pencil_type type, cyclic l, cyclic m)
{
    if (type == AX_IS_WBX)
        p_triangular_solve(r, 'L', 'N', l, m);
    else
        p_triangular_multiply(r, 'L', 'C', l, m);
}

/* LAPACK's reduction, to C = L^-1 A L^-H or L^H A L. */
static rjac_status by_reduction(ranks *r, pencil_type type, cyclic a, cyclic l, bool want_vectors,
                                p_spectrum *s)
{
    reduce_rows(r, type, l, a);
    if (type == AX_IS_WBX)
        p_triangular_solve(r, 'R', 'C', l, a);
    else
        p_triangular_multiply(r, 'R', 'N', l, a);
    p_mirror(r, 'L', a);
    return p_diagonalize(r, a, p_no_matrix(), want_vectors, s);
}

/* Drmač's method: C = G G^H, with G = L_B^-1 L_A or L_B^H L_A. The values are left as their roots. */
static rjac_status by_factors(ranks *r, pencil_type type, cyclic l_a, cyclic l_b, bool want_vectors,
                              p_spectrum *s)
{
    reduce_rows(r, type, l_b, l_a);
    const cyclic tall = p_adjoint(r, l_a);
    p_free(r, l_a);
    p_triplets t;
    const rjac_status status = p_decompose(r, tall, false, want_vectors, &t);
    *s = (p_spectrum){t.values, t.right};
    return status;
}

rjac_status p_solve_pencil(ranks *r, pencil_type type, cyclic a, cyclic b, bool want_vectors,
                           p_spectrum *result)
{
    graph *g = r->g;
    const int64_t n = a.rows;
    real *of_a = new_reals(g, n), *of_b = new_reals(g, n);
    const int a_half = bring_into_range(r, a, of_a), b_half = bring_into_range(r, b, of_b);
    cyclic l = p_scaled_copy(r, 1, b);
    const int64_t minor = p_cholesky(r, l);
    if (r->failed || minor)
        return r->failed ? RJAC_NO_MEMORY : refuse_indefinite(g, minor);

    const int64_t *order = graded_order(g, type, of_a, of_b, n);
    const real sign = copysign((real)1, of_a[0]);
    const cyclic l_a = order ? factor_in_order(r, sign, a, order) : p_no_matrix();
    const cyclic l_b = l_a.cols > 0 ? factor_in_order(r, 1, b, order) : l_a;
    const bool graded = l_b.cols > 0;
    p_free(r, b);
    p_free(r, graded ? a : l_a);
    if (graded) {
        p_free(r, l);
        l = l_b;
    }
    const rjac_status status = graded ? by_factors(r, type, l_a, l, want_vectors, result)
                                      : by_reduction(r, type, a, l, want_vectors, result);
    if (status != RJAC_OK)
        return status == RJAC_NOT_FINITE ? refuse_nearly_singular() : status;

    const int half = type == AX_IS_WBX ? b_half - a_half : -b_half - a_half;
    for (real *w = result->values; w < result->values + n; w++)
        *w = graded ? sign * ldexp(*w, half) * ldexp(*w, half) : ldexp(*w, 2 * half);
    if (!want_vectors)
        return RJAC_OK;
    if (type == BAX_IS_WX)
        p_triangular_multiply(r, 'L', 'N', l, result->vectors);
    else
        p_triangular_solve(r, 'L', 'C', l, result->vectors);
    rescale(g, ldexp((real)1, type == BAX_IS_WX ? -b_half : b_half), result->vectors.here);
    if (graded)
        scatter_rows(g, result->vectors.here, order);
    return RJAC_OK;
}
