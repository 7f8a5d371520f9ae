#include "algorithms/solvers/eigen.h"

#include <inttypes.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/factor/probes.h"
#include "algorithms/jacobi/one_sided.h"
#include "algorithms/refine/rayleigh_ritz.h"
#include "algorithms/solvers/eigenproblem.h"
#include "algorithms/solvers/results.h"
#include "runtime/progress.h"

static rjac_status two_sided(graph *g, const eigenproblem *p, spectrum *result)
{
    const int64_t n = p->a.rows, b = block_size(g, n, 0);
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

/* A squared norm less the shift is in error by several eps times the shift, and x^H A x by less than one. */
static void rayleigh_quotients(graph *g, view a, spectrum *s)
{
    const view image = new_matrix(g, a.rows, a.rows);
    multiply(g, ENTRYWISE, 1, a, s->vectors, 0, image);
    column_dots(g, s->vectors, image, s->values);
    matrix_free(g, image);
}

/* The plain route, which always ends. */
static rjac_status one_sided(graph *g, const eigenproblem *p, hermitian_factor f, spectrum *result)
{
    /* A small A is stored whole, and its bounds of n eps leave little room. */
    const bool keeps_a = f.shift > 0 && !p->a.offsets;
    if (!keeps_a)
        matrix_free(g, p->a);
    result->vectors = new_columns(g, f.l.rows, f.l.cols);
    copy(g, f.l, result->vectors);
    matrix_free(g, f.l);
    const rjac_status status =
        orthogonalize_columns(g, result->vectors, f.order ? FOR_EIGENVECTORS : FOR_EVEN_ROWS);
    column_dots(g, result->vectors, result->vectors, result->values);
    for (int64_t j = 0; j < f.l.cols && !graph_failed(g); j++)
        result->values[j] -= f.shift;
    (void)normalize_columns(g, result->vectors);
    if (keeps_a)
        rayleigh_quotients(g, p->a, result);
    return status;
}

static view orthonormal_guess(graph *g, const eigenproblem *p, const int64_t *order)
{
    const view x = new_matrix(g, p->guess.rows, p->guess.cols);
    int64_t *columns = new_indices(g, x.cols);
    for (int64_t j = 0; columns && j < x.cols; j++) /* callers keep them ascending, and sweeps descending */
        columns[j] = p->sign > 0 ? x.cols - 1 - j : j;
    gather_columns(g, p->guess, columns, NULL, x);
    if (order)
        gather_rows(g, x, order);
    if (probe_cosines(g, x, NULL) > REAL_EPSILON)
        orthonormalize(g, x, x.cols);
    return x;
}

static rjac_status from_start(graph *g, eigenproblem *p, hermitian_factor f, eigen_route r, spectrum *result)
{
    matrix_free(g, p->a);
    if (p->largest > 1 / REAL_EPSILON) { /* out of single precision's range */
        const real root = scale_toward(sqrt(p->largest), 0);
        rescale(g, root, f.l);
        p->exponent += 2 * ilogb(root);
    }
    rjac_status status = RJAC_OK;
    if (r.start == FROM_GUESS)
        result->vectors = orthonormal_guess(g, p, f.order);
    else
        status = start_in_single(g, f.l, true, INFINITY, &result->vectors);
    const refinement how = {
        .graded = r.graded, .solve_cluster = diagonalize_cluster, .depth = p->facts.depth};
    return status == RJAC_OK ? refine_eigenpairs(g, f, how, r.most_value_spread, p->want_vectors, result)
                             : status;
}

/* L is empty if the route, as it then stands, has no factor. */
static hermitian_factor factorize(graph *g, eigenproblem *p)
{
    hermitian_factor f = {.l = no_matrix()};
    if (route_for_eigen(g->call, p->facts).method == DEFINITE_FACTOR) {
        f = factor_definite(g, p->a, p->diagonal);
        p->facts.cholesky_failed = is_empty(f.l);
    }
    if (route_for_eigen(g->call, p->facts).method == SHIFTED_FACTOR) {
        scale_eigenproblem(g, p, 0);
        f = factor_shifted(g, p->a);
    }
    p->facts.pivot_spread = f.pivot_spread;
    return f;
}

static rjac_status solve(graph *g, eigenproblem *p, spectrum *result)
{
    static const char *const starts[] = {"", ", from single precision", ", from the guess"};
    const hermitian_factor f = factorize(g, p);
    const eigen_route r = route_for_eigen(g->call, p->facts);
    p->facts.best_start = r.start;
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    if (r.method == TWO_SIDED)
        return two_sided(g, p, result);

    progress_note(g, "one-sided Jacobi on the Cholesky factor, shift %.3g%s",
                  (double)ldexp(p->sign * f.shift, -p->exponent), starts[r.start]);
    const rjac_status status =
        r.start == NO_START ? one_sided(g, p, f, result) : from_start(g, p, f, r, result);
    if (status == RJAC_OK && f.order && p->want_vectors)
        scatter_rows(g, result->vectors, f.order);
    return status;
}

/* A guess that is abandoned gives way to a start in single precision, and that to the plain route. */
static rjac_status load_and_solve(graph *g, view a, eigenproblem asked, spectrum *result)
{
    const int64_t n = a.rows;
    const scope local = graph_enter(g);
    eigenproblem p = asked;
    *result = (spectrum){new_reals(g, 2 * n), no_matrix()};
    p.a = block_size(g, n, 0) > 0 ? new_lower(g, n) : new_plain(g, n, n);
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    p.diagonal = result->values + n;
    rjac_status status = load_eigenproblem(g, a, &p);
    if (status == RJAC_OK)
        status = solve(g, &p, result);
    if (has_given_up(g, status) && p.facts.best_start != NO_START) {
        graph_leave(g, local);
        asked.facts.best_start = p.facts.best_start - 1;
        return load_and_solve(g, a, asked, result);
    }
    if (status != RJAC_OK || graph_failed(g))
        return graph_failed(g) ? RJAC_NO_MEMORY : status;
    for (int64_t i = 0; i < n; i++)
        result->values[i] = p.sign * ldexp(result->values[i], -p.exponent) + 0; /* the sum turns -0 into 0 */
    return RJAC_OK;
}

rjac_status diagonalize(graph *g, view a, view guess, bool want_vectors, spectrum *result)
{
    const eigen_facts facts = {.best_start = is_empty(guess) ? FROM_SINGLE_PRECISION : FROM_GUESS};
    return load_and_solve(g, a, (eigenproblem){.facts = facts, .guess = guess, .want_vectors = want_vectors},
                          result);
}

rjac_status diagonalize_cluster(graph *g, view a, int depth, bool want_vectors, spectrum *result)
{
    const eigen_facts facts = {.best_start = FROM_SINGLE_PRECISION, .depth = depth};
    return load_and_solve(
        g, a, (eigenproblem){.facts = facts, .guess = no_matrix(), .want_vectors = want_vectors}, result);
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
