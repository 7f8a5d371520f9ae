/* The Hermitian eigensolver. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "tests/library/harness/samples.h"

static void check_both_jobs(dense a, manner how)
{
    (void)check_values_only(a, check_eigen(a, how).values, how);
}

static void small_orders_in_every_manner(void)
{
    for (int64_t n = 0; n <= 18; n++)
        for (int64_t k = 0; kernel_setting(k); k++)
            for (int64_t manners = 0; manners < 4; manners++)
                check_both_jobs(any_hermitian(n), nth_manner(manners, kernel_setting(k)));
}

static void orders_around_each_boundary(void)
{
    const cache_plan plan = machine_plan();
    const int64_t edges[] = {10,        plan.base_order, plan.base_columns, plan.mixed_order,
                             plan.tile, 2 * plan.tile};
    for (int64_t e = 0; e < COUNT(edges); e++, free_kept())
        for (int64_t n = edges[e] - 1; n <= edges[e] + 1; n++)
            (void)check_eigen(n % 2 ? any_hermitian(n) : any_definite(n), nth_manner(n + e, NULL));
}

static void awkward_families(void)
{
    const int64_t orders[] = {2, 7, 30, machine_plan().base_order + 9, large_order()};
    for (int family = 0; family < HERMITIAN_FAMILIES; family++, free_kept()) {
        describe_case("family %d", family);
        for (int64_t i = 0; i < COUNT(orders); i++)
            check_both_jobs(hermitian_sample(family, orders[i]), nth_manner(family + i, NULL));
    }
}

/* A is stored whole, as a small one is, and yet single precision starts the solve. */
static void a_large_matrix_solved_directly(void)
{
    for (int family = 0; family < HERMITIAN_FAMILIES; family++, free_kept()) {
        describe_case("family %d", family);
        check_both_jobs(hermitian_sample(family, large_order()), (manner){.settings = "max_depth=0"});
    }
}

static void extreme_scalings(void)
{
    const int64_t orders[] = {1, 3, 20, machine_plan().base_order + 9, large_order()};
    for (int scaling = 0; scaling < EXTREME_SCALINGS; scaling++, free_kept()) {
        describe_case("scaling %d", scaling);
        for (int64_t i = 0; i < COUNT(orders); i++) {
            (void)check_eigen(at_extreme(scaling, any_hermitian(orders[i])), (manner){0});
            (void)check_eigen(at_extreme(scaling, any_definite(orders[i])), (manner){0});
        }
    }
}

static void every_method_and_kernel(void)
{
    const dense a = any_hermitian(101);
    for (int64_t i = 0; method_setting(i); i++)
        (void)check_eigen(a, nth_manner(i, method_setting(i)));
    for (int64_t i = 0; kernel_setting(i); i++)
        (void)check_eigen(a, nth_manner(i, kernel_setting(i)));
}

static void a_diagonal_matrix_comes_back_exactly(void)
{
    for (int64_t n = 2; n < 200; n *= 3) {
        const dense a = keep(zeros(n, n));
        for (int64_t i = 0; i < n; i++)
            AT(a, i, i) = (real)(n - 2 * i) / 7;
        const outcome o = check_eigen(a, (manner){0});
        EXPECT(o.report.sweeps == 0);
        for (int64_t i = 0; i < n; i++)
            EXPECT(o.values[i] == AT(a, n - 1 - i, n - 1 - i) && AT(o.vectors, n - 1 - i, i) == 1);
    }
}

/* LAPACK documents that it does not read them. */
static void imaginary_parts_of_the_diagonal_are_ignored(void)
{
    for (int64_t n = 3; n < 200; n *= 6) {
        const dense a = any_hermitian(n);
        const real *expected = check_eigen(a, (manner){0}).values;
        for (int64_t i = 0; i < n; i++)
            AT(a, i, i) = from_parts(real_part(AT(a, i, i)), NAN);
        (void)check_values_only(a, expected, (manner){0});
    }
}

/* Whether the solve's standard error holds these words. */
static bool logs(dense a, const char *setting, const char *words)
{
    char text[4096] = "";
    FILE *capture = tmpfile();
    const int original = dup(STDERR_FILENO);
    assert_true(capture && original >= 0 && dup2(fileno(capture), STDERR_FILENO) >= 0);
    (void)check_eigen(a, (manner){.settings = setting});
    assert_true(dup2(original, STDERR_FILENO) >= 0 && pread(fileno(capture), text, sizeof text - 1, 0) >= 0);
    (void)close(original);
    (void)fclose(capture);
    return strstr(text, words);
}

static void each_route_is_taken_and_logged(void)
{
    const int64_t n = large_order();
    const dense definite = any_definite(n), indefinite = any_hermitian(n);
    EXPECT(logs(any_hermitian(9), "verbose=1", "two-sided Jacobi"));
    EXPECT(logs(any_hermitian(machine_plan().base_columns), "verbose=1", "direct, one-sided"));
    EXPECT(logs(hermitian_sample(HERMITIAN_FAMILIES - 2, n), "verbose=1", "signed factor"));
    EXPECT(logs(definite, "verbose=1 mixed=off", "Cholesky factor, shift 0\n"));
    EXPECT(logs(indefinite, "verbose=1", "Cholesky factor") && !logs(indefinite, "verbose=1", "shift 0"));
    EXPECT(logs(definite, "verbose=1", "from single precision") == IS_DOUBLE);
    EXPECT(!logs(definite, NULL, "\n"));
}

static void the_report_tells_what_ran(void)
{
    const int64_t n = large_order();
    const dense a = any_hermitian(n);
    const rjac_report r = check_eigen(a, (manner){.settings = "num_threads=2"}).report;
    EXPECT(r.sweeps >= 3 && r.sweeps <= 20 && (r.single_sweeps > 0) == IS_DOUBLE &&
           r.single_sweeps < r.sweeps);
    EXPECT(r.flops > pow((double)n, 3) && r.flops < 1000 * pow((double)n, 3));
    EXPECT(r.depth >= 1 && r.threads == 2 && r.seconds > 0 &&
           r.workspace_bytes >= n * n * (int64_t)sizeof(scalar));
    EXPECT(r.pivotings == 0 && r.zero_pivot == 0 && r.rank == 0 && r.failed_minor == 0);
    EXPECT_AT_MOST(r.off_diagonal, sqrt(REAL_EPSILON));

    EXPECT(check_eigen(a, (manner){.settings = "mixed=off"}).report.single_sweeps == 0);
    EXPECT(check_eigen(a, (manner){.settings = "pivot=lupp"}).report.pivotings > 0);
    EXPECT(
        check_eigen(any_hermitian(60), (manner){.settings = "f=0.75 threshold=4 max_depth=2"}).report.depth ==
        2);
    EXPECT(check_eigen(any_hermitian(20), (manner){.settings = "num_threads=2"}).report.threads == 1);
}

static dense grid_laplacian(int64_t side)
{
    const dense a = keep(zeros(side * side, side * side));
    for (int64_t i = 0; i < a.rows; i++) {
        AT(a, i, i) = 4;
        if (i % side > 0)
            AT(a, i, i - 1) = AT(a, i - 1, i) = -1;
        if (i >= side)
            AT(a, i, i - side) = AT(a, i - side, i) = -1;
    }
    return a;
}

/* Its angles are small long before its blocks have converged, which must not spoil the single-precision
 * start. */
static void a_sparse_matrix_costs_about_as_much_as_a_dense_one(void)
{
    if (!IS_DOUBLE || IS_COMPLEX)
        return;
    const dense sparse = grid_laplacian(30);
    EXPECT_AT_MOST(check_eigen(sparse, (manner){0}).report.flops,
                   1.2 * check_eigen(any_hermitian(sparse.rows), (manner){0}).report.flops);
}

int main(void)
{
    return RUN_TESTS(TEST(small_orders_in_every_manner), TEST(orders_around_each_boundary),
                     TEST(awkward_families), TEST(a_large_matrix_solved_directly), TEST(extreme_scalings),
                     TEST(every_method_and_kernel), TEST(a_diagonal_matrix_comes_back_exactly),
                     TEST(imaginary_parts_of_the_diagonal_are_ignored), TEST(each_route_is_taken_and_logged),
                     TEST(the_report_tells_what_ran),
                     TEST(a_sparse_matrix_costs_about_as_much_as_a_dense_one));
}
