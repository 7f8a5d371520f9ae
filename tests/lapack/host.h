/* The program around the tests: its xerbla, and each precision's group of tests. */
#ifndef TESTS_LAPACK_HOST_H
#define TESTS_LAPACK_HOST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

/* Asserts that `info` blames the argument, and that xerbla heard the same from this routine ("SYEV "). */
void assert_illegal(int info, char precision, const char *routine, int position);

int run_tests_s(void);
int run_tests_d(void);
int run_tests_c(void);
int run_tests_z(void);

#endif
