/* A page lands in the memory of the socket that touches it first. So workspace must be first touched in many
 * tasks, and not by the thread that submits them. The linker sends the start and end of each traced task
 * here, where the thread's page faults are counted. */
#include <malloc.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include "runtime/integers.h"
#include "runtime/trace.h"
#include "tests/hosts/suite.h"

enum { ORDER = 1024, TEAM = 8, FRESH_BYTES = 1 << 20, HOLES = 128 };

static struct {
    int64_t at_start, in_tasks, in_one_task;
} by_thread[TEAM];
static int64_t at_close;

static int64_t own_faults(void)
{
    struct rusage usage;
    return getrusage(RUSAGE_THREAD, &usage) == 0 ? usage.ru_minflt : 0;
}

void __real_trace_start(trace_event *e, int thread);
void __wrap_trace_start(trace_event *e, int thread);
void __real_trace_finish(trace *t, trace_event *e);
void __wrap_trace_finish(trace *t, trace_event *e);
rjac_status __real_trace_close(trace *t, int threads, rjac_status status);
rjac_status __wrap_trace_close(trace *t, int threads, rjac_status status);

void __wrap_trace_start(trace_event *e, int thread)
{
    __real_trace_start(e, thread);
    by_thread[thread].at_start = own_faults();
}

void __wrap_trace_finish(trace *t, trace_event *e)
{
    const int thread = omp_get_thread_num();
    const int64_t faults = own_faults() - by_thread[thread].at_start;
    by_thread[thread].in_tasks += faults;
    by_thread[thread].in_one_task = larger(by_thread[thread].in_one_task, faults);
    __real_trace_finish(t, e);
}

rjac_status __wrap_trace_close(trace *t, int threads, rjac_status status)
{
    at_close = own_faults();
    return __real_trace_close(t, threads, status);
}

static void expect_spread(const char *name)
{
    route large = *route_named(name);
    large.m = large.n = ORDER;
    large.settings = "trace=/dev/null";
    job input = job_create(&large);
    int64_t before = 0;
    for (int run = 0; run < 2; run++) { /* the first faults in the code, the stacks and the workers' heaps */
        job j = job_copy(&input);
        for (int thread = 0; thread < TEAM; thread++)
            by_thread[thread].in_tasks = by_thread[thread].in_one_task = 0;
        before = own_faults();
        assert_int_equal(job_run(&j, TEAM), RJAC_OK);
        job_destroy(&j);
    }
    job_destroy(&input);

    const int64_t matrix = (int64_t)sizeof(double) * ORDER * ORDER / sysconf(_SC_PAGESIZE);
    int64_t all = 0, workers = 0;
    for (int thread = 0; thread < TEAM; thread++) {
        assert_in_range(by_thread[thread].in_one_task, 0, matrix / TEAM);
        all += by_thread[thread].in_tasks;
        workers += thread > 0 && by_thread[thread].in_tasks > 0;
    }
    assert_in_range(at_close - before - by_thread[0].in_tasks, 0, matrix / 16);
    assert_in_range(all, matrix, INT64_MAX);
    assert_in_range(workers, 1, TEAM);
}

/* The records of tasks come from the submitting thread's heap, whose growth depends on the schedule. So
 * it gets touched holes for them, too small for a matrix and held apart by fences. */
static void touch_heap(void *fences[HOLES])
{
    void *volatile holes[HOLES];
    for (int i = 0; i < HOLES; i++) {
        holes[i] = malloc(FRESH_BYTES / 2);
        fences[i] = malloc(FRESH_BYTES / 8);
        assert_true(holes[i] && fences[i]);
        memset(holes[i], 1, FRESH_BYTES / 2);
    }
    for (int i = 0; i < HOLES; i++)
        free(holes[i]);
}

static void tiles_are_first_touched_in_many_tasks(void **state)
{
    (void)state;
    /* Every large block is mapped afresh, in small pages, and all others stay. */
    if (prctl(PR_SET_THP_DISABLE, 1, 0, 0, 0) != 0 || !mallopt(M_MMAP_THRESHOLD, FRESH_BYTES) ||
        !mallopt(M_TRIM_THRESHOLD, INT32_MAX))
        skip();
    static const char *const names[] = {"eig shifted", "eig graded", "svd flat", "gemm", "getrf"};
    void *fences[HOLES];
    touch_heap(fences);
    for (size_t i = 0; i < sizeof names / sizeof *names; i++)
        expect_spread(names[i]);
    for (int i = 0; i < HOLES; i++)
        free(fences[i]);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(tiles_are_first_touched_in_many_tasks)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
