/* A host with no LAPACK has no xerbla: the library still loads, and `info` alone tells. */
#include <string.h>

#include "interfaces/lapack/symbols.h"
#include "rjac.h"
#include "tests/lapack/host.h"

static void illegal_argument_returns(void **state)
{
    (void)state;
    const int n = 1, lwork = 2;
    double a = 1, w, work[2];
    int info;
    dsyev_("X", "L", &n, &a, &n, &w, work, &lwork, &info);
    assert_int_equal(info, -1);
}

static void the_cause_of_a_failure_can_be_had(void **state)
{
    (void)state;
    const int n = 1, lwork = 2;
    double a = NAN, w, work[2];
    int info;
    assert_string_equal(rjac_last_error(), "");
    dsyev_("N", "L", &n, &a, &n, &w, work, &lwork, &info);
    assert_int_equal(info, 1);
    assert_non_null(strstr(rjac_last_error(), "NaN"));
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(illegal_argument_returns),
                                       cmocka_unit_test(the_cause_of_a_failure_can_be_had)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
