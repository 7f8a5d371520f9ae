/* fork after a parallel call. The child inherits libgomp's record of the workers, but not the workers. */
#include <omp.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/hosts/suite.h"

enum { TEAM = 2, PATIENCE_SECONDS = 120 };

static bool solves(const trial *t)
{
    job j = job_copy(&t->input);
    const bool solved =
        job_run(&j, TEAM) == RJAC_OK && same_bits(&j, &t->expected) && j.report.threads == TEAM;
    job_destroy(&j);
    return solved;
}

static bool holds_in_a_child(bool (*check)(const trial *), const trial *t)
{
    const pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE_SECONDS);
        _exit(!check(t));
    }
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static bool solves_around_a_grandchild(const trial *t)
{
    return solves(t) && holds_in_a_child(solves, t) && solves(t);
}

static void child_of_a_serial_parent_has_a_team(void **state)
{
    assert_true(holds_in_a_child(solves, *state));
}

static void child_solves_after_a_region_of_the_host(void **state)
{
    int members = 0;
#pragma omp parallel num_threads(TEAM) reduction(+ : members)
    members++;
    assert_int_equal(members, TEAM);
    assert_true(holds_in_a_child(solves, *state));
}

static void descendants_solve_after_a_parallel_call(void **state)
{
    assert_true(solves(*state));
    assert_true(holds_in_a_child(solves_around_a_grandchild, *state));
    assert_true(solves(*state));
}

/* Ending the workers before the fork would also save the child, but cost the host its threadprivate data. */
static void parent_keeps_its_workers(void **state)
{
    static _Thread_local bool is_marked;
#pragma omp parallel num_threads(TEAM)
    is_marked = true;
    assert_true(solves(*state));
    assert_true(holds_in_a_child(solves, *state));
    int marked = 0;
#pragma omp parallel num_threads(TEAM) reduction(+ : marked)
    marked += is_marked;
    assert_int_equal(marked, TEAM);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(child_of_a_serial_parent_has_a_team), /* first, while there has been no team */
        cmocka_unit_test(child_solves_after_a_region_of_the_host),
        cmocka_unit_test(descendants_solve_after_a_parallel_call),
        cmocka_unit_test(parent_keeps_its_workers),
    };
    return cmocka_run_group_tests(tests, begin_parallel_trial, end_trial);
}
