/* Clusters in the finish, and the way back from a start that makes no progress. */
#include <stdlib.h>
#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/refine/refine.h"
#include "algorithms/solvers/eigen.h"
#include "algorithms/solvers/svd.h"
#include "runtime/progress.h"
#include "tests/library/harness/in_graph.h"
#include "tests/library/harness/samples.h"

static const manner by_default = {0}, plainly = {.settings = "mixed=off"};

/* Value i lies within `width` of centres[i % count]. */
static dense clustered(int64_t n, const double *centres, int64_t count, double width)
{
    double *values = keep_memory(calloc((size_t)n, sizeof *values));
    for (int64_t i = 0; i < n; i++)
        values[i] = centres[i % count] * (1 + width * uniform(&seeded));
    return keep(with_spectrum(&seeded, n, values));
}

static void clusters_of_every_width_take_few_sweeps(void)
{
    static const double centres[] = {1, -0.5, 2, 3, -2};
    const int64_t n = 2 * large_order();
    for (int step = 2; step <= 8; step++, free_kept()) {
        describe_case("width eps^(%d / 8)", step);
        const dense a = clustered(n, centres, step % 2 ? 5 : 2, pow(REAL_EPSILON, step / 8.0));
        const outcome cold = check_eigen(a, by_default);
        const dense guess = combined(1, cold.vectors, sqrt(REAL_EPSILON), any_matrix(n, n));
        EXPECT_AT_MOST(cold.report.sweeps, 10);
        EXPECT_AT_MOST(check_warm(a, guess, by_default).report.sweeps, 6);
        EXPECT_AT_MOST(check_svd(a, 'S', 'S', by_default).report.sweeps, 10);
    }
}

/* Rotations within the cluster must not spill rounding errors on the short columns that share its block. */
static void a_cluster_beside_tiny_values_converges(void)
{
    const double centres[] = {1, pow(REAL_EPSILON, 0.75), 1};
    for (int step = 4; step < 8; step++, free_kept()) {
        const dense a = clustered(253, centres, COUNT(centres), pow(REAL_EPSILON, step / 8.0));
        EXPECT_AT_MOST(check_eigen(a, plainly).report.sweeps, 12);
    }
}

static void a_useless_guess_gives_way_to_a_cold_start(void)
{
    const dense a = any_hermitian(large_order());
    const outcome cold = check_eigen(a, by_default);
    const outcome warm = check_warm(a, keep(unitary(&seeded, a.rows)), by_default);
    EXPECT(warm.bits == cold.bits && warm.report.sweeps == cold.report.sweeps);
    EXPECT_AT_MOST(warm.report.flops, 1.05 * cold.report.flops);
}

/* L L^H for a graded bidiagonal L, whose pivots give no sign of its least eigenvalue. */
static dense misleading(int64_t n, real first, double fall)
{
    const dense l = identity(n);
    for (int64_t i = 0; i < n; i++) {
        AT(l, i, i) = i == 0 ? first : (real)pow(fall, (double)i / (double)n);
        if (i > 0)
            AT(l, i, i - 1) = AT(l, i, i) * (real)pow(REAL_EPSILON, -0.37 / (double)n);
    }
    return times('N', l, 'C', l);
}

static void a_misleading_factor_gives_way_to_the_plain_route(void)
{
    const dense a = misleading(large_order(), 2, 0.1);
    const outcome plain = check_eigen(a, plainly), mixed = check_eigen(a, by_default);
    EXPECT(mixed.bits == plain.bits && (mixed.report.single_sweeps > 0) == IS_DOUBLE);
    EXPECT_AT_MOST(mixed.report.flops, 3 * plain.report.flops);
}

/* The first attempt frees a pencil's guess, and the second may be given its address for another matrix. */
static void a_pencil_starts_again_without_its_guess(void)
{
    for (int64_t type = 1; type <= 3; type++, free_kept()) {
        const int64_t n = large_order() + 15 * type;
        const dense a = misleading(n, 1, 0.25); /* too even for a graded pencil */
        (void)check_warm_pencil(type, a, identity(n), false, any_matrix(n, n), by_default);
    }
}

static double never_rotate(void *a, void *q, int64_t n, int64_t ld, void *user)
{
    (void)a, (void)q, (void)n, (void)ld, (void)user;
    return 0;
}

enum { MOST_SINGLE_SWEEPS = 12 };

static int rotate_after_single_precision(const rjac_report *progress, void *own_hooks)
{
    if (progress->single_sweeps == MOST_SINGLE_SWEEPS)
        ((hooks *)own_hooks)->base_case = NULL;
    return 0;
}

static view view_of(dense a)
{
    return view_of_array(a.data, sizeof(scalar), a.rows, a.cols, a.rows);
}

static void try_stalled_start(graph *g)
{
    const dense a = any_matrix(large_order(), large_order());
    const outcome plain = check_svd(a, 'N', 'N', (manner){.settings = "mixed=off pivot=none"});
    real *values = keep_memory(calloc((size_t)a.cols, sizeof *values));
    g->call->settings.pivot = PIVOT_NONE;
    g->call->hooks = (hooks){rotate_after_single_precision, IS_DOUBLE ? never_rotate : NULL, &g->call->hooks};
    EXPECT_OK(svd(g, view_of(a), values, no_matrix(), no_matrix()));
    EXPECT(g->tally.single_sweeps == (IS_DOUBLE ? MOST_SINGLE_SWEEPS : 0));
    EXPECT(memcmp(values, plain.values, (size_t)a.cols * sizeof *values) == 0);
}

static void stalled_single_sweeps_give_way_to_the_plain_route(void)
{
    (void)in_graph(2, try_stalled_start);
}

static double stretch_the_vectors(void *a, void *q, int64_t n, int64_t ld, void *own_hooks)
{
    (void)a;
    for (int64_t j = 0; j < n; j++)
        ((scalar *)q)[j + j * ld] *= (real)1.5;
    ((hooks *)own_hooks)->base_case = NULL;
    return 0;
}

/* Once the route is chosen, which such a hook would else do. */
static int spoil_a_rotation(const rjac_report *progress, void *own_hooks)
{
    if (progress->sweeps == 1)
        ((hooks *)own_hooks)->base_case = stretch_the_vectors;
    return 0;
}

static void try_spoilt_factor(graph *g)
{
    const dense a = keep(graded_indefinite(&seeded, large_order(), 6)), q = keep(zeros(a.rows, a.rows));
    const int64_t sweeps = check_eigen(a, by_default).report.sweeps;
    real *values = keep_memory(calloc((size_t)a.rows, sizeof *values));
    g->call->hooks = (hooks){spoil_a_rotation, NULL, &g->call->hooks};
    EXPECT_OK(eigen(g, view_of(a), no_matrix(), values, view_of(q)));
    expect_eigenpairs(a, values, q);
    EXPECT(g->tally.sweeps > sweeps + 2);
}

static void a_spoilt_signed_factor_gives_way_to_two_sided_jacobi(void)
{
    (void)in_graph(1, try_spoilt_factor);
}

static rjac_status fail_on_cluster(graph *g, view a, int depth, bool want_vectors, spectrum *result)
{
    (void)a, (void)depth, (void)want_vectors, (void)result;
    return progress_abandon(g);
}

/* Of diag(i slope) plus noise. */
static bool finish_gives_up(graph *g, real slope, real noise)
{
    const int64_t n = large_order();
    const dense a = any_hermitian(n);
    const view s = new_lower(g, n);
    add(g, noise, view_of(a), 0, s);
    graph_wait(g);
    for (int64_t i = 0; i < n; i++)
        *at(s, i, i) += 1 - (real)i * slope;
    g->tally.sweeps = 0;
    const refinement r = {.s = s, .x = no_matrix(), .size = 1, .solve_cluster = fail_on_cluster};
    return has_given_up(g, refine(g, r));
}

static void try_finishes(graph *g)
{
    const real slope = 1 / (real)large_order();
    EXPECT(!finish_gives_up(g, slope, slope / 120));
    EXPECT(finish_gives_up(g, 0, sqrt(REAL_EPSILON)));
    g->call->hooks.base_case = never_rotate;
    EXPECT(finish_gives_up(g, slope, slope / 120));
    EXPECT_AT_MOST(g->tally.sweeps, 8);
}

static void a_finish_that_stalls_gives_up_within_a_few_sweeps(void)
{
    (void)in_graph(2, try_finishes);
}

/* Its own start would hold nearly as much again as the whole. */
static void a_large_cluster_keeps_to_the_workspace_bound(void)
{
    if (!IS_DOUBLE || IS_COMPLEX)
        return;
    const int64_t n = larger(640, 8 * machine_plan().tile);
    static const double centres[] = {-1, 1, 1, 1, 1, 1, 1, 1, 1};
    const outcome o =
        check_eigen(clustered(n, centres, COUNT(centres), 1e-9), (manner){.settings = "num_threads=1"});
    EXPECT_AT_MOST((double)o.report.workspace_bytes / sizeof(scalar), 4.5 * (double)(n * n));
}

/* The diagonal falls over two thirds of the digits. The cosines are all small, but for a few in the far
 * corner, which have small angles all the same. */
static dense nearly_diagonal_and_graded(int64_t n, real cosine)
{
    const dense a = any_hermitian(n);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < n; i++) {
            const real scale = pow(REAL_EPSILON, (real)(i + j) / (real)(3 * n));
            const bool in_corner = larger(i - j, j - i) > n - 3;
            AT(a, i, j) = scale * (i == j ? 1 : AT(a, i, j) * (in_corner ? (real)1e-3 : cosine));
        }
    return a;
}

static void try_settling(graph *g)
{
    const int64_t n = 3 * large_order();
    for (int step = 0; step < (IS_DOUBLE ? 5 : 2); step++, free_kept()) {
        const real cosine = 10 * REAL_EPSILON * pow((real)100, (real)step);
        describe_case("cosines of %g", (double)cosine);
        const dense a = nearly_diagonal_and_graded(n, cosine), found = keep(zeros(n, n));
        const outcome exact = check_eigen(a, plainly);
        const scope local = graph_enter(g);
        const refinement r = {.s = new_lower(g, n),
                              .x = new_matrix(g, n, n),
                              .size = 1,
                              .graded = true,
                              .solve_cluster = fail_on_cluster};
        copy(g, view_of(a), r.s);
        set_identity(g, r.x);
        EXPECT_OK(settle(g, r, (rule){4 * REAL_EPSILON, REAL_MIN, 0, 0}));
        copy(g, r.x, view_of(found));
        graph_wait(g);
        for (int64_t j = 0; j < n; j++) {
            EXPECT_AT_MOST(fabs(real_part(*at(r.s, j, j)) / exact.values[n - 1 - j] - 1), 50 * REAL_EPSILON);
            for (int64_t i = 0; i < n; i++)
                EXPECT_AT_MOST(fabs(magnitude(AT(found, i, j)) - magnitude(AT(exact.vectors, i, n - 1 - j))),
                               (real)n * REAL_EPSILON);
        }
        graph_leave(g, local);
    }
}

/* From too small to matter, through what one more fold takes, to what needs rotations everywhere. */
static void settling_keeps_small_values_however_large_the_angles(void)
{
    (void)in_graph(2, try_settling);
}

int main(void)
{
    return RUN_TESTS(
        TEST(clusters_of_every_width_take_few_sweeps), TEST(a_cluster_beside_tiny_values_converges),
        TEST(a_useless_guess_gives_way_to_a_cold_start),
        TEST(a_misleading_factor_gives_way_to_the_plain_route), TEST(a_pencil_starts_again_without_its_guess),
        TEST(stalled_single_sweeps_give_way_to_the_plain_route),
        TEST(a_spoilt_signed_factor_gives_way_to_two_sided_jacobi),
        TEST(a_finish_that_stalls_gives_up_within_a_few_sweeps),
        TEST(a_large_cluster_keeps_to_the_workspace_bound),
        TEST(settling_keeps_small_values_however_large_the_angles));
}
