#include "tests/lapack/support.h"

#define lapack_gesdd LAPACK(gesdd)
#define lapack_gesvd LAPACK(gesvd)

/* `jobs` is jobu and jobvt. */
static void gesvd(const char *jobs, arguments *x)
{
    lapack_gesvd(&jobs[0], &jobs[1], &x->m, &x->n, x->a[0], &x->ld, x->values, x->u[0], &x->ld, x->v[0],
                 &x->ld, WORK(x), &x->info);
}

static void gesdd(const char *job, arguments *x)
{
    lapack_gesdd(job, &x->m, &x->n, x->a[0], &x->ld, x->values, x->u[0], &x->ld, x->v[0], &x->ld, WORK(x),
                 x->iwork, &x->info);
}

static void assert_decomposes_with_adjoint(scalar u[][LD], const real *values, scalar vt[][LD])
{
    scalar v[N][LD];
    for (int j = 0; j < N; j++)
        for (int i = 0; i < N; i++)
            v[j][i] = conjugate(vt[i][j]);
    assert_decomposes(u, values, v);
}

TEST(every_job_puts_its_vectors_in_one_place)
{
    const char *const jobs[] = {"AA", "ss", "OS", "ao", "A", "S", "o"};
    for (size_t k = 0; k < sizeof jobs / sizeof *jobs; k++) {
        arguments x = tall_problem();
        (jobs[k][1] ? gesvd : gesdd)(jobs[k], &x);
        const bool u_over_a = capital(jobs[k][0]) == 'O', vt_over_a = capital(jobs[k][1]) == 'O';
        assert_int_equal(x.info, 0);
        assert_decomposes_with_adjoint(u_over_a ? x.a : x.u, x.values, vt_over_a ? x.a : x.v);
        assert_true((x.u[0][0] == 0) == u_over_a && (x.v[0][0] == 0) == vt_over_a);
        assert_int_equal(x.u[M - 1][M - 1] != 0, capital(jobs[k][0]) == 'A');
        assert_true(isnan(real_part(x.a[0][M])));
    }
}

TEST(the_superdiagonal_is_zero)
{
    arguments x = tall_problem();
    for (int i = 0; i < AMPLE; i++)
        x.work[i] = x.rwork[i] = 1;
    gesvd("NN", &x);
    for (int i = 1; i < N; i++)
        assert_true(statistic(&x, IS_COMPLEX ? i : i + 1) == 0);
}

TEST(gesdd_blames_a_for_a_nan_and_leaves_it)
{
    arguments x = diagonal_problem(2, INFINITY, 1);
    gesdd("O", &x);
    assert_failed(&x);
    x.a[1][1] = NAN;
    gesvd("ON", &x);
    assert_failed(&x);
    gesdd("O", &x);
    assert_true(x.info == -4 && isnan(x.values[0]) && x.a[0][0] == 2);
}

/* The lengths are those of LAPACK 3.11 for 5 x 2, where it starts with a QR factorization, and for 4 x 3. */
TEST(the_least_lengths_are_those_of_lapack)
{
    const struct {
        const char *jobs;
        integer m, n, if_real, if_complex;
    } cases[] = {{"N", 5, 2, 16, 6},  {"O", 5, 2, 34, 14}, {"S", 5, 2, 30, 10},
                 {"A", 5, 2, 30, 11}, {"N", 4, 3, 30, 10}, {"O", 4, 3, 57, 19},
                 {"A", 4, 3, 48, 10}, {"NS", 5, 2, 10, 6}, {"SN", 5, 2, 11, 9}};
    for (size_t k = 0; k < sizeof cases / sizeof *cases; k++) {
        const bool two_jobs = cases[k].jobs[1];
        arguments x = tall_problem();
        x.m = cases[k].m;
        x.n = cases[k].n;
        x.lwork = IS_COMPLEX ? cases[k].if_complex : cases[k].if_real;
        (two_jobs ? gesvd : gesdd)(cases[k].jobs, &x);
        assert_int_equal(x.info, 0);
        x.lwork--;
        (two_jobs ? gesvd : gesdd)(cases[k].jobs, &x);
        assert_illegal(x.info, PRECISION, two_jobs ? "GESVD" : "GESDD", two_jobs ? 13 : 12);
    }
}

TEST(a_query_leaves_room_for_other_shapes)
{
    const char *const jobs[] = {"N", "O", "S", "A", "NN", "SS"};
    for (size_t k = 0; k < sizeof jobs / sizeof *jobs; k++) {
        arguments asking = tall_problem();
        asking.lwork = QUERY;
        (jobs[k][1] ? gesvd : gesdd)(jobs[k], &asking);
        for (int shape = 0; shape < M * N; shape++) {
            arguments x = tall_problem();
            x.m = 1 + shape % M;
            x.n = 1 + shape / M;
            x.lwork = (integer)real_part(asking.work[0]);
            (jobs[k][1] ? gesvd : gesdd)(jobs[k], &x);
            assert_int_equal(x.info, 0);
        }
    }
}

int RUN_TESTS(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_job_puts_its_vectors_in_one_place),
        cmocka_unit_test(the_superdiagonal_is_zero),
        cmocka_unit_test(gesdd_blames_a_for_a_nan_and_leaves_it),
        cmocka_unit_test(the_least_lengths_are_those_of_lapack),
        cmocka_unit_test(a_query_leaves_room_for_other_shapes),
    };
    return cmocka_run_group_tests_name(__func__, tests, NULL, NULL);
}
