#include <stdlib.h>

#include "tests/lapack/support.h"

#define lapack_ev LAPACK_HERMITIAN(ev)
#define lapack_evd LAPACK_HERMITIAN(evd)
#define lapack_evr LAPACK_HERMITIAN(evr)
#define lapack_evx LAPACK_HERMITIAN(evx)
#define lapack_gvd LAPACK_HERMITIAN(gvd)

static void ev(const char *jobz, const char *uplo, arguments *x)
{
    lapack_ev(jobz, uplo, &x->n, x->a[0], &x->ld, x->values, WORK(x), &x->info);
}

static void evd(arguments *x)
{
    lapack_evd("V", "L", &x->n, x->a[0], &x->ld, x->values, MEASURED_WORK(x), x->iwork, &x->liwork, &x->info);
}

static void gvd(integer itype, arguments *x, arguments *b)
{
    lapack_gvd(&itype, "V", "L", &x->n, x->a[0], &x->ld, b->a[0], &b->ld, x->values, MEASURED_WORK(x),
               x->iwork, &x->liwork, &x->info);
}

TEST(jobs_may_be_words_in_either_case)
{
    arguments x = diagonal_problem(3, 1, 2);
    x.a[0][1] = NAN; /* the other triangle */
    ev("vectors", "upper", &x);
    assert_int_equal(x.info, 0);
    assert_near(x.values[0], 1);
    assert_near(magnitude(x.a[0][1]), 1);
}

TEST(illegal_argument_reaches_xerbla)
{
    arguments x = tall_problem();
    ev("V", "", &x);
    assert_illegal(x.info, PRECISION, IS_COMPLEX ? "HEEV " : "SYEV ", 2);
    x.liwork = 1;
    evd(&x);
    assert_illegal(x.info, PRECISION, IS_COMPLEX ? "HEEVD" : "SYEVD", IS_COMPLEX ? 12 : 10);
}

TEST(query_computes_nothing_and_its_answer_suffices)
{
    arguments x = diagonal_problem(3, 1, 2);
    x.liwork = QUERY;
    evd(&x);
    assert_true(x.info == 0 && x.values[0] == 0);
    x.lwork = (int)real_part(x.work[0]);
    x.lrwork = (int)x.rwork[0];
    x.liwork = x.iwork[0];
    x.work[0] = 0;
    evd(&x);
    assert_int_equal(x.info, 0);
    assert_int_equal((int)real_part(x.work[0]), x.lwork);
}

static double queried_real_length(int n)
{
    arguments x = {.n = n, .ld = n, .lwork = QUERY};
    evd(&x);
    assert_int_equal(x.info, 0);
    return statistic(&x, 1);
}

TEST(query_never_rounds_down)
{
    for (int n = 5000; n < 5008; n++)
        assert_true(queried_real_length(n) >= 1 + (IS_COMPLEX ? 5 : 6) * n + 2 * n * n);
}

TEST(query_fits_an_integer)
{
    assert_int_equal(queried_real_length(40000) > INT32_MAX, sizeof(integer) > sizeof(int32_t));
    assert_in_range((uint64_t)queried_real_length(32766), 1, INTEGER_MAX);
    assert_in_range((uint64_t)queried_real_length(INT32_MAX), 1, INTEGER_MAX);
}

TEST(indefinite_b_names_its_minor)
{
    arguments x = diagonal_problem(3, 1, 2), b = diagonal_problem(1, -1, 1);
    gvd(1, &x, &b);
    assert_int_equal(x.info, N + 2);
}

TEST(nan_fails_without_blaming_b)
{
    arguments x = diagonal_problem(3, NAN, 2), b = diagonal_problem(1, 1, 1);
    gvd(1, &x, &b);
    assert_failed(&x);
}

TEST(bad_variable_fails)
{
    arguments x = diagonal_problem(3, 1, 2);
    setenv("RJAC_F", "banana", 1);
    ev("N", "L", &x);
    unsetenv("RJAC_F");
    assert_failed(&x);
}

TEST(lost_trace_keeps_the_results)
{
    arguments x = diagonal_problem(3, 1, 2);
    setenv("RJAC_TRACE", "/dev/full", 1);
    ev("V", "L", &x);
    unsetenv("RJAC_TRACE");
    assert_int_equal(x.info, 0);
    assert_near(x.values[0], 1);
}

/* The bounds that the range does not use are NULL. `supports` may be too. */
static integer evr(const char *range, const real *bounds, const integer *indices, integer *supports,
                   arguments *x)
{
    integer found = -1;
    lapack_evr("V", range, "L", &x->n, x->a[0], &x->ld, bounds, bounds ? bounds + 1 : NULL, indices,
               indices ? indices + 1 : NULL, NULL, &found, x->values, x->v[0], &x->ld, supports,
               MEASURED_WORK(x), x->iwork, &x->liwork, &x->info);
    return found;
}

TEST(an_interval_is_open_below_and_closed_above)
{
    arguments x = diagonal_problem(3, 1, 2);
    assert_int_equal(evr("v", (real[]){1, 2}, NULL, NULL, &x), 1);
    assert_true(x.info == 0 && x.values[0] == 2 && x.v[0][2] == 1 && x.v[1][0] == 0);
    assert_int_equal(evr("V", (real[]){-INFINITY, INFINITY}, NULL, NULL, &x), N);
    assert_int_equal(evr("V", (real[]){3, 4}, NULL, NULL, &x), 0);
    assert_int_equal(x.info, 0);
}

TEST(supports_are_listed_for_all_the_vectors_only)
{
    arguments x = diagonal_problem(3, 1, 2);
    integer supports[2 * N] = {0};
    assert_int_equal(evr("I", NULL, (integer[]){2, 3}, NULL, &x), 2);
    assert_true(x.values[0] == 2 && x.values[1] == 3 && x.values[2] == 0);
    x.a[0][2] = 1;
    assert_int_equal(evr("A", NULL, NULL, supports, &x), N);
    assert_memory_equal(supports, ((integer[]){2, 2, 1, 3, 1, 3}), sizeof supports);
}

TEST(a_failed_subset_is_empty_and_names_a_vector)
{
    arguments x = diagonal_problem(3, NAN, 2);
    integer found = -1, failures[N] = {0};
    lapack_evx("V", "A", "U", &x.n, x.a[0], &x.ld, NULL, NULL, NULL, NULL, NULL, &found, x.values, x.v[0],
               &x.ld, WORK(&x), x.iwork, failures, &x.info);
    assert_failed(&x);
    assert_true(found == 0 && failures[0] == 1);
}

int RUN_TESTS(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(jobs_may_be_words_in_either_case),
        cmocka_unit_test(illegal_argument_reaches_xerbla),
        cmocka_unit_test(query_computes_nothing_and_its_answer_suffices),
        cmocka_unit_test(query_never_rounds_down),
        cmocka_unit_test(query_fits_an_integer),
        cmocka_unit_test(indefinite_b_names_its_minor),
        cmocka_unit_test(nan_fails_without_blaming_b),
        cmocka_unit_test(bad_variable_fails),
        cmocka_unit_test(lost_trace_keeps_the_results),
        cmocka_unit_test(an_interval_is_open_below_and_closed_above),
        cmocka_unit_test(supports_are_listed_for_all_the_vectors_only),
        cmocka_unit_test(a_failed_subset_is_empty_and_names_a_vector),
    };
    return cmocka_run_group_tests_name(__func__, tests, NULL, NULL);
}
