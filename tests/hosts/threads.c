/* The same bits from every task graph, on any team and from any kind of caller. This is also the program that
 * runs under ThreadSanitizer. */
#include <pthread.h>

#include "tests/hosts/suite.h"

enum { CALLERS = 8, LARGE_TEAM = 64 };

static void same_bits_on_any_team(void **state)
{
    trial *t = *state;
    assert_int_equal(job_run(&t->work, LARGE_TEAM), RJAC_OK);
    assert_true(same_bits(&t->work, &t->expected));
    assert_true(t->work.report.threads > 1 || t->input.route->m * t->input.route->problems < 16);
    assert_true(reproduces(&t->input, 2, &t->expected));
}

static void uses_64_threads_when_told(void **state)
{
    (void)state;
    route large = *route_named("eig shifted");
    large.m = large.n = 300;
    trial t = trial_create(&large);
    assert_int_equal(t.expected.report.threads, 1);
    assert_int_equal(job_run(&t.work, LARGE_TEAM), RJAC_OK);
    assert_int_equal(t.work.report.threads, LARGE_TEAM);
    assert_true(same_bits(&t.work, &t.expected));
    trial_destroy(&t);
}

static void *solve_and_compare(void *argument)
{
    trial *t = argument;
    return reproduces(&t->input, 2, &t->expected) ? t : NULL;
}

static void *solve_in_place(void *j)
{
    return job_run(j, 2) == RJAC_OK ? j : NULL;
}

/* Returns how many of the threads returned their argument. */
static int run_in_pthreads(void *(*start)(void *), void *const arguments[CALLERS])
{
    pthread_t threads[CALLERS];
    int successes = 0;
    for (int i = 0; i < CALLERS; i++)
        assert_int_equal(pthread_create(&threads[i], NULL, start, arguments[i]), 0);
    for (int i = 0; i < CALLERS; i++) {
        void *result;
        assert_int_equal(pthread_join(threads[i], &result), 0);
        successes += result == arguments[i];
    }
    return successes;
}

/* Must run before any other call, so that the threads also race to set up the library and BLIS. */
static void first_calls_come_from_many_pthreads(void **state)
{
    (void)state;
    job input = job_create(route_named("eig blis")), jobs[CALLERS];
    void *arguments[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        jobs[i] = job_copy(&input);
        arguments[i] = &jobs[i];
    }
    assert_int_equal(run_in_pthreads(solve_in_place, arguments), CALLERS);
    job expected = job_solved(&input);
    for (int i = 0; i < CALLERS; i++) {
        assert_true(same_bits(&jobs[i], &expected));
        job_destroy(&jobs[i]);
    }
    job_destroy(&input);
    job_destroy(&expected);
}

static void different_routines_run_in_many_pthreads(void **state)
{
    (void)state;
    static const char *const names[CALLERS] = {"eig shifted", "eig two-sided", "eig type 1", "eig batch",
                                               "svd flat",    "svd tall",      "gemm",       "getrf"};
    trial trials[CALLERS];
    void *arguments[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        trials[i] = trial_create(route_named(names[i]));
        arguments[i] = &trials[i];
    }
    assert_int_equal(run_in_pthreads(solve_and_compare, arguments), CALLERS);
    for (int i = 0; i < CALLERS; i++)
        trial_destroy(&trials[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(first_calls_come_from_many_pthreads),
        cmocka_unit_test(different_routines_run_in_many_pthreads),
        cmocka_unit_test(uses_64_threads_when_told),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    return failures + RUN_ON_ROUTES(same_bits_on_any_team, routes_d);
}
