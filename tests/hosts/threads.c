/* The same bits from every task graph, on any team and from any kind of caller. This is also the program that
 * runs under ThreadSanitizer. */
#include <dlfcn.h>
#include <pthread.h>
#include <semaphore.h>
#include <string.h>
#include <unistd.h>

#include "tests/hosts/suite.h"

enum { CALLERS = 8, LARGE_TEAM = 64 };

static void same_bits_on_any_team(void **state)
{
    trial *t = *state;
    assert_int_equal(job_run(&t->work, LARGE_TEAM), RJAC_OK);
    assert_true(same_bits(&t->work, &t->expected));
    assert_true(t->work.report.threads > 1 || strstr(t->input.route->name, "small"));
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

typedef struct {
    job *job;
    rjac_status status;
    sem_t *done;
} caller;

/* It may have been preloaded, so the compiler cannot tell. */
static bool runs_on_libomp(void)
{
    return dlsym(RTLD_DEFAULT, "kmp_get_blocktime") != NULL;
}

static void *call_library(void *argument)
{
    caller *c = argument;
    c->status = job_run(c->job, 2);
    (void)sem_post(c->done);
    while (runs_on_libomp()) /* libomp 14 uses freed memory once a thread that made tasks has exited */
        (void)pause();
    return NULL;
}

static void run_in_pthreads(job jobs[CALLERS])
{
    caller callers[CALLERS];
    sem_t done;
    assert_int_equal(sem_init(&done, 0, 0), 0);
    for (int i = 0; i < CALLERS; i++) {
        pthread_t thread;
        callers[i] = (caller){.job = &jobs[i], .done = &done};
        assert_int_equal(pthread_create(&thread, NULL, call_library, &callers[i]), 0);
        assert_int_equal(pthread_detach(thread), 0);
    }
    for (int i = 0; i < CALLERS; i++)
        assert_int_equal(sem_wait(&done), 0);
    for (int i = 0; i < CALLERS; i++)
        assert_int_equal(callers[i].status, RJAC_OK);
    assert_int_equal(sem_destroy(&done), 0);
}

/* Runs before any other call, so that the threads also race to set up the library and BLIS. */
static void many_pthreads_call_at_once(void **state)
{
    (void)state;
    static const char *const names[CALLERS] = {"eig blis",  "eig blis", "eig dynamic", "eig type 1",
                                               "eig batch", "svd flat", "gemm",        "getrf"};
    job inputs[CALLERS], jobs[CALLERS];
    for (int i = 0; i < CALLERS; i++) {
        inputs[i] = job_create(route_named(names[i]));
        jobs[i] = job_copy(&inputs[i]);
    }
    run_in_pthreads(jobs);
    for (int i = 0; i < CALLERS; i++) {
        assert_true(reproduces(&inputs[i], 1, &jobs[i]));
        job_destroy(&inputs[i]);
        job_destroy(&jobs[i]);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(many_pthreads_call_at_once),
        cmocka_unit_test(uses_64_threads_when_told),
    };
    const int failures = cmocka_run_group_tests(tests, NULL, NULL);
    return failures + RUN_ON_ROUTES(same_bits_on_any_team, routes_d);
}
