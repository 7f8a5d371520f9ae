/* Every value of a graded matrix has a relative error of at most n eps times the condition number that is
 * left once the grading is scaled away. */
#include <lapacke.h>
#include <stdlib.h>

#include "tests/library/harness/references.h"

typedef struct {
    long double *values;
    int64_t count;
    double bound;
} reference;

/* Destroys the tall matrix B. */
static reference reference_for(dense b)
{
    real *s = keep_memory(calloc((size_t)b.cols, sizeof *s));
    /* Not gesdd, which now and then crashes in OpenBLAS 0.3.21 on complex matrices. */
    real statistics[6] = {0};
    scalar no_vectors;
    EXPECT(PASTE(LAPACKE_, LETTER, gesvj)(LAPACK_COL_MAJOR, 'G', 'U', 'N', (int)b.rows, (int)b.cols, b.data,
                                          (int)b.rows, s, 0, &no_vectors, 1, statistics) == 0);
    return (reference){keep_memory(calloc((size_t)b.cols, sizeof(long double))), b.cols,
                       (double)b.cols * REAL_EPSILON * s[0] / s[b.cols - 1]};
}

static reference eigen_reference(dense a)
{
    const dense h = keep(duplicate(a));
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            AT(h, i, j) /= sqrt(magnitude(AT(a, i, i))) * sqrt(magnitude(AT(a, j, j)));
    const reference r = reference_for(h);
    exact_eigenvalues(a, r.values);
    return r;
}

static reference svd_reference(dense a)
{
    const dense b = keep(duplicate(a));
    for (int64_t j = 0; j < a.cols; j++) {
        const real norm = (real)frobenius((dense){&AT(a, 0, j), a.rows, 1});
        for (int64_t i = 0; i < a.rows; i++)
            AT(b, i, j) /= norm;
    }
    const reference r = reference_for(b);
    exact_singular_values(a, r.values);
    return r;
}

static outcome expect_accurate(reference r, outcome o)
{
    EXPECT_AT_MOST(relative_error(o.values, r.values, r.count), r.bound);
    return o;
}

/* Cold, and warm from guesses that are right to working precision, right only normwise, and useless. Returns
 * whether single precision ran in the default call. */
static bool check_definite(dense a)
{
    const int64_t n = a.rows;
    const reference r = eigen_reference(a);
    const outcome cold = expect_accurate(r, check_eigen(a, (manner){0}));
    (void)expect_accurate(r, check_values_only(a, cold.values, nth_manner(3, NULL)));
    (void)expect_accurate(r, check_eigen(a, nth_manner(1, "mixed=off strassen_levels=2")));
    (void)expect_accurate(r, check_eigen(a, nth_manner(2, "method=blocked")));
    (void)expect_accurate(r, check_warm(a, cold.vectors, (manner){0}));
    (void)expect_accurate(
        r, check_warm(a, combined(1, cold.vectors, (real)1e-5, any_matrix(n, n)), (manner){0}));
    (void)expect_accurate(r, check_warm(a, any_matrix(n, n), (manner){.settings = "strassen_levels=1"}));
    free_kept();
    return cold.report.single_sweeps > 0;
}

/* Small members of a batch have a solver of their own. */
static outcome values_from_a_batch(dense a)
{
    const outcome o = {.values = (real *)keep(zeros(a.cols, 1)).data};
    EXPECT_OK(PUBLIC(gesvd_batch)(RJAC_COL_MAJOR, 'N', 'N', a.rows, a.cols, a.data, a.rows, 0, o.values, 0,
                                  NULL, 1, 0, NULL, 1, 0, 1, NULL,
                                  begin_call("gesvd_batch", a.rows, a.cols, (manner){0}), NULL));
    return o;
}

static bool check_columns(dense a)
{
    const reference r = svd_reference(a);
    const outcome o = expect_accurate(r, check_svd(a, 'S', 'S', (manner){0}));
    (void)expect_accurate(r, check_svd(a, 'N', 'N', nth_manner(1, "strassen_levels=2")));
    (void)expect_accurate(r, values_from_a_batch(a));
    if (a.rows > a.cols)
        (void)expect_accurate(r, check_svd(transposed(a, true), 'S', 'N', nth_manner(2, NULL)));
    free_kept();
    return o.report.single_sweeps > 0;
}

static int64_t factored_order(void)
{
    return IS_DOUBLE ? machine_plan().mixed_order : machine_plan().base_columns + 2;
}

/* The diagonal spreads over twice these decades. They straddle the points where small values need a pass of
 * their own, where starting vectors are given up, and where the matrix is scaled to the top of the range. */
static void eigenvalues_across_the_gradings(void)
{
    static const double wide[] = {0, 0.2, 0.4, 2, 4.4, 5, 8.5, 40, 290}, narrow[] = {0.2, 1.8, 2.3, 4, 34};
    for (int64_t i = 0; i < (IS_DOUBLE ? COUNT(wide) : COUNT(narrow)); i++) {
        const double decades = IS_DOUBLE ? wide[i] : narrow[i];
        describe_case("%g decades", decades);
        for (int64_t n = 4; n < 50; n *= 3)
            (void)check_definite(keep(graded_definite(&seeded, n, decades)));
        EXPECT(check_definite(keep(graded_definite(&seeded, factored_order(), decades))) ==
               (IS_DOUBLE && decades < 4.5));
    }
}

/* The small eigenvalues then form a cluster, as seen from the large ones. */
static void eigenvalues_in_two_groups(void)
{
    static const double powers[] = {0.1, 0.27, 0.35}; /* of epsilon */
    for (int64_t p = 0; p < COUNT(powers); p++) {
        describe_case("epsilon^%g", powers[p]);
        const dense d = identity(factored_order());
        for (int64_t i = 0; i < d.rows; i += 2)
            AT(d, i, i) = ldexp((real)1, ilogb(pow(REAL_EPSILON, powers[p])));
        (void)check_definite(times('N', d, 'N', times('N', any_definite(d.rows), 'N', d)));
    }
}

static void eigenvalues_of_a_negative_definite_matrix(void)
{
    const dense a = keep(graded_definite(&seeded, factored_order(), IS_DOUBLE ? 4 : 10));
    (void)check_definite(combined(-1, a, 0, a));
}

static void singular_values_across_the_gradings(void)
{
    const double gradings[] = {0, 0.5, 0.7, 3, 12, IS_DOUBLE ? 330 : 45, IS_DOUBLE ? 600 : 70};
    const int64_t n = IS_DOUBLE ? large_order() : 100;
    for (int64_t i = 0; i < COUNT(gradings); i++) {
        describe_case("%g decades", gradings[i]);
        (void)check_columns(keep(graded_columns(&seeded, 9, 5, gradings[i])));
        (void)check_columns(keep(graded_columns(&seeded, 24, 24, gradings[i])));
        (void)check_columns(keep(graded_columns(&seeded, 400, 40, gradings[i])));
        const bool mixed = check_columns(keep(graded_columns(&seeded, 2 * n, n, gradings[i])));
        EXPECT(gradings[i] == 0 ? mixed == IS_DOUBLE : gradings[i] < 1 || !mixed);
    }
}

static void a_square_matrix_may_have_graded_rows(void)
{
    for (int64_t n = 8; n < 200; n *= 4)
        for (int decades = 3; decades < (IS_DOUBLE ? 250 : 30); decades *= 4) {
            describe_case("%d decades", decades);
            const dense a = keep(graded_columns(&seeded, n, n, decades));
            (void)expect_accurate(svd_reference(a), check_svd(transposed(a, true), 'S', 'S', (manner){0}));
        }
}

static void every_method_keeps_small_values(void)
{
    const dense a = keep(graded_definite(&seeded, 70, 15)), b = keep(graded_columns(&seeded, 100, 70, 30));
    const reference of_a = eigen_reference(a), of_b = svd_reference(b);
    for (int64_t i = 0; method_setting(i); i++) {
        const manner how = nth_manner(i, method_setting(i));
        if (options_from(how.settings)->values.stop == STOP_RELATIVE) {
            (void)expect_accurate(of_a, check_eigen(a, how));
            (void)expect_accurate(of_b, check_svd(b, 'N', 'N', how));
        }
    }
}

int main(void)
{
    return RUN_TESTS(TEST(eigenvalues_across_the_gradings), TEST(eigenvalues_in_two_groups),
                     TEST(eigenvalues_of_a_negative_definite_matrix),
                     TEST(singular_values_across_the_gradings), TEST(a_square_matrix_may_have_graded_rows),
                     TEST(every_method_keeps_small_values));
}
