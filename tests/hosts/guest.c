/* The host's environment, binding and OpenMP settings are as they were, even after the first call, which
 * explores the machine and starts BLIS. */
#include <omp.h>
#include <sched.h>
#include <unistd.h>

#include "tests/hosts/suite.h"

enum { TEAM = 2 };

typedef struct {
    uint64_t environment;
    int max_threads, dynamic, max_active_levels, chunk;
    omp_sched_t schedule;
    cpu_set_t cpus[TEAM];
} host;

static uint64_t hash_of_environment(void)
{
    uint64_t hash = 0;
    for (char **variable = environ; *variable; variable++)
        for (const char *c = *variable; *c; c++)
            hash = 31 * hash + (unsigned char)*c;
    return hash;
}

static host observe_host(void)
{
    host h = {.max_threads = omp_get_max_threads(),
              .dynamic = omp_get_dynamic(),
              .max_active_levels = omp_get_max_active_levels()};
    omp_get_schedule(&h.schedule, &h.chunk);
#pragma omp parallel num_threads(TEAM)
    (void)sched_getaffinity(0, sizeof(cpu_set_t), &h.cpus[omp_get_thread_num()]);
    h.environment = hash_of_environment();
    return h;
}

static void host_is_left_as_it_was(void **state)
{
    (void)state;
    omp_set_num_threads(5);
    omp_set_max_active_levels(3);
    omp_set_schedule(omp_sched_guided, 7);
    const host before = observe_host();
    for (const route *r = routes_d; r->name; r++) {
        job j = job_create(r);
        assert_int_equal(job_run(&j, TEAM), RJAC_OK);
        job_destroy(&j);
    }
    const host after = observe_host();

    assert_int_equal(after.environment, before.environment);
    assert_int_equal(after.max_threads, before.max_threads);
    assert_int_equal(after.dynamic, before.dynamic);
    assert_int_equal(after.max_active_levels, before.max_active_levels);
    assert_int_equal(after.schedule, before.schedule);
    assert_int_equal(after.chunk, before.chunk);
    assert_memory_equal(after.cpus, before.cpus, sizeof before.cpus);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(host_is_left_as_it_was)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
