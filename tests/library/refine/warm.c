/* The eigensolver started from a guess. */
#include <string.h>

#include "tests/library/harness/samples.h"
#include "tests/support/kinds.h"

static const manner plainly = {0};

static dense nudged(dense a, real size)
{
    return combined(1, a, size, any_hermitian(a.rows));
}

static void check_poor_guesses(dense a)
{
    const int64_t n = a.rows;
    const dense q = check_eigen(a, plainly).vectors, repeated = keep(duplicate(q));
    memcpy(repeated.data, &AT(q, 0, n - 1), (size_t)n * sizeof(scalar));
    const dense guesses[] = {nudged(q, (real)1e-3),
                             nudged(q, (real)0.03),
                             keep(unitary(&seeded, n)),
                             any_matrix(n, n),
                             repeated,
                             keep(zeros(n, n)),
                             scaled(q, REAL_MAX_EXP - 1),
                             scaled(q, -REAL_MAX_EXP - 4)};
    for (int i = 0; i < COUNT(guesses); i++) {
        describe_case("guess %d", i);
        (void)check_warm(a, guesses[i], nth_manner(i, NULL));
    }
    free_kept();
}

static void any_guess_gives_the_answer(void)
{
    const int64_t orders[] = {1, 5, 33, 70, machine_plan().tile + 3};
    for (int64_t i = 0; i < COUNT(orders); i++) {
        check_poor_guesses(any_hermitian(orders[i]));
        check_poor_guesses(any_definite(orders[i]));
    }
}

/* A basis built on them has errors that add up, and a sparse matrix leaves the residual no slack. */
static void guesses_whose_columns_have_much_in_common(void)
{
    enum { WILKINSON = 14, ORDER = 86 };
    const dense a = hermitian_sample(WILKINSON, ORDER);
    for (int family = 0; family < GENERAL_FAMILIES; family++) {
        describe_case("family %d", family);
        const outcome o = check_warm(a, general_sample(family, ORDER, ORDER), plainly);
        EXPECT_AT_MOST(residual_ratio(a, o.vectors, o.values, o.vectors), 3);
    }
}

static void a_near_guess_saves_sweeps(void)
{
    const dense a = any_hermitian(large_order()), next = nudged(a, (real)1e-6);
    const outcome cold = check_eigen(a, plainly), warm = check_warm(next, cold.vectors, plainly);
    EXPECT_AT_MOST(2 * warm.report.sweeps, cold.report.sweeps);
    EXPECT(warm.report.flops < cold.report.flops && warm.report.single_sweeps == 0);
}

/* The less has changed, the less work is left: from a cold solve's down to the finish alone. */
static void work_falls_with_the_change(void)
{
    static const double changes[] = {10, 0.1, 1e-3, 1e-6}, shares[] = {1.05, 1, 0.8, 0.55};
    const int64_t n = large_order() + 100;
    const dense a = any_hermitian(n), b = any_definite(n);
    const double cold = check_eigen(a, plainly).report.flops,
                 cold_pencil = check_generalized(1, a, b, plainly).report.flops;
    for (int64_t i = 0; i < COUNT(changes); i++) {
        describe_case("a change of %g", changes[i]);
        const dense before = nudged(a, (real)changes[i]);
        const manner how = nth_manner(i, NULL);
        EXPECT_AT_MOST(check_warm(a, check_eigen(before, plainly).vectors, how).report.flops,
                       shares[i] * cold);
        const int64_t type = 1 + i % 3;
        const dense guess = check_generalized(type, before, b, plainly).vectors;
        EXPECT_AT_MOST(check_warm_pencil(type, a, b, true, guess, how).report.flops,
                       (shares[i] + 0.1) * cold_pencil);
    }
}

static void no_kind_pays_much_for_a_guess(void)
{
    const int64_t n = large_order() + 40;
    const double probes = FMA_FLOPS * 100 * (double)n * (double)n;
    for (const matrix_kind *k = HERMITIAN_KINDS; k < HERMITIAN_KINDS + HERMITIAN_KIND_COUNT;
         k++, free_kept()) {
        const dense a = keep(k->make(&seeded, n));
        const double cold = check_eigen(a, plainly).report.flops;
        for (int decades = 1; decades <= 7; decades += 3) {
            const double change = pow(10, -decades);
            describe_case("%s, after a change of %g", k->name, change);
            const dense guess =
                check_eigen(nudged(a, (real)(change * frobenius(a) / (double)n)), plainly).vectors;
            EXPECT_AT_MOST(check_warm(a, guess, plainly).report.flops, 1.25 * cold + probes);
        }
    }
}

/* The identity is a better guess than any, and a cold start has it. */
static void a_dominant_diagonal_needs_no_guess(void)
{
    const int64_t n = large_order();
    const dense a = nudged(keep(zeros(n, n)), (real)1e-3);
    for (int64_t i = 0; i < n; i++)
        AT(a, i, i) += (real)(n + i);
    const dense guess = check_eigen(nudged(a, (real)0.1), plainly).vectors;
    EXPECT(check_warm(a, guess, plainly).bits == check_eigen(a, plainly).bits);
}

/* It is orthogonal under A, so that probes find nothing amiss, and yet it is far from A's vectors. */
static void the_vectors_of_a_pencil_as_a_guess(void)
{
    const dense a = any_definite(large_order());
    (void)check_warm(a, check_generalized(1, a, any_definite(a.rows), plainly).vectors, plainly);
}

static void awkward_families_from_nearby_vectors(void)
{
    for (int family = 0; family < HERMITIAN_FAMILIES; family++, free_kept()) {
        describe_case("family %d", family);
        const dense a = hermitian_sample(family, 75);
        (void)check_warm(a, check_eigen(nudged(a, (real)1e-6), plainly).vectors, nth_manner(family, NULL));
    }
}

/* The graded matrix is one for which the guess is set aside. */
static void every_method_from_a_guess(void)
{
    const dense matrices[] = {any_hermitian(70), keep(graded_definite(&seeded, 70, 7))};
    for (int64_t m = 0; m < COUNT(matrices); m++) {
        const dense guess = nudged(check_eigen(matrices[m], plainly).vectors, (real)1e-4);
        for (int64_t i = 0; method_setting(i); i++)
            (void)check_warm(matrices[m], guess, nth_manner(i, method_setting(i)));
    }
}

static void errors_do_not_build_up_along_a_chain(void)
{
    enum { CALLS = 500, CALLS_PER_CHECK = 50 };
    const int64_t n = larger(66, machine_plan().base_columns * 4 / 5); /* large enough for the finish */
    const dense a = any_hermitian(n), drift = any_hermitian(n);
    const outcome o = check_eigen(a, plainly);
    for (int done = 1; done <= CALLS; done++) {
        describe_case("call %d", done);
        for (int64_t i = 0; i < n * n; i++)
            a.data[i] += drift.data[i] * (real)1e-6;
        EXPECT_OK(PUBLIC_HERMITIAN(ev_warm)(RJAC_COL_MAJOR, 'L', n, a.data, n, o.vectors.data, n, o.values,
                                            NULL, NULL));
        if (done % CALLS_PER_CHECK == 0)
            expect_eigenpairs(a, o.values, o.vectors);
    }
}

int main(void)
{
    return RUN_TESTS(TEST(any_guess_gives_the_answer), TEST(guesses_whose_columns_have_much_in_common),
                     TEST(a_near_guess_saves_sweeps), TEST(work_falls_with_the_change),
                     TEST(no_kind_pays_much_for_a_guess), TEST(a_dominant_diagonal_needs_no_guess),
                     TEST(the_vectors_of_a_pencil_as_a_guess), TEST(awkward_families_from_nearby_vectors),
                     TEST(every_method_from_a_guess), TEST(errors_do_not_build_up_along_a_chain));
}
