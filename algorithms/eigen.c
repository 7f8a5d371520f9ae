/* Which form of Jacobi a matrix gets. They differ in flops, and in the matrices whose small eigenvalues they
 * keep:
 *
 *   two-sided on A itself                       any matrix
 *   one-sided on A's Cholesky factor            positive or negative definite, with any scaling
 *   one-sided on the factor of A + shift I      indefinite, with rows of like size
 *
 * The last two may instead refine starting vectors: the caller's guess, or their own from single
 * precision. */
#include "algorithms/eigen.h"

#include <inttypes.h>

#include "algorithms/elementwise.h"
#include "algorithms/factored.h"
#include "algorithms/norms.h"
#include "algorithms/orthonormalize.h"
#include "algorithms/refine.h"
#include "algorithms/results.h"
#include "runtime/progress.h"

enum {
    LEAST_FACTORED_ORDER = 10, /* below it, a factorization does not pay */
    MOST_MIXED_DEPTH = 2,      /* each start resolves five digits more; a deeper cluster has resisted them */
};

static rjac_status two_sided(graph *g, const problem *p, int64_t b, spectrum *result)
{
    const int64_t n = p->a.rows;
    progress_note(g, "two-sided Jacobi, b = %" PRId64, b);
    view a = p->a;
    if (b > 0) {
        a = matrix_lower(g, sizeof(scalar), n, b);
        copy(g, p->a, a);
        matrix_free(g, p->a);
    }
    if (p->want_vectors) {
        result->vectors = b > 0 ? matrix_tiled(g, sizeof(scalar), n, n, b) : new_plain(g, n, n);
        set_identity(g, result->vectors);
    }
    const real size = p->largest > 0 ? p->largest : 1;
    const jacobi job = {.side = HERMITIAN_MATRIX,
                        .a = a,
                        .vectors = result->vectors,
                        .block = b,
                        .far = stopping_rule(g, size),
                        .size = size};
    const rjac_status status = jacobi_converge(g, &job);
    read_diagonal(g, a, result->values);
    matrix_free(g, a);
    if (p->want_vectors)
        (void)normalize_columns(g, result->vectors);
    return status;
}

/* Settings that describe the paper's own method, or a tolerance on A's own entries. */
static bool asks_for_two_sided(const graph *g)
{
    const settings *s = settings_of(g);
    return s->method != METHOD_RECURSIVE || plan_is_literal(s) || s->stop == STOP_ABSOLUTE ||
           s->tol != AUTO || s->ordering == ORDERING_DYNAMIC || g->call->hooks.base_case;
}

/* Two-sided Jacobi has next to nothing to do on such a matrix, and returns a diagonal one exactly. */
static bool is_nearly_diagonal(graph *g, const problem *p)
{
    const int64_t probe = smaller(p->a.rows, 16); /* which nearly always settles it */
    const real small = sqrt(REAL_EPSILON) * p->largest / p->row_spread;
    return off_diagonal_norm(g, part(p->a, 0, 0, probe, probe), NULL) <= small &&
           off_diagonal_norm(g, p->a, NULL) <= small;
}

static rjac_status choose_route(graph *g, problem *p, int64_t b, spectrum *result)
{
    const int64_t n = p->a.rows;
    if (b == 0 || n <= refine_block(g, n))
        p->guess = no_matrix();
    const bool warm = !is_empty(p->guess), small = n < LEAST_FACTORED_ORDER;
    if ((!warm && (small || asks_for_two_sided(g))) || is_nearly_diagonal(g, p))
        return two_sided(g, p, b, result);

    if (p->positive_diagonal) {
        const factor f = factor_sorted(g, p);
        if (!is_empty(f.l) || graph_failed(g))
            return solve_factored(g, p, f, result);
    }
    /* A surely indefinite matrix has no promise of relative accuracy that would bar a guess. */
    if (is_graded(p) && p->depth == 0 && !(warm && !p->positive_diagonal))
        return two_sided(g, p, b, result);
    return solve_factored(g, p, factor_shifted(g, p), result);
}

static rjac_status attempt(graph *g, view a, problem p, spectrum *result)
{
    const int64_t n = a.rows, b = block_size(g, n, 0);
    *result = (spectrum){new_reals(g, 2 * n), no_matrix()};
    p.a = b > 0 ? new_lower(g, n) : new_plain(g, n, n);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    p.diagonal = result->values + n;
    rjac_status status = load_problem(g, a, &p);
    if (status == RJAC_OK)
        status = choose_route(g, &p, b, result);
    if (status != RJAC_OK || graph_failed(g))
        return graph_failed(g) ? RJAC_NO_MEMORY : status;

    for (int64_t i = 0; i < n; i++)
        result->values[i] = p.sign * ldexp(result->values[i], -p.exponent) + 0; /* the sum turns -0 into 0 */
    return RJAC_OK;
}

/* A guess that is abandoned gives way to a start in single precision, and that to the plain route. */
static rjac_status with_fewer_shortcuts_until_solved(graph *g, view a, problem p, spectrum *result)
{
    p.solve_cluster = diagonalize_cluster;
    p.may_mix = settings_of(g)->mixed == MIXED_AUTO && p.depth <= MOST_MIXED_DEPTH;
    for (;;) {
        const scope local = graph_enter(g);
        const rjac_status status = attempt(g, a, p, result);
        if (!has_given_up(g, status) || (is_empty(p.guess) && !p.may_mix))
            return status;
        graph_leave(g, local);
        p.may_mix &= !is_empty(p.guess);
        p.guess = no_matrix();
    }
}

rjac_status diagonalize(graph *g, view a, view guess, bool want_vectors, spectrum *result)
{
    return with_fewer_shortcuts_until_solved(g, a, (problem){.guess = guess, .want_vectors = want_vectors},
                                             result);
}

rjac_status diagonalize_cluster(graph *g, view a, int depth, bool want_vectors, spectrum *result)
{
    const problem p = {.guess = no_matrix(), .want_vectors = want_vectors, .depth = depth};
    return with_fewer_shortcuts_until_solved(g, a, p, result);
}

rjac_status eigen(graph *g, view a, view guess, real *values, view vectors)
{
    if (is_empty(a))
        return RJAC_OK;
    const scope local = graph_enter(g);
    spectrum s;
    rjac_status status = diagonalize(g, a, guess, !is_empty(vectors), &s);
    if (status == RJAC_OK)
        status = store_spectrum(g, s, a.rows, values, vectors);
    graph_leave(g, local);
    return status;
}
