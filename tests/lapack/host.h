/* The program around the tests: its xerbla, and each precision's group of tests. */
#ifndef TESTS_LAPACK_HOST_H
#define TESTS_LAPACK_HOST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)

/* Asserts that `info` blames the argument, and that xerbla heard the same from this routine ("SYEV "). */
void assert_illegal(int64_t info, char precision, const char *routine, int position);

int run_tests_s(void);
int run_tests_d(void);
int run_tests_c(void);
int run_tests_z(void);
int run_wide_tests_z(void); /* the symbols with 64-bit integers come from the same source */
int run_wide_tests_d(void);

#endif
