/* A host that uses OpenMP itself, with and without nested parallelism. */
#include <omp.h>

#include "tests/hosts/suite.h"

enum { TEAM = 3, TASKS = 5 };

static void runs_inside_a_parallel_region(void **state)
{
    const trial *t = *state;
    for (int levels = 2; levels >= 1; levels--) {
        int failures = 0;
        omp_set_max_active_levels(levels);
#pragma omp parallel num_threads(TEAM) reduction(+ : failures)
        {
            job j = job_copy(&t->input);
            failures +=
                job_run(&j, 2) != RJAC_OK || !same_bits(&j, &t->expected) || j.report.threads != levels;
            job_destroy(&j);
        }
        assert_int_equal(failures, 0);
    }
}

static void runs_inside_tasks(void **state)
{
    const trial *t = *state;
    for (int levels = 2; levels >= 1; levels--) {
        bool same[TASKS] = {false};
        omp_set_max_active_levels(levels);
#pragma omp parallel num_threads(TEAM)
#pragma omp single
        for (int i = 0; i < TASKS; i++) {
#pragma omp task
            same[i] = reproduces(&t->input, 2, &t->expected);
        }
        for (int i = 0; i < TASKS; i++)
            assert_true(same[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(runs_inside_a_parallel_region),
        cmocka_unit_test(runs_inside_tasks),
    };
    return cmocka_run_group_tests(tests, begin_parallel_trial, end_trial);
}
