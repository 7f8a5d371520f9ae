/* The search for caches that sysfs does not list. Each test makes its first call in a process of its own. */
#include <errno.h>
#include <hwloc.h>
#include <pthread.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "runtime/topology.h"
#include "tests/hosts/suite.h"

typedef struct {
    caches found;
    int threads_started, moves;
    bool moved_the_caller, left_the_mask, open_to_signals, changed_the_callers_signals;
} observation;

static observation *seen; /* shared with the child */
static bool watching, threads_fail;
static cpu_set_t given;

static bool is_blocked(int signal_number)
{
    sigset_t blocked;
    pthread_sigmask(SIG_BLOCK, NULL, &blocked);
    return sigismember(&blocked, signal_number);
}

/* Takes the place of the C library's, for hwloc too. */
__attribute__((visibility("default"))) int sched_setaffinity(pid_t pid, size_t size, const cpu_set_t *set)
{
    if (watching) {
        seen->moves++;
        seen->moved_the_caller |= (pid ? pid : syscall(SYS_gettid)) == getpid();
        seen->open_to_signals |= !is_blocked(SIGINT) || !is_blocked(SIGALRM);
        for (size_t cpu = 0; cpu < CPU_SETSIZE; cpu++)
            seen->left_the_mask |= CPU_ISSET_S(cpu, size, set) && !CPU_ISSET(cpu, &given);
    }
    return (int)syscall(SYS_sched_setaffinity, pid, size, set);
}

typedef int thread_starter(pthread_t *, const pthread_attr_t *, void *(*)(void *), void *);
thread_starter __real_pthread_create, __wrap_pthread_create;

int __wrap_pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*run)(void *),
                          void *argument)
{
    seen->threads_started++;
    return threads_fail ? EAGAIN : __real_pthread_create(thread, attributes, run, argument);
}

static observation first_call_after(void (*prepare)(void))
{
    *seen = (observation){0};
    const pid_t child = fork();
    if (child == 0) {
        prepare();
        (void)sched_getaffinity(0, sizeof given, &given);
        watching = true;
        seen->found = *topology_caches();
        seen->changed_the_callers_signals = is_blocked(SIGINT);
        _exit(0);
    }
    int status = -1;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_int_equal(status, 0);
    assert_false(seen->moved_the_caller);
    assert_false(seen->left_the_mask);
    assert_false(seen->open_to_signals);
    assert_false(seen->changed_the_callers_signals);
    return *seen;
}

static int64_t true_bytes[2]; /* of L1 and L2, as lstopo would show them */

static void assert_true_sizes(caches found)
{
    for (int level = 0; level < 2; level++) {
        assert_false(found.level[level].assumed);
        assert_int_equal(found.level[level].bytes, true_bytes[level]);
    }
}

static void change_nothing(void) {}

static void caches_are_found_off_the_callers_thread(void **state)
{
    (void)state;
    const observation o = first_call_after(change_nothing);
    assert_true(o.moves > 0);
    assert_true_sizes(o.found);
}

static void keep_to_one_cpu(void)
{
    cpu_set_t one;
    CPU_ZERO(&one);
    CPU_SET((size_t)sched_getcpu(), &one);
    if (sched_setaffinity(0, sizeof one, &one) != 0)
        _exit(1);
}

static void a_confined_process_stays_on_its_cpus(void **state)
{
    (void)state;
    const caches confined = first_call_after(keep_to_one_cpu).found;
    if (HWLOC_API_VERSION >= 0x00020500) {
        assert_true_sizes(confined);
        assert_int_equal(confined.level[2].sharers, first_call_after(change_nothing).found.level[2].sharers);
    }
}

static void refuse_threads(void)
{
    threads_fail = true;
}

static void without_a_thread_the_sizes_are_assumed(void **state)
{
    (void)state;
    const observation o = first_call_after(refuse_threads);
    assert_int_equal(o.threads_started, 1);
    for (int level = 0; level < CACHE_LEVELS; level++)
        assert_true(o.found.level[level].assumed && o.found.level[level].bytes > 0);
}

static void list_a_cache(void)
{
    unsetenv("HWLOC_COMPONENTS");
    setenv("HWLOC_SYNTHETIC", "l1d:1(size=16384) core:1 pu:1", 1);
    setenv("HWLOC_THISSYSTEM", "1", 1);
}

static void listed_caches_need_no_thread(void **state)
{
    (void)state;
    const observation o = first_call_after(list_a_cache);
    assert_int_equal(o.threads_started, 0);
    assert_int_equal(o.found.level[0].bytes, 16384);
}

/* Returns false unless this process has the whole of an x86 machine whose CPUs all tell the same caches. */
static bool learn_true_sizes(void)
{
    hwloc_topology_t topology;
    if (hwloc_topology_init(&topology) != 0)
        return false;
    bool known = hwloc_topology_load(topology) == 0 && sched_getaffinity(0, sizeof given, &given) == 0 &&
                 CPU_COUNT(&given) == hwloc_get_nbobjs_by_type(topology, HWLOC_OBJ_PU);
    for (int level = 0; known && level < 2; level++) {
        const hwloc_obj_type_t type = level == 0 ? HWLOC_OBJ_L1CACHE : HWLOC_OBJ_L2CACHE;
        hwloc_obj_t c = hwloc_get_obj_by_type(topology, type, 0);
        true_bytes[level] = c ? (int64_t)c->attr->cache.size : 0;
        for (known = c != NULL; c; c = c->next_cousin)
            known &= (int64_t)c->attr->cache.size == true_bytes[level];
    }
    hwloc_topology_destroy(topology);
    return known;
}

int main(void)
{
    enum { SKIPPED = 77 };
    setenv("HWLOC_COMPONENTS", "-linux", 1); /* which hides sysfs on any machine */
    if (!learn_true_sizes())
        return SKIPPED;
    seen = mmap(NULL, sizeof *seen, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    assert_true(seen != MAP_FAILED);
    const struct CMUnitTest tests[] = {cmocka_unit_test(caches_are_found_off_the_callers_thread),
                                       cmocka_unit_test(a_confined_process_stays_on_its_cpus),
                                       cmocka_unit_test(without_a_thread_the_sizes_are_assumed),
                                       cmocka_unit_test(listed_caches_need_no_thread)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
