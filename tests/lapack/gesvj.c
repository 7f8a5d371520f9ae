#include <stdlib.h>

#include "tests/lapack/support.h"

#define lapack_gesvj LAPACK(gesvj)

/* `jobs` is joba, jobu and jobv. */
static void gesvj(const char *jobs, integer mv, arguments *x)
{
    lapack_gesvj(&jobs[0], &jobs[1], &jobs[2], &x->m, &x->n, x->a[0], &x->ld, x->values, &mv, x->v[0], &x->ld,
                 MEASURED_WORK(x), &x->info);
}

TEST(u_replaces_a)
{
    const char *const jobs[] = {"GUV", "gfj", "GCV"};
    for (size_t k = 0; k < sizeof jobs / sizeof *jobs; k++) {
        arguments x = tall_problem();
        x.work[0] = x.rwork[0] = M; /* ctol */
        gesvj(jobs[k], 0, &x);
        assert_true(x.info == 0 && statistic(&x, 1) == 1);
        assert_decomposes(x.a, x.values, x.v);
        assert_true(isnan(real_part(x.a[0][M])));
    }
}

TEST(without_u_a_holds_u_times_the_values)
{
    arguments x = tall_problem();
    gesvj("GNV", 0, &x);
    assert_decomposes(x.a, (const real[N]){1, 1, 1}, x.v);
}

TEST(v_is_applied_to_mv_rows)
{
    enum { MV = 2 };
    arguments plain = tall_problem(), applied = tall_problem();
    applied.v[2][0] = applied.v[0][1] = 2; /* picks rows 2 and 0 of V, doubled */
    applied.v[0][MV] = 1;
    gesvj("GUV", 0, &plain);
    setenv("RJAC_ACCURACY", "full", 1);
    gesvj("GUA", MV, &applied);
    unsetenv("RJAC_ACCURACY");
    for (int j = 0; j < N; j++) {
        assert_near(applied.v[j][0], 2 * plain.v[j][2]);
        assert_near(applied.v[j][1], 2 * plain.v[j][0]);
    }
    assert_true(applied.v[0][MV] == 1);
}

TEST(counts_nonzero_and_normal_values)
{
    arguments x = diagonal_problem(REAL_MIN / 4, 0, 4 * REAL_MIN);
    gesvj("UUN", 0, &x);
    assert_true(x.info == 0 && statistic(&x, 2) == 2 && statistic(&x, 3) == 1);
}

TEST(overflow_comes_back_as_a_scale)
{
    arguments x = overflowing_problem();
    gesvj("GUV", 0, &x);
    assert_int_equal(x.info, 0);
    assert_near(x.values[0] / REAL_MAX * statistic(&x, 1), sqrt((real)(M * N)));
}

TEST(infinity_fails_and_leaves_a)
{
    arguments x = diagonal_problem(2, INFINITY, 1);
    gesvj("GUV", 0, &x);
    assert_failed(&x);
    assert_true(x.a[0][0] == 2);
}

TEST(lost_trace_keeps_the_results)
{
    arguments x = tall_problem();
    for (int j = 0; j < N; j++)
        x.v[j][j] = 1;
    setenv("RJAC_TRACE", "/dev/full", 1);
    gesvj("GUA", N, &x);
    unsetenv("RJAC_TRACE");
    assert_int_equal(x.info, 0);
    assert_decomposes(x.a, x.values, x.v);
}

TEST(illegal_arguments_reach_xerbla)
{
    const struct {
        const char *jobs;
        int mv, position;
    } cases[] = {{"XUV", 0, 1},  {"GXV", 0, 2},       {"GUX", 0, 3},
                 {"GUA", -1, 9}, {"GUA", LD + 1, 11}, {"GCV", 0, 12}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        arguments x = tall_problem();
        gesvj(cases[k].jobs, cases[k].mv, &x);
        assert_illegal(x.info, PRECISION, "GESVJ", cases[k].position);
    }
}

TEST(query_gives_the_least_length)
{
    arguments x = tall_problem();
    x.lwork = QUERY;
    gesvj("GCV", 0, &x);
    assert_true(x.info == 0 && x.work[0] == M + N);
    x.lwork = M + N - 1;
    gesvj("GUV", 0, &x);
    assert_illegal(x.info, PRECISION, "GESVJ", 13);
}

TEST(the_other_triangle_is_ignored)
{
    for (const char *joba = "Ul"; *joba; joba++) {
        arguments with_zeros = tall_problem(), with_litter = tall_problem();
        for (int j = 0; j < N; j++)
            for (int i = 0; i < M; i++)
                if (*joba == 'U' ? i > j : i < j) {
                    with_zeros.a[j][i] = 0;
                    with_litter.a[j][i] = NAN;
                }
        gesvj("GUV", 0, &with_zeros);
        gesvj((char[]){*joba, 'U', 'V'}, 0, &with_litter);
        assert_int_equal(with_litter.info, 0);
        assert_memory_equal(with_litter.values, with_zeros.values, sizeof with_zeros.values);
        assert_memory_equal(with_litter.a, with_zeros.a, sizeof with_zeros.a);
        assert_memory_equal(with_litter.v, with_zeros.v, sizeof with_zeros.v);
    }
}

int RUN_TESTS(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(u_replaces_a),
        cmocka_unit_test(without_u_a_holds_u_times_the_values),
        cmocka_unit_test(v_is_applied_to_mv_rows),
        cmocka_unit_test(counts_nonzero_and_normal_values),
        cmocka_unit_test(overflow_comes_back_as_a_scale),
        cmocka_unit_test(infinity_fails_and_leaves_a),
        cmocka_unit_test(lost_trace_keeps_the_results),
        cmocka_unit_test(illegal_arguments_reach_xerbla),
        cmocka_unit_test(query_gives_the_least_length),
        cmocka_unit_test(the_other_triangle_is_ignored),
    };
    return cmocka_run_group_tests_name(__func__, tests, NULL, NULL);
}
