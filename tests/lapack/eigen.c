#include <stdlib.h>

#include "tests/lapack/support.h"

#define lapack_ev LAPACK_HERMITIAN(ev)
#define lapack_evd LAPACK_HERMITIAN(evd)
#define lapack_gvd LAPACK_HERMITIAN(gvd)

static void ev(const char *jobz, const char *uplo, arguments *x)
{
    lapack_ev(jobz, uplo, &x->n, x->a[0], &x->ld, x->values, WORK(x), &x->info);
}

static void evd(arguments *x)
{
    lapack_evd("V", "L", &x->n, x->a[0], &x->ld, x->values, MEASURED_WORK(x), x->iwork, &x->liwork, &x->info);
}

static void gvd(int itype, arguments *x, arguments *b)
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
    assert_in_range((uint64_t)queried_real_length(40000), 1, INT32_MAX);
    assert_in_range((uint64_t)queried_real_length(INT32_MAX), 1, INT32_MAX);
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

int TYPED(run_tests)(void)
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
    };
    return cmocka_run_group_tests_name(__func__, tests, NULL, NULL);
}
