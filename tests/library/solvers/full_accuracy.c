/* accuracy=full: nearly the last digit of every value, whatever makes the matrix ill conditioned. */
#include "tests/library/harness/references.h"

static const double LAST_DIGITS = 50 * REAL_EPSILON;

static manner fully(int64_t index)
{
    return nth_manner(index, index % 5 == 4 ? "accuracy=full kernel=blis" : "accuracy=full");
}

/* From 1 down to eps^power. */
static dense with_condition(int64_t n, double power, bool both_signs)
{
    double *values = keep_memory(calloc((size_t)n, sizeof *values));
    for (int64_t i = 0; i < n; i++)
        values[i] = pow(REAL_EPSILON, power * (double)i / (double)(n - 1)) * (both_signs && i % 2 ? -1 : 1);
    return keep(with_spectrum(&seeded, n, values));
}

static void check_eigenvalues(dense a, int64_t index)
{
    const int64_t n = a.rows;
    const long double *exact = exact_for_eigen(a);
    const outcome cold = check_eigen(a, fully(index));
    EXPECT_AT_MOST(relative_error(cold.values, exact, n), LAST_DIGITS);
    EXPECT_AT_MOST(relative_error(check_values_only(a, cold.values, fully(index + 1)).values, exact, n),
                   LAST_DIGITS);
    const dense guess = combined(1, cold.vectors, (real)1e-5, any_matrix(n, n));
    EXPECT_AT_MOST(relative_error(check_warm(a, guess, fully(index + 2)).values, exact, n), LAST_DIGITS);
    free_kept();
}

static void eigenvalues_up_to_a_condition_of_one_over_eps(void)
{
    static const int64_t orders[] = {2, 3, 9, 33, 70};
    static const double powers[] = {0.05, 0.5, 0.95};
    for (int64_t o = 0; o < COUNT(orders); o++)
        for (int64_t p = 0; p < COUNT(powers); p++) {
            describe_case("eps^%g", powers[p]);
            check_eigenvalues(with_condition(orders[o], powers[p], false), o + p);
            check_eigenvalues(with_condition(orders[o], powers[p], true), o + p);
        }
    describe_case("differences");
    check_eigenvalues(IS_DOUBLE ? keep(difference_matrix(180, 4)) : keep(difference_matrix(70, 2)), 0);
    describe_case("graded too");
    check_eigenvalues(keep(graded_definite(&seeded, 40, IS_DOUBLE ? 15 : 7)), 1);
    for (int64_t scaling = 0; scaling < 4; scaling += 2) {
        describe_case("scaling %d", (int)scaling);
        check_eigenvalues(at_extreme(scaling, with_condition(20, 0.9, true)), scaling);
    }
}

/* Small integers, so that B B^H is stored exactly. */
static void a_singular_matrix_gets_its_zeros(void)
{
    for (int64_t n = 5; n < 100; n *= 4) {
        const dense b = any_matrix(n, n / 2);
        for (int64_t i = 0; i < b.rows * b.cols; i++)
            b.data[i] = from_parts(rint(4 * real_part(b.data[i])), rint(4 * imaginary_part(b.data[i])));
        const dense a = times('N', b, 'C', b);
        const real *values = check_eigen(a, fully(n)).values,
                   *singular = check_svd(a, 'A', 'A', fully(n)).values;
        const double bound = (double)n * REAL_EPSILON * REAL_EPSILON * values[n - 1];
        EXPECT_AT_MOST(fmax(fabs(values[0]), fabs(values[n - n / 2 - 1])), bound);
        EXPECT_AT_MOST(singular[n / 2], 4 * bound);
    }
}

static void singular_values_likewise(void)
{
    static const int64_t shapes[][2] = {{2, 2}, {20, 9}, {45, 45}, {200, 33}};
    for (int64_t s = 0; s < COUNT(shapes); s++, free_kept()) {
        const int64_t m = shapes[s][0], n = shapes[s][1];
        const dense basis = {keep(unitary(&seeded, m)).data, m, n};
        const dense a = times('N', basis, 'N', with_condition(n, 0.95, false));
        const long double *exact = exact_for_svd(a);
        EXPECT_AT_MOST(relative_error(check_svd(a, 'S', 'S', fully(s)).values, exact, n), LAST_DIGITS);
        EXPECT_AT_MOST(relative_error(check_svd(a, 'N', 'N', fully(s + 1)).values, exact, n), LAST_DIGITS);
        EXPECT_AT_MOST(
            relative_error(check_svd(transposed(a, true), 'A', 'N', fully(s + 2)).values, exact, n),
            LAST_DIGITS);
    }
}

static void batches_honour_it(void)
{
    const dense a = with_condition(4, 0.9, false);
    real values[4];
    EXPECT_OK(PUBLIC_HERMITIAN(ev_batch)(RJAC_COL_MAJOR, 'N', 'L', 4, a.data, 4, 0, values, 0, 1, NULL,
                                         options_from("accuracy=full"), NULL));
    EXPECT_AT_MOST(relative_error(values, exact_for_eigen(a), 4), LAST_DIGITS);
}

static void what_cannot_honour_it_refuses_it(void)
{
    const dense a = any_definite(4), b = any_definite(4), before = keep(duplicate(a));
    const rjac_options *full = options_from("accuracy=full");
    const scalar one = 1;
    real values[4];
    EXPECT_STATUS(
        PUBLIC_HERMITIAN(gv)(RJAC_COL_MAJOR, 1, 'V', 'L', 4, a.data, 4, b.data, 4, values, full, NULL),
        RJAC_BAD_OPTION, "accuracy = full");
    EXPECT_STATUS(PUBLIC(gemm)(RJAC_COL_MAJOR, 'N', 'N', 4, 4, 4, AS_COEFFICIENT(one), b.data, 4, b.data, 4,
                               AS_COEFFICIENT(one), a.data, 4, full, NULL),
                  RJAC_BAD_OPTION, "accuracy = full");
    EXPECT_STATUS(PUBLIC(getrf)(RJAC_COL_MAJOR, 4, 4, a.data, 4, (int64_t[4]){0}, full, NULL),
                  RJAC_BAD_OPTION, "accuracy = full");
    EXPECT_STATUS(PUBLIC_HERMITIAN(ev)(RJAC_COL_MAJOR, 'V', 'L', 4, a.data, 4, values,
                                       options_from("accuracy=full tol=1e-4"), NULL),
                  RJAC_BAD_OPTION, "tol = auto");
    EXPECT(distance(a, before) == 0);
}

int main(void)
{
    return RUN_TESTS(TEST(eigenvalues_up_to_a_condition_of_one_over_eps),
                     TEST(a_singular_matrix_gets_its_zeros), TEST(singular_values_likewise),
                     TEST(batches_honour_it), TEST(what_cannot_honour_it_refuses_it));
}
