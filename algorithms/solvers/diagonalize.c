#include "algorithms/solvers/diagonalize.h"

#include <inttypes.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/crowd.h"
#include "algorithms/factor/orthonormalize.h"
#include "algorithms/factor/probes.h"
#include "algorithms/factor/signed_factor.h"
#include "algorithms/jacobi/one_sided.h"
#include "algorithms/refine/window.h"
#include "algorithms/solvers/eigenproblem.h"
#include "runtime/progress.h"

enum { MOST_RESIDUAL = 8 }; /* of the test ratio, which is to stay under 10 */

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

/* With its rows in the factor's order. */
static view loaded_guess(graph *g, const eigenproblem *p, hermitian_factor f)
{
    const view x = new_matrix(g, p->guess.rows, p->guess.cols);
    int64_t *columns = new_indices(g, x.cols);
    for (int64_t j = 0; columns && j < x.cols; j++) /* callers keep them ascending, and sweeps descending */
        columns[j] = p->sign > 0 ? x.cols - 1 - j : j;
    gather_columns(g, p->guess, columns, NULL, x);
    if (f.order)
        gather_rows(g, x, f.order);
    return x;
}

static selection wanted_of(const eigenproblem *p)
{
    return scaled_selection(p->wanted, p->facts.n, p->sign, p->exponent, p->floor);
}

/* The plain route. It always ends, but gives up if hyperbolic rotations have let the errors grow. */
static rjac_status one_sided(graph *g, eigenproblem *p, hermitian_factor f, eigen_route r, spectrum *result)
{
    const int64_t n = f.l.rows, rank = f.l.cols;
    /* A small A is stored whole, and its bounds of n eps leave little room. */
    const bool keeps_a = f.shift > 0 && !p->a.offsets;
    const bool even_rows = r.method != SIGNED_FACTOR && !f.order && p->facts.diagonal_spread < INFINITY;
    if (!keeps_a && f.negative == 0)
        matrix_free(g, p->a);
    view columns = f.l;
    if (f.columns) {
        columns = new_columns(g, n, rank);
        gather_columns(g, f.l, f.columns, NULL, columns);
        matrix_free(g, f.l);
    }
    if (r.turns || !f.columns)
        columns = turn_toward_guess(g, columns, f.negative, r.turns ? loaded_guess(g, p, f) : no_matrix(),
                                    f.negative > 0 && !r.graded);
    const rjac_status status =
        orthogonalize_columns(g, columns, f.negative, even_rows ? FOR_EVEN_ROWS : FOR_EIGENVECTORS);
    column_dots(g, columns, columns, result->values);
    for (int64_t j = 0; j < n && !graph_failed(g); j++)
        result->values[j] = j >= rank                ? 0
                            : j >= rank - f.negative ? -result->values[j]
                                                     : result->values[j] - f.shift;

    (void)normalize_columns(g, columns);
    if (f.negative > 0 && status == RJAC_OK &&
        probe_residual(g, p->a, p->floor, columns, result->values) > MOST_RESIDUAL)
        return progress_abandon(g);
    result->vectors = columns;
    if (keeps_a)
        rayleigh_quotients(g, p->a, result);
    if (rank < n && p->want_vectors && set_aside_unwanted(g, wanted_of(p), result->values, n) > rank) {
        result->vectors = new_matrix(g, n, n);
        copy(g, columns, column_range(result->vectors, 0, rank));
        matrix_free(g, columns);
        complete_basis(g, result->vectors, rank);
    }
    return status;
}

static rjac_status from_start(graph *g, eigenproblem *p, hermitian_factor f, eigen_route r, spectrum *result)
{
    /* The errors of a signed factor may be many times those of A itself. */
    const bool is_factor = r.method != SIGNED_FACTOR;
    const hermitian_operator a = {is_factor ? f.l : p->a, is_factor, f.shift};
    const real root = p->largest > 1 / REAL_EPSILON ? scale_toward(sqrt(p->largest), 0) : 1; /* for single */
    rescale(g, root, f.l);
    p->exponent += 2 * ilogb(root);
    p->floor *= root * root;
    if (is_factor)
        matrix_free(g, p->a);
    else
        rescale(g, root * root, p->a);

    if (r.start == FROM_SINGLE_PRECISION) {
        const view guess = r.turns ? p->guess : no_matrix();
        view columns;
        rjac_status status = eigenvectors_in_single(g, f, guess, &columns);
        if (status != RJAC_OK)
            return status;
        if (window_may_pay(columns, p->wanted)) {
            status = refine_some_eigenpairs(g, a, columns, f.negative, r.least_large_share, wanted_of(p),
                                            diagonalize_cluster, result);
            if (!has_given_up(g, status))
                return status;
        }
        result->vectors = as_basis(g, columns);
    } else {
        matrix_free(g, is_factor ? no_matrix() : f.l);
        result->vectors = loaded_guess(g, p, f);
        if (probe_cosines(g, result->vectors, NULL) > REAL_EPSILON)
            orthonormalize(g, result->vectors, result->vectors.cols, true);
    }
    const refinement how = {
        .graded = r.graded, .solve_cluster = diagonalize_cluster, .depth = p->facts.depth};
    return refine_eigenpairs(g, a, how, r.most_value_spread, p->want_vectors, result);
}

static eigen_method method_of(const graph *g, const eigenproblem *p)
{
    return route_for_eigen(g->call, p->facts).method;
}

static void learn_kurtosis(graph *g, eigenproblem *p)
{
    if (method_of(g, p) == UNDECIDED)
        p->facts.kurtosis = fmax(probe_kurtosis(g, p->a, p->largest), (real)1);
}

/* Learns what the route needs to know. L is empty if that route has no factor. */
static hermitian_factor factorize(graph *g, eigenproblem *p)
{
    hermitian_factor f = {.l = no_matrix()};
    if (method_of(g, p) == DEFINITE_FACTOR) {
        f = factor_definite(g, p->a, p->diagonal);
        p->facts.cholesky = !is_empty(f.l) ? DEFINITE : f.cancellation > 0 ? NEAR_UNDERFLOW : NOT_DEFINITE;
        p->facts.cancellation = f.cancellation * (p->largest / (p->largest + p->floor));
    }
    const real floor = route_for_eigen(g->call, p->facts).seeks_crowd && !graph_failed(g)
                           ? floor_of_crowd(g, p->a, f.l, p->largest)
                           : 0;
    if (floor > 0) {
        progress_note(g, "eigenvalues crowd toward %.3g, which is moved to zero",
                      (double)ldexp(p->sign * floor, -p->exponent));
        matrix_free(g, f.l);
        lower_eigenproblem(g, p, floor);
        return factorize(g, p);
    }
    learn_kurtosis(g, p);
    if (method_of(g, p) == SIGNED_FACTOR) {
        matrix_free(g, f.l);
        f = factor_signed(g, p->a, p->floor);
        p->facts.scale_spread = p->largest / f.least_scale;
        p->facts.pivot_spread = f.pivot_spread;
        p->facts.widest_gap = f.widest_gap;
        p->facts.rank = f.l.cols;
        learn_kurtosis(g, p);
    }
    if (method_of(g, p) == SHIFTED_FACTOR) {
        matrix_free(g, f.l);
        scale_eigenproblem(g, p, 0);
        f = factor_shifted(g, p->a);
    }
    p->facts.pivot_spread = f.pivot_spread;
    return f;
}

static void learn_of_guess(graph *g, eigenproblem *p, hermitian_factor f)
{
    if (!route_for_eigen(g->call, p->facts).judges_guess || graph_failed(g))
        return;
    const guess_quality q = p->facts.guess = judge_guess(g, f, p->guess);
    p->facts.judged = true;
    p->facts.own_cosines = INFINITY;
    if (uses_guess(route_for_eigen(g->call, p->facts)))
        p->facts.own_cosines = probe_own_cosines(g, f.l);
    progress_note(g, "the guess has residual %.1e, cosines %.1e and overlap %.1e", (double)q.residual,
                  (double)q.cosines, (double)q.overlap);
}

static rjac_status solve(graph *g, eigenproblem *p, spectrum *result)
{
    static const char *const starts[] = {"", ", from single precision", ", from the guess"};
    const hermitian_factor f = factorize(g, p);
    learn_of_guess(g, p, f);
    const eigen_route r = route_for_eigen(g->call, p->facts);
    p->facts.best_start = uses_guess(r) ? FROM_GUESS : r.start;
    if (graph_failed(g))
        return RJAC_NO_MEMORY;
    if (r.method == TWO_SIDED)
        return two_sided(g, p, result);

    if (r.method == SIGNED_FACTOR)
        progress_note(g, "one-sided Jacobi on the signed factor, rank %" PRId64 ", %" PRId64 " negative%s",
                      f.l.cols, f.negative, starts[r.start]);
    else
        progress_note(g, "one-sided Jacobi on the Cholesky factor, shift %.3g%s",
                      (double)ldexp(p->sign * f.shift, -p->exponent), starts[r.start]);
    const rjac_status status = (r.start == NO_START ? one_sided : from_start)(g, p, f, r, result);
    if (status == RJAC_OK && f.order && p->want_vectors)
        scatter_rows(g, result->vectors, f.order);
    return status;
}

/* A guess that is abandoned gives way to a start in single precision, that to the plain route, and that to
 * two-sided Jacobi. */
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
    if (has_given_up(g, status) && !asked.facts.plain_route_failed) {
        graph_leave(g, local);
        asked.facts.plain_route_failed = p.facts.best_start == NO_START;
        asked.facts.best_start = p.facts.best_start == FROM_GUESS ? FROM_SINGLE_PRECISION : NO_START;
        return load_and_solve(g, a, asked, result);
    }
    if (status != RJAC_OK || graph_failed(g))
        return graph_failed(g) ? RJAC_NO_MEMORY : status;
    for (int64_t i = 0; i < n; i++)
        result->values[i] =
            p.sign * ldexp(result->values[i] + p.floor, -p.exponent) + 0; /* the sum turns -0 into 0 */
    return RJAC_OK;
}

rjac_status diagonalize(graph *g, view a, start_choice start, view guess, bool want_vectors, spectrum *result)
{
    return load_and_solve(
        g, a, (eigenproblem){.facts.best_start = start, .guess = guess, .want_vectors = want_vectors},
        result);
}

rjac_status diagonalize_part(graph *g, view a, selection wanted, view guess, bool want_vectors,
                             spectrum *result)
{
    const eigen_facts facts = {.best_start = is_empty(guess) ? FROM_SINGLE_PRECISION : FROM_GUESS};
    return load_and_solve(
        g, a, (eigenproblem){.facts = facts, .guess = guess, .wanted = wanted, .want_vectors = want_vectors},
        result);
}

rjac_status diagonalize_factor(graph *g, view l, view guess, spectrum *result)
{
    const int64_t n = l.rows;
    const extremes e = survey(g, l);
    if (!isfinite(e.largest) ||
        !(e.row_spread <= 1 / REAL_EPSILON)) /* or its Gram matrix may leave the range */
        return progress_abandon(g);
    const real scale = scale_toward(e.largest, 0);
    const hermitian_factor f = {.l = new_matrix(g, n, n)};
    add(g, scale, l, 0, f.l);
    eigenproblem p = {.a = no_matrix(),
                      .sign = 1,
                      .largest = 1,
                      .facts = facts_of_graded_factor(n, e.row_spread),
                      .guess = guess,
                      .want_vectors = true};
    *result = (spectrum){new_reals(g, n), no_matrix()};
    learn_of_guess(g, &p, f);
    const eigen_route r = route_for_eigen(g->call, p.facts);
    if (!uses_guess(r))
        return progress_abandon(g);
    const rjac_status status = (r.start == NO_START ? one_sided : from_start)(g, &p, f, r, result);
    for (int64_t i = 0; i < n && status == RJAC_OK; i++)
        result->values[i] = sqrt(result->values[i]) / scale;
    return graph_failed(g) ? RJAC_NO_MEMORY : status;
}

rjac_status diagonalize_cluster(graph *g, view a, int depth, bool want_vectors, spectrum *result)
{
    const eigen_facts facts = {.best_start = FROM_SINGLE_PRECISION, .depth = depth};
    return load_and_solve(
        g, a, (eigenproblem){.facts = facts, .guess = no_matrix(), .want_vectors = want_vectors}, result);
}
