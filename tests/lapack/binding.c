/* Under OMP_PROC_BIND or OMP_PLACES, a host without OpenMP keeps its CPUs and one with OpenMP its binding. */
#include <dlfcn.h>
#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <stdlib.h>
#include <unistd.h>

#include "interfaces/lapack/symbols.h"
#include "tests/lapack/host.h"

enum { ORDER = 300, SKIPPED = 77 }; /* large enough for a team */

static cpu_set_t at_launch;

/* This runs before the constructor of any library. */
static void note_cpus_at_launch(void)
{
    (void)sched_getaffinity(0, sizeof at_launch, &at_launch);
}
__attribute__((used,
               section(".preinit_array"))) static void (*const first_of_all)(void) = note_cpus_at_launch;

static cpu_set_t own_cpus(void)
{
    cpu_set_t set;
    assert_int_equal(sched_getaffinity(0, sizeof set, &set), 0);
    return set;
}

static void solve(void)
{
    static double a[ORDER][ORDER], w[ORDER], work[3 * ORDER];
    const integer n = ORDER, lwork = 3 * ORDER;
    integer info;
    for (int j = 0; j < ORDER; j++)
        for (int i = 0; i < ORDER; i++)
            a[j][i] = abs(i - j);
    dsyev_("V", "L", &n, a[0], &n, w, work, &lwork, &info);
    assert_int_equal(info, 0);
}

#ifdef _OPENMP
TEST(the_host_is_bound_as_it_asked)
{
    solve();
    cpu_set_t team[2], both;
    int joined = 0;
#pragma omp parallel num_threads(2)
#pragma omp critical
    team[joined++] = own_cpus();
    assert_int_equal(joined, 2);
    CPU_AND(&both, &team[0], &team[1]);
    assert_int_equal(CPU_COUNT(&both), 0);
}

static const struct CMUnitTest tests[] = {cmocka_unit_test(the_host_is_bound_as_it_asked)};
#else
/* Threads and children inherit these. */
static void assert_has_cpus(const cpu_set_t *expected)
{
    const cpu_set_t own = own_cpus();
    assert_true(CPU_EQUAL(&own, expected));
}

TEST(before_any_call)
{
    assert_has_cpus(&at_launch);
}

static sem_t solved;
static cpu_set_t after_solving;

/* It never ends, since libomp may crash after a thread that has made tasks does. */
static void *solve_and_stay(UNUSED void *nothing)
{
    solve();
    after_solving = own_cpus();
    sem_post(&solved);
    pause();
    return NULL;
}

static void assert_thread_keeps(const cpu_set_t *given)
{
    pthread_attr_t attributes;
    pthread_t thread;
    sem_init(&solved, 0, 0);
    pthread_attr_init(&attributes);
    pthread_attr_setaffinity_np(&attributes, sizeof *given, given);
    assert_int_equal(pthread_create(&thread, &attributes, solve_and_stay, NULL), 0);
    pthread_attr_destroy(&attributes);
    sem_wait(&solved);
    assert_true(CPU_EQUAL(&after_solving, given));
}

TEST(a_pinned_thread_that_calls_first)
{
    cpu_set_t last = at_launch;
    for (size_t cpu = 0; CPU_COUNT(&last) > 1; cpu++)
        CPU_CLR(cpu, &last);
    assert_thread_keeps(&last);
}

TEST(the_main_thread_and_another)
{
    solve();
    assert_has_cpus(&at_launch);
    assert_thread_keeps(&at_launch);
}

TEST(the_team_has_every_cpu)
{
    void *library = dlopen("librjac.so.1", RTLD_NOW | RTLD_NOLOAD);
    assert_non_null(library);
    int (*const count_cpus)(void) = __extension__(int (*)(void)) dlsym(library, "omp_get_num_procs");
    assert_int_equal(count_cpus(), CPU_COUNT(&at_launch));
}

static const struct CMUnitTest tests[] = {
    cmocka_unit_test(before_any_call),
    cmocka_unit_test(a_pinned_thread_that_calls_first),
    cmocka_unit_test(the_main_thread_and_another),
    cmocka_unit_test(the_team_has_every_cpu),
};
#endif

int main(void)
{
    return CPU_COUNT(&at_launch) < 2 ? SKIPPED : cmocka_run_group_tests(tests, NULL, NULL);
}
