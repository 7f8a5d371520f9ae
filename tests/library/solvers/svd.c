/* The singular value decomposition. */
#include "tests/library/harness/samples.h"

static const manner plainly = {0};

/* Only double precision has a further path at large orders. */
static int64_t widest_case(void)
{
    return IS_DOUBLE ? large_order() : machine_plan().base_columns + 3;
}

static void check_every_job(dense a, int64_t variation)
{
    const real *expected = check_svd(a, 'S', 'S', plainly).values;
    for (int job = 0; job < 9; job++) {
        const outcome o = check_svd(a, "NSA"[job / 3], "NSA"[job % 3], nth_manner(variation + job, NULL));
        expect_same_values(o.values, expected, smaller(a.rows, a.cols), larger(a.rows, a.cols));
    }
    free_kept();
}

static void every_job_on_every_shape(void)
{
    const int64_t n = widest_case();
    const int64_t shapes[][2] = {{0, 0},   {3, 0},   {1, 1},   {9, 1},    {2, 2},    {5, 3},
                                 {17, 16}, {70, 33}, {300, 5}, {290, 37}, {n + 9, n}};
    for (int64_t i = 0; i < COUNT(shapes); i++) {
        check_every_job(any_matrix(shapes[i][0], shapes[i][1]), i);
        check_every_job(any_matrix(shapes[i][1], shapes[i][0]), i);
    }
}

static void very_tall_matrices(void)
{
    (void)check_svd(any_matrix(4 * large_order() + 1, large_order()), 'S', 'S', plainly);
    (void)check_svd(any_matrix(40, 5000), 'S', 'S', nth_manner(1, NULL));
}

static void awkward_families(void)
{
    const int64_t n = widest_case(), shapes[][2] = {{3, 3}, {12, 20}, {50, 41}, {180, 35}, {n, n}};
    for (int family = 0; family < GENERAL_FAMILIES; family++, free_kept()) {
        describe_case("family %d", family);
        for (int64_t i = 0; i < COUNT(shapes); i++)
            (void)check_svd(general_sample(family, shapes[i][0], shapes[i][1]), 'A', 'A',
                            nth_manner(family + i, NULL));
    }
}

static void extreme_scalings(void)
{
    const int64_t shapes[][2] = {{1, 1}, {4, 6}, {170, 40}, {large_order(), large_order()}};
    for (int scaling = 0; scaling < EXTREME_SCALINGS; scaling++, free_kept()) {
        describe_case("scaling %d", scaling);
        for (int64_t i = 0; i < COUNT(shapes); i++)
            (void)check_svd(at_extreme(scaling, any_matrix(shapes[i][0], shapes[i][1])), 'S', 'S', plainly);
    }
}

static void every_method_and_kernel(void)
{
    const int64_t n = PRECISION == 'd' ? large_order() : 70; /* one precision is enough for the mixed path */
    const dense a = any_matrix(n + 10, n);
    for (int64_t i = 0; method_setting(i); i++)
        (void)check_svd(a, 'S', 'S', nth_manner(i, method_setting(i)));
    for (int64_t i = 0; kernel_setting(i); i++)
        (void)check_svd(a, 'S', 'S', nth_manner(i, kernel_setting(i)));
}

static void the_report_gives_the_rank(void)
{
    const int64_t n = large_order(), ranks[] = {0, 1, 17, n - 1};
    for (int64_t i = 0; i < COUNT(ranks); i++) {
        dense left = keep(unitary(&seeded, n + 5)), right = keep(unitary(&seeded, n));
        left.cols = right.cols = ranks[i];
        EXPECT(check_svd(times('N', left, 'C', right), 'S', 'S', plainly).report.rank == ranks[i]);
    }
    const rjac_report full = check_svd(any_matrix(n, 2 * n), 'N', 'N', plainly).report;
    EXPECT(full.rank == n && full.sweeps > 0 && (full.single_sweeps > 0) == IS_DOUBLE);
}

int main(void)
{
    return RUN_TESTS(TEST(every_job_on_every_shape), TEST(very_tall_matrices), TEST(awkward_families),
                     TEST(extreme_scalings), TEST(every_method_and_kernel), TEST(the_report_gives_the_rank));
}
