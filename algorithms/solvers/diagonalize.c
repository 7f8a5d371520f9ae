#include "algorithms/solvers/diagonalize.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"
#include "algorithms/factor/crowd.h"
#include "algorithms/factor/probes.h"
#include "algorithms/factor/signed_factor.h"
#include "algorithms/jacobi/job.h"
#include "algorithms/solvers/eigen_methods.h"
#include "runtime/progress.h"

static eigen_method method_of(const graph *g, const eigenproblem *p)
{
    return route_for_eigen(g->call, p->facts).method;
}

static void learn_moments(graph *g, eigenproblem *p)
{
    if (method_of(g, p) == UNDECIDED)
        p->facts.moments = probe_moments(g, p->a, p->largest, mean_of(g, p->diagonal, p->a.rows));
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
    learn_moments(g, p);
    if (method_of(g, p) == SIGNED_FACTOR) {
        matrix_free(g, f.l);
        f = factor_signed(g, p->a, p->floor);
        learn_of_signed_factor(&p->facts, f, f.l.cols, p->largest);
        learn_moments(g, p);
    }
    if (method_of(g, p) == SHIFTED_FACTOR) {
        matrix_free(g, f.l);
        scale_eigenproblem(g, p, 0);
        const eigen_route r = route_for_eigen(g->call, p->facts);
        if (r.negates)
            multiply_eigenproblem(g, p, -1);
        f = factor_shifted(g, p->a, r.centres ? mean_of(g, p->diagonal, p->a.rows) : 0);
    }
    p->facts.pivot_spread = f.pivot_spread;
    return f;
}

static void learn_of_guess(graph *g, eigenproblem *p, hermitian_factor f)
{
    const eigen_route r = route_for_eigen(g->call, p->facts);
    if (!r.judges_guess || graph_failed(g))
        return;
    const guess_quality q = p->facts.guess =
        judge_guess(g, f, r.has_dregs ? f.above_gap : f.l.cols, p->guess);
    p->facts.judged = true;
    p->facts.own_cosines = INFINITY;
    if (uses_guess(route_for_eigen(g->call, p->facts)))
        p->facts.own_cosines = probe_own_cosines(g, f.l);
    progress_note(g, "the guess has residual %.1e, cosines %.1e and overlap %.1e", (double)q.residual,
                  (double)q.cosines, (double)q.overlap);
}

static rjac_status solve(graph *g, eigenproblem *p, spectrum *result)
{
    const hermitian_factor f = factorize(g, p);
    learn_of_guess(g, p, f);
    const eigen_route r = route_for_eigen(g->call, p->facts);
    p->facts.best_start = uses_guess(r) ? FROM_GUESS : r.start;
    if (!uses_guess(r))
        matrix_free(g, p->guess);
    return graph_failed(g) ? RJAC_NO_MEMORY : follow_route(g, p, f, r, result);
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
        asked.guess = no_matrix(); /* it may have been freed, and another matrix may get its address */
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

static eigenproblem part_of_spectrum(selection wanted, view guess, bool want_vectors)
{
    return (eigenproblem){.facts.best_start = is_empty(guess) ? FROM_SINGLE_PRECISION : FROM_GUESS,
                          .guess = guess,
                          .wanted = wanted,
                          .want_vectors = want_vectors};
}

rjac_status diagonalize_part(graph *g, view a, selection wanted, view guess, bool want_vectors,
                             spectrum *result)
{
    return load_and_solve(g, a, part_of_spectrum(wanted, guess, want_vectors), result);
}

rjac_status diagonalize_reduced(graph *g, view c, selection wanted, view guess, bool want_vectors,
                                spectrum *result)
{
    eigenproblem p = part_of_spectrum(wanted, guess, want_vectors);
    p.facts.reduced = true;
    return load_and_solve(g, c, p, result);
}

rjac_status diagonalize_factor(graph *g, view l, view guess, spectrum *result)
{
    const int64_t n = l.rows;
    const extremes e = survey(g, l);
    const bool gram_is_in_range = isfinite(e.largest) && e.row_spread <= 1 / REAL_EPSILON;
    if (!gram_is_in_range)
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
    const rjac_status status = follow_route(g, &p, f, r, result);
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
