#include "tests/lapack/support.h"

#define lapack_gejsv LAPACK(gejsv)

/* `jobs` is joba, jobu, jobv, jobr, jobt and jobp. */
static void gejsv(const char *jobs, arguments *x)
{
    lapack_gejsv(&jobs[0], &jobs[1], &jobs[2], &jobs[3], &jobs[4], &jobs[5], &x->m, &x->n, x->a[0], &x->ld,
                 x->values, x->u[0], &x->ld, x->v[0], &x->ld, MEASURED_WORK(x), x->iwork, &x->info);
}

static void assert_unitary(scalar u[][LD])
{
    for (int j = 0; j < M; j++) {
        for (int k = 0; k <= j; k++) {
            scalar dot = 0;
            for (int i = 0; i < M; i++)
                dot += conjugate(u[k][i]) * u[j][i];
            assert_near(dot, (real)(j == k));
        }
    }
}

TEST(every_job_letter_decomposes)
{
    const char *const jobs[] = {"CUVNNN", "EUJRNN", "FFVRTN", "GFJNNP", "auvrtp", "RUVRNN"};
    for (size_t k = 0; k < sizeof jobs / sizeof *jobs; k++) {
        arguments x = tall_problem();
        gejsv(jobs[k], &x);
        assert_true(x.info == 0 && statistic(&x, 1) == statistic(&x, 2));
        assert_true(x.iwork[0] == N && x.iwork[1] == N && x.iwork[2] == 0);
        assert_decomposes(x.u, x.values, x.v);
    }
}

TEST(full_u_is_unitary_even_with_no_columns)
{
    for (int n = 0; n <= N; n++) {
        arguments x = tall_problem();
        x.n = n;
        gejsv("CFNNNN", &x);
        assert_unitary(x.u);
    }
}

TEST(vectors_offered_as_workspace_are_left_alone)
{
    arguments x = tall_problem();
    x.m = N;
    gejsv("CWVNTN", &x);
    assert_true(x.info == 0 && x.values[0] > 0 && x.u[0][0] == 0 && x.v[0][0] != 0);
}

static integer rank(const char *jobs, real second, real third)
{
    arguments x = diagonal_problem(1, second, third);
    gejsv(jobs, &x);
    assert_int_equal(x.values[N - 1] > 0, x.iwork[0] == N);
    return x.iwork[0];
}

TEST(joba_chooses_the_rank)
{
    const real small = 8 * REAL_EPSILON;
    assert_int_equal(rank("CNNNNN", small, 0), 2);
    assert_int_equal(rank("ANNNNN", small, small * small), 2);
    assert_int_equal(rank("RNNNNN", small, small * small), 3);
    assert_int_equal(rank("CNNNNN", small * small, small * small), 3);
    assert_int_equal(rank("RNNNNN", small * small, small * small), 1);
}

TEST(condition_ignores_column_scaling)
{
    arguments x = diagonal_problem(1, 4 * REAL_EPSILON, 1024);
    x.a[1][0] = 3 * REAL_EPSILON; /* the cosine between columns 0 and 1 is 3/5 */
    gejsv("ENNNNN", &x);
    assert_near(statistic(&x, 3), sqrt((real)5 / 2));
    fill_column(&x, 2, 0);
    gejsv("GNNNNN", &x);
    assert_true(statistic(&x, 3) == -1);
}

TEST(entropies_tell_columns_from_rows)
{
    arguments x = diagonal_problem(1, 0, 0);
    x.m = N;
    x.a[1][0] = x.a[2][0] = 1;
    gejsv("CNNNTN", &x);
    assert_near(statistic(&x, 6), 1);
    assert_near(statistic(&x, 7), 0);
}

TEST(subnormal_column_raises_the_warning)
{
    arguments x = diagonal_problem(1, REAL_MIN / 4, 1);
    gejsv("CNNNNN", &x);
    assert_int_equal(x.iwork[2], 1);
}

TEST(overflow_comes_back_as_a_ratio)
{
    arguments x = overflowing_problem();
    gejsv("GUVNNN", &x);
    assert_int_equal(x.info, 0);
    assert_near(x.values[0] / REAL_MAX * statistic(&x, 1) / statistic(&x, 2), sqrt((real)(M * N)));
}

TEST(nan_fails)
{
    arguments x = diagonal_problem(2, NAN, 1);
    gejsv("CUVNNN", &x);
    assert_failed(&x);
}

TEST(query_gives_the_least_length)
{
    const int least = (IS_COMPLEX ? 5 : 6) * N + 2 * N * N;
    arguments x = tall_problem();
    x.lwork = QUERY;
    gejsv("GUVRNN", &x);
    assert_int_equal((int)real_part(x.work[0]), least);
    if (IS_COMPLEX)
        assert_true(x.work[1] == x.work[0] && x.rwork[0] == 2 * M && x.iwork[0] >= 4);
    x.lwork = least - 1;
    gejsv("GUVRNN", &x);
    assert_illegal(x.info, PRECISION, "GEJSV", 17);
}

TEST(only_the_real_routines_take_workspace_that_they_cannot_use)
{
    const struct {
        const char *jobs;
        int m, position;
    } cases[] = {{"CWVNNN", N, 2}, {"CWVNTN", M, 2}, {"CWNNTN", N, 2}, {"CUWNNN", N, 3}, {"CNWNTN", N, 3}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        arguments x = tall_problem();
        x.m = cases[k].m;
        gejsv(cases[k].jobs, &x);
        if (IS_COMPLEX)
            assert_illegal(x.info, PRECISION, "GEJSV", cases[k].position);
        else
            assert_int_equal(x.info, 0);
    }
}

TEST(u_needs_workspace_for_every_row)
{
    arguments x = tall_problem();
    x.n = 1;
    x.lwork = (IS_COMPLEX ? M : 2 * M) + 1;
    gejsv("CUNNNN", &x);
    assert_int_equal(x.info, 0);
    x.lwork--;
    gejsv("CUNNNN", &x);
    assert_illegal(x.info, PRECISION, "GEJSV", 17);
}

TEST(no_columns_give_zero_statistics)
{
    arguments x = tall_problem();
    x.n = 0;
    for (int i = 0; i < AMPLE; i++) {
        x.work[i] = x.rwork[i] = 1;
        x.iwork[i] = 1;
    }
    gejsv("CNNNNN", &x);
    for (int i = 1; i <= 8; i++)
        assert_true(statistic(&x, i) == (real)(i > 7) && x.iwork[i - 1] == (i > (IS_COMPLEX ? 4 : 3)));
}

int RUN_TESTS(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_job_letter_decomposes),
        cmocka_unit_test(full_u_is_unitary_even_with_no_columns),
        cmocka_unit_test(vectors_offered_as_workspace_are_left_alone),
        cmocka_unit_test(joba_chooses_the_rank),
        cmocka_unit_test(condition_ignores_column_scaling),
        cmocka_unit_test(entropies_tell_columns_from_rows),
        cmocka_unit_test(subnormal_column_raises_the_warning),
        cmocka_unit_test(overflow_comes_back_as_a_ratio),
        cmocka_unit_test(nan_fails),
        cmocka_unit_test(query_gives_the_least_length),
        cmocka_unit_test(only_the_real_routines_take_workspace_that_they_cannot_use),
        cmocka_unit_test(u_needs_workspace_for_every_row),
        cmocka_unit_test(no_columns_give_zero_statistics),
    };
    return cmocka_run_group_tests_name(__func__, tests, NULL, NULL);
}
