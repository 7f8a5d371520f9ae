/* A host with no LAPACK has no xerbla: the library still loads, and `info` alone tells. */
#include "interfaces/lapack/symbols.h"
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

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(illegal_argument_returns)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
