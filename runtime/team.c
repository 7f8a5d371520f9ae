#include "runtime/team.h"

#include <omp.h>
#include <pthread.h>
#include <sched.h>

#include "runtime/cgroup.h"
#include "runtime/integers.h"

static int own_quota;

static void read_own_quota(void)
{
    own_quota = cgroup_cpus(OWN_CGROUPS);
}

int allowed_cpus(void)
{
    /* Under OMP_PROC_BIND the calling thread sits on one place, which says nothing of the team's room. */
    cpu_set_t set;
    if (omp_get_proc_bind() != omp_proc_bind_false || sched_getaffinity(0, sizeof set, &set) != 0)
        return omp_get_num_procs();
    return CPU_COUNT(&set);
}

static int64_t default_team(void)
{
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, read_own_quota);
    return smaller(omp_get_max_threads(), smaller(allowed_cpus(), own_quota));
}

int team_limit(const settings *s)
{
    if (omp_get_active_level() >= omp_get_max_active_levels())
        return 1;
    return (int)smaller(s->num_threads == AUTO ? default_team() : s->num_threads, omp_get_thread_limit());
}

/* For each thread of a new team, given the CPU that its leader was on. In a virtual machine Linux often wakes
 * a thread on its waker's CPU although another is idle, and the two then take turns for many milliseconds.
 * Here the leader lets it run, and it moves over. Its affinity ends as it was, and the leader's is not
 * touched. */
static void spread_out(int leader_cpu)
{
    if (omp_get_num_threads() == 1 || omp_get_proc_bind() != omp_proc_bind_false)
        return;
    if (omp_get_thread_num() == 0) {
        (void)sched_yield();
        return;
    }
    cpu_set_t own;
    if (sched_getcpu() != leader_cpu || leader_cpu < 0 || sched_getaffinity(0, sizeof own, &own) != 0 ||
        CPU_COUNT(&own) < omp_get_num_threads())
        return;
    cpu_set_t others = own;
    CPU_CLR((size_t)leader_cpu, &others);
    if (sched_setaffinity(0, sizeof others, &others) == 0)
        (void)sched_setaffinity(0, sizeof own, &own);
}

static _Thread_local bool has_forked;

static void after_fork_in_child(void)
{
    has_forked = true;
}

__attribute__((constructor)) static void watch_for_forks(void)
{
    (void)pthread_atfork(NULL, NULL, after_fork_in_child);
}

/* libgomp keeps a pool of workers for each thread that has led a team. After a fork they are gone, and that
 * thread's next team would wait for them for ever. A nested team starts threads of its own, and a region of
 * one thread does not count against the limit on nesting. Ending the pool before the fork, by
 * omp_pause_resource, would cost the parent its threadprivate data. */
void team_run(int threads, void (*member)(void *context), void *context)
{
    if (has_forked && omp_get_level() == 0) {
#pragma omp parallel num_threads(1)
        team_run(threads, member, context);
        return;
    }
    const int leader_cpu = sched_getcpu();
#pragma omp parallel num_threads(threads)
    {
        spread_out(leader_cpu);
        member(context);
    }
}
