/* Sizes that no machine can hold are refused before any entry is touched. */
#include <string.h>

#include "tests/hosts/suite.h"

#define COLUMNS RJAC_COL_MAJOR

static double x[4];
static int64_t pivots[4];

static void assert_refused(rjac_status status)
{
    assert_int_equal(status, RJAC_BAD_ARGUMENT);
    assert_non_null(strstr(rjac_last_error(), "2^63"));
}

static void assert_all_refuse(int64_t n, int64_t ld)
{
    assert_refused(rjac_dsyev(COLUMNS, 'V', 'L', n, x, ld, x, NULL, NULL));
    assert_refused(rjac_dsyev_warm(COLUMNS, 'L', n, x, ld, x, ld, x, NULL, NULL));
    assert_refused(rjac_dsygv(COLUMNS, 1, 'V', 'L', n, x, ld, x, ld, x, NULL, NULL));
    assert_refused(rjac_dsyev_batch(COLUMNS, 'V', 'L', n, x, ld, 0, x, 0, 1, NULL, NULL, NULL));
    assert_refused(rjac_dgesvd(COLUMNS, 'A', 'A', n, n, x, ld, x, x, ld, x, ld, NULL, NULL));
    assert_refused(rjac_dgesvd_batch(COLUMNS, 'N', 'N', n, n, x, ld, 0, x, 0, NULL, 1, 0, NULL, 1, 0, 1, NULL,
                                     NULL, NULL));
    assert_refused(rjac_dgemm(COLUMNS, 'N', 'N', n, n, n, 1, x, ld, x, ld, 0, x, ld, NULL, NULL));
    assert_refused(rjac_dgetrf(COLUMNS, n, n, x, ld, pivots, NULL, NULL));
    assert_refused(rjac_dgetrs(COLUMNS, 'N', n, n, x, ld, pivots, x, ld, NULL, NULL));
}

static void spans_that_overflow_are_bad_arguments(void **state)
{
    (void)state;
    assert_all_refuse(INT64_C(1) << 30, INT64_C(1) << 30); /* only the bytes overflow */
    assert_all_refuse(INT64_C(1) << 32, INT64_C(1) << 32); /* the entries wrap round to 0 */
    assert_all_refuse(INT64_MAX, INT64_MAX);
    assert_all_refuse(2, INT64_MAX);
}

static void batches_that_overflow_are_bad_arguments(void **state)
{
    (void)state;
    assert_refused(rjac_dsyev_batch(COLUMNS, 'V', 'L', 2, x, 2, 4, x, 2, INT64_MAX, NULL, NULL, NULL));
    assert_refused(rjac_dsyev_batch(COLUMNS, 'V', 'L', 2, x, 2, INT64_MAX, x, 2, 3, NULL, NULL, NULL));
}

static void workspace_that_cannot_be_had_is_no_memory(void **state)
{
    (void)state;
    const int64_t n = INT64_C(1) << 24; /* 2^51 bytes are beyond any address space */
    assert_int_equal(rjac_dsyev(COLUMNS, 'V', 'L', n, x, n, x, NULL, NULL), RJAC_NO_MEMORY);
    assert_int_equal(rjac_dsyev_warm(COLUMNS, 'L', n, x, n, x, n, x, NULL, NULL), RJAC_NO_MEMORY);
    assert_int_equal(rjac_dsygv(COLUMNS, 1, 'V', 'L', n, x, n, x, n, x, NULL, NULL), RJAC_NO_MEMORY);
    assert_int_equal(rjac_dgesvd(COLUMNS, 'S', 'S', n, n, x, n, x, x, n, x, n, NULL, NULL), RJAC_NO_MEMORY);
    assert_int_equal(rjac_dgetrf(COLUMNS, n, n, x, n, pivots, NULL, NULL), RJAC_NO_MEMORY);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(spans_that_overflow_are_bad_arguments),
        cmocka_unit_test(batches_that_overflow_are_bad_arguments),
        cmocka_unit_test(workspace_that_cannot_be_had_is_no_memory),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
