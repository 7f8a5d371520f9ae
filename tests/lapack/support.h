/* Workspace, a small tall matrix and comparisons, in one precision. */
#ifndef TESTS_LAPACK_SUPPORT_H
#define TESTS_LAPACK_SUPPORT_H

#include "interfaces/lapack/symbols.h"
#include "tests/lapack/host.h"

/* What main calls; see host.h. */
#ifdef WIDE_INTEGERS
#define RUN_TESTS TYPED(run_wide_tests)
#else
#define RUN_TESTS TYPED(run_tests)
#endif

/* The workspace arguments of a call, without and with the length of rwork. */
#if IS_COMPLEX
#define WORK(x) (x)->work, &(x)->lwork, (x)->rwork
#define MEASURED_WORK(x) WORK(x), &(x)->lrwork
#else
#define WORK(x) (x)->work, &(x)->lwork
#define MEASURED_WORK(x) WORK(x)
#endif

enum { M = 5, N = 3, LD = 6, AMPLE = 100, QUERY = -1 };

/* The arguments that most calls share. A is M x N, and the row below it is padding. */
typedef struct {
    integer m, n, ld;
    scalar a[N][LD], u[M][LD], v[N][LD];
    real values[N];
    scalar work[AMPLE];
    real rwork[AMPLE];
    integer iwork[AMPLE], lwork, lrwork, liwork, info;
} arguments;

static inline arguments tall_problem(void)
{
    arguments x = {.m = M, .n = N, .ld = LD, .lwork = AMPLE, .lrwork = AMPLE, .liwork = AMPLE};
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < M; i++)
            x.a[j][i] = from_parts((real)(i == j ? 4 + j : 1), (real)(i - j) / 2);
        x.a[j][M] = NAN;
    }
    return x;
}

static inline void fill_column(arguments *x, int j, real value)
{
    for (int i = 0; i < M; i++)
        x->a[j][i] = value;
}

static inline arguments diagonal_problem(real first, real second, real third)
{
    arguments x = tall_problem();
    const real diagonal[N] = {first, second, third};
    for (int j = 0; j < N; j++) {
        fill_column(&x, j, 0);
        x.a[j][j] = diagonal[j];
    }
    return x;
}

/* Its one nonzero singular value is sqrt(M N) REAL_MAX. */
static inline arguments overflowing_problem(void)
{
    arguments x = tall_problem();
    for (int j = 0; j < N; j++)
        fill_column(&x, j, REAL_MAX);
    return x;
}

/* Entry i, from 1, of the real workspace. */
static inline real statistic(const arguments *x, int i)
{
    return IS_COMPLEX ? x->rwork[i - 1] : real_part(x->work[i - 1]);
}

/* For numbers of order 1 to 10. */
#define assert_near(x, y) assert_true(magnitude((x) - (y)) <= 200 * REAL_EPSILON)

/* A = U diag(values) V^H, for the A of tall_problem. */
static inline void assert_decomposes(scalar u[][LD], const real *values, scalar v[][LD])
{
    const arguments original = tall_problem();
    for (int j = 0; j < N; j++) {
        for (int i = 0; i < M; i++) {
            scalar sum = 0;
            for (int k = 0; k < N; k++)
                sum += u[k][i] * values[k] * conjugate(v[k][j]);
            assert_near(sum, original.a[j][i]);
        }
    }
}

static inline void assert_failed(const arguments *x)
{
    assert_int_equal(x->info, 1);
    for (int i = 0; i < N; i++)
        assert_true(isnan(x->values[i]));
}

#endif
