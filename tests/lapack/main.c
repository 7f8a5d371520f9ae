#include <ctype.h>
#include <stdio.h>

#include "tests/lapack/host.h"

static char heard_routine[sizeof "DSYEVD"];
static int64_t heard_position;

__attribute__((visibility("default"))) void xerbla_(const char *routine, const int *position, size_t length);
__attribute__((visibility("default"))) void xerbla_64_(const char *routine, const int64_t *position,
                                                       size_t length);

void xerbla_64_(const char *routine, const int64_t *position, size_t length)
{
    snprintf(heard_routine, sizeof heard_routine, "%.*s", (int)length, routine);
    heard_position = *position;
}

void xerbla_(const char *routine, const int *position, size_t length)
{
    xerbla_64_(routine, &(int64_t){*position}, length);
}

void assert_illegal(int64_t info, char precision, const char *routine, int position)
{
    assert_int_equal(info, -position);
    assert_int_equal(heard_position, position);
    assert_int_equal(heard_routine[0], toupper(precision));
    assert_string_equal(heard_routine + 1, routine);
    heard_position = 0;
}

int main(void)
{
    return run_tests_s() + run_tests_d() + run_tests_c() + run_tests_z() + run_wide_tests_d() +
               run_wide_tests_z() >
           0;
}
