#include "algorithms/solvers/generalized.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/triangular.h"
#include "algorithms/product/product.h"
#include "algorithms/solvers/decompose.h"
#include "algorithms/solvers/diagonalize.h"
#include "algorithms/solvers/pencil_scaling.h"
#include "runtime/progress.h"

/* The lower triangle of C, the matrix of the standard problem. A is freed. */
static view reduce(graph *g, pencil_type type, view a, view l)
{
    const int64_t n = a.rows;
    const view c = new_lower(g, n);
    if (type == AX_IS_WBX) { /* C = L^-1 (A L^-H), of which each strip is needed only down to the diagonal */
        solve_right(g, adjoint(l), UPPER, a);
        for (int64_t j = 0; j < n; j += a.tile)
            solve_left(g, ENTRYWISE, part(l, 0, 0, j + a.tile, j + a.tile), LOWER,
                       part(a, 0, j, j + a.tile, a.tile));
        copy_lower(g, adjoint(a), c);
    } else { /* C = L^H (A L) */
        const view half_way = new_matrix(g, n, n);
        multiply(g, ENTRYWISE, 1, a, l, 0, half_way);
        multiply(g, ENTRYWISE, 1, adjoint(l), half_way, 0, c);
        matrix_free(g, half_way);
    }
    matrix_free(g, a);
    return c;
}

/* The pencil's vectors are 2 to this power times the scaled pencil's. */
static int exponent_of_vectors(pencil_type type, const loaded_pencil *p)
{
    return type == BAX_IS_WX ? -p->b_half : p->b_half;
}

/* C's vectors from the pencil's, in a new matrix: L^H X, or L^-1 X. */
static view transform_guess(graph *g, pencil_type type, const loaded_pencil *p, view guess)
{
    const view l = p->order ? p->l_b : p->l, y = new_matrix(g, guess.rows, guess.cols);
    const real scale = ldexp((real)1, -exponent_of_vectors(type, p));
    if (type != BAX_IS_WX && !p->order) {
        multiply(g, ENTRYWISE, scale, adjoint(l), guess, 0, y);
        return y;
    }
    add(g, scale, guess, 0, y);
    if (p->order && !is_empty(y))
        gather_rows(g, y, p->order);
    if (type == BAX_IS_WX) {
        solve_left(g, ENTRYWISE, l, LOWER, y);
        return y;
    }
    const view product = new_matrix(g, y.rows, y.cols);
    multiply(g, ENTRYWISE, 1, adjoint(l), y, 0, product);
    matrix_free(g, y);
    return product;
}

/* And the way back, in Y's place or in a new matrix. */
static view transform_back(graph *g, pencil_type type, const loaded_pencil *p, view y)
{
    const view l = p->order ? p->l_b : p->l;
    const view x = type != BAX_IS_WX && y.tile == l.tile ? y : new_matrix(g, y.rows, y.cols);
    if (type == BAX_IS_WX) {
        multiply(g, ENTRYWISE, 1, l, y, 0, x);
    } else {
        if (x.data != y.data)
            copy(g, y, x);
        solve_left(g, ENTRYWISE, adjoint(l), UPPER, x);
    }
    rescale(g, ldexp((real)1, exponent_of_vectors(type, p)), x);
    if (p->order)
        scatter_rows(g, x, p->order);
    return x;
}

/* The pencil's values are 4 to this power times the scaled pencil's. */
static int half_exponent_of_values(pencil_type type, const loaded_pencil *p)
{
    return type == AX_IS_WBX ? p->b_half - p->a_half : -p->b_half - p->a_half;
}

/* LAPACK's reduction. */
static rjac_status by_reduction(graph *g, pencil given, const loaded_pencil *p, destination out, spectrum *s)
{
    const int64_t n = p->a.rows;
    const int exponent = 2 * half_exponent_of_values(given.type, p);
    const view c = reduce(g, given.type, p->a, p->l);
    const view guess = transform_guess(g, given.type, p, given.guess);
    const selection wanted = scaled_selection(out.wanted, n, 1, -exponent, 0);
    const bool in_sequence = !is_empty(guess) && off_diagonal_norm(g, p->l, NULL) > 0;
    const bool want_vectors = !is_empty(out.vectors);
    const rjac_status status = graph_failed(g) ? RJAC_NO_MEMORY
                               : in_sequence   ? diagonalize_reduced(g, c, wanted, guess, want_vectors, s)
                                               : diagonalize_part(g, c, wanted, guess, want_vectors, s);
    matrix_free(g, c);
    for (int64_t i = 0; i < n && status == RJAC_OK; i++)
        s->values[i] = ldexp(s->values[i], exponent);
    return status;
}

/* The singular values and left vectors of G, which is in A's place. */
static rjac_status singular_pairs(graph *g, pencil given, const loaded_pencil *p, bool want_vectors,
                                  spectrum *s)
{
    if (!is_empty(given.guess)) {
        const scope local = graph_enter(g);
        const rjac_status status =
            diagonalize_factor(g, p->a, transform_guess(g, given.type, p, given.guess), s);
        if (!has_given_up(g, status))
            return status;
        graph_leave(g, local);
    }
    triplets t = {0};
    const rjac_status status = decompose(g, adjoint(p->a), 0, want_vectors, &t);
    *s = (spectrum){t.values, t.right};
    return status;
}

/* Drmač's method. In that order G = L_B^-1 L_A, or L_B^H L_A, is a well-conditioned matrix with scaled rows,
 * and C = G G^H, so the SVD keeps every eigenvalue. */
static rjac_status by_factors(graph *g, pencil given, const loaded_pencil *p, destination out, spectrum *s)
{
    if (given.type == AX_IS_WBX) {
        copy(g, p->l_a, p->a);
        solve_left(g, ENTRYWISE, p->l_b, LOWER, p->a);
    } else {
        multiply(g, ENTRYWISE, 1, adjoint(p->l_b), p->l_a, 0, p->a);
    }
    matrix_free(g, p->l_a);
    const rjac_status status = singular_pairs(g, given, p, !is_empty(out.vectors), s);
    for (int64_t i = 0; i < p->a.rows && status == RJAC_OK; i++) {
        const real root = ldexp(s->values[i], half_exponent_of_values(given.type, p));
        s->values[i] = p->sign * root * root;
    }
    return status;
}

static rjac_status solve(graph *g, pencil given, destination out)
{
    loaded_pencil p;
    rjac_status status = load_pencil(g, given, &p);
    if (status != RJAC_OK)
        return status;
    spectrum s;
    status = (p.order ? by_factors : by_reduction)(g, given, &p, out, &s);
    if (status == RJAC_NOT_FINITE)
        return refuse_nearly_singular();
    if (status != RJAC_OK)
        return status;

    const int64_t count = keep_wanted(g, out, p.a.rows, &s);
    if (!is_empty(out.vectors))
        s.vectors = transform_back(g, given.type, &p, s.vectors);
    if (!given.factored)
        rescale(g, ldexp((real)1, -p.b_half), p.l);
    status = store_spectrum(g, s, count, out);
    if (status == RJAC_OK && !given.factored)
        copy_lower(g, p.l, given.b);
    return status;
}

rjac_status generalized_eigen(graph *g, pencil p, destination out)
{
    const scope local = graph_enter(g);
    const rjac_status status = solve(g, p, out);
    graph_leave(g, local);
    return status;
}
